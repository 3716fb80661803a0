import { expect, test } from "vitest";
import { siteCounts } from "../../src/report/site-counts.js";
import { statisticsLines } from "../../src/report/statistics.js";

const sitesIn = (sizes) =>
  Object.entries(sizes).flatMap(([path, size]) => Array(size).fill({ path, rule: "void-cast", macro: "(void)" }));
const folders = (sizes) => Object.fromEntries(siteCounts(sitesIn(sizes)).folder.map(({ key, total }) => [key, total]));
const spread = (folder, size) => Object.fromEntries(Array.from({ length: size }, (_, n) => [`${folder}/${n}/a.c`, 1]));

test.each([
  ["no sites", {}, {}],
  ["files in the root", { "a.c": 2, "b.c": 1 }, { "./*": 3 }],
  ["a common prefix", { "usr/include/a/x.h": 2, "usr/include/b/y.h": 2 }, { "usr/include/a/": 2, "usr/include/b/": 2 }],
  [
    "one large folder",
    { "src/a.c": 3, "src/net/b.c": 5, "test/x/c.c": 1, "test/y/d.c": 1 },
    { "src/net/": 5, "src/*": 3, "test/": 2 },
  ],
  ["a large folder of many small ones", { ...spread("samples", 40), "lib/a.c": 30 }, { "samples/": 40, "lib/": 30 }],
])("chooses the folders for %s", (_, sizes, expected) => {
  expect(folders(sizes)).toEqual(expected);
});

test("counts kept sites by reason and by the option that frees them", () => {
  const site = { path: "a.c", rule: "noreturn", macro: "NORETURN" };
  const counts = siteCounts([
    site,
    { ...site, reason: "c-language", unlockedBy: "--std c23" },
    { ...site, reason: "x" },
  ]);
  expect(counts.macro).toEqual([{ key: "NORETURN", fixable: 1, kept: 2, total: 3 }]);
  expect(counts.reason.map(({ key }) => key)).toEqual(["c-language", "x"]);
  expect(counts.option).toEqual([{ key: "--std c23", fixable: 0, kept: 1, total: 1 }]);
});

test("the statistics sum up the rows that do not fit, and keep a path's control characters from the terminal", () => {
  const text = statisticsLines(siteCounts(sitesIn({ ...spread("src", 30), "a\x1b/b.c": 2 })), false).join("\n");
  expect(text).toMatch(/^ +2 +0 {2}█{16} {2}a\^\[\/$/m);
  expect(text).toMatch(/^ +23 +0 +\(23 other folders\)$/m);
});

test("an option frees the sites of those that it implies", () => {
  const needs = {
    "--std c++17": 5,
    "--std c++14": 4,
    "--std c23": 3,
    "--std c++17 --oldest gcc-12": 2,
    "--define A=": 1,
  };
  const sites = Object.entries(needs).flatMap(([unlockedBy, size]) =>
    Array(size).fill({ path: "a.h", rule: "void-cast", macro: "(void)", reason: "x", unlockedBy }),
  );
  expect(siteCounts(sites).option.map(({ total }) => total)).toEqual([9, 4, 3, 11, 1]);
});
