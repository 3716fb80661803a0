import { expect, test } from "vitest";
import { pageDataOf } from "../../../src/report/html/collect.js";
import { keeping, replacing, reportOf, sourceFile } from "../made-report.js";

const STAYS = { id: "not-a-local", message: "It stays. Leave it." };
const markedText = ([, text, marks = []]) => marks.map(([start, end]) => text.slice(start, end));

function dataOf(content: string | Buffer) {
  const file = sourceFile("a.cpp", content);
  return pageDataOf(reportOf([file], [...replacing(file, "OLD", "NEW"), ...keeping(file, "KEPT", STAYS)]));
}

test("marks the changed words and the kept site, in text that is not ASCII too", () => {
  const [kept, diff] = dataOf("/* é日 */ KEPT;\r\n\r\n\r\n\r\n\r\n/* 𐐀 */ OLD x;\r\n").files[0].blocks;
  expect(kept).toMatchObject({ kind: "kept", oldStart: 1 });
  expect(kept.lines.map(markedText)).toEqual([["KEPT"], [], []]);
  expect(diff).toMatchObject({ kind: "diff", oldStart: 3, newStart: 3, fixes: [0] });
  expect(diff.lines.slice(-2).map(markedText)).toEqual([["OLD"], ["NEW"]]);
  expect(diff.lines.at(-1)[1]).toBe("/* 𐐀 */ NEW x;");
});

test("each hunk names its own fixes", () => {
  const { blocks } = dataOf(`OLD OLD\n${"\n".repeat(10)}OLD\n`).files[0];
  expect(blocks).toMatchObject([{ fixes: [0, 1] }, { fixes: [2] }]);
});

test("a very long line is cut around its site", () => {
  const filler = "x ".repeat(50_000);
  const lines = dataOf(`${filler}OLD ${filler}KEPT ${filler}\n`).files[0].blocks.flatMap((block) => block.lines);
  expect(lines.map(markedText)).toEqual([["OLD"], ["NEW"], ["KEPT"]]);
  for (const [, text] of lines) expect(text).toMatch(/^….{400}…$/);
});

test("a long hunk is split, with no line lost and the numbers running on", () => {
  const { blocks } = dataOf("OLD\n\n".repeat(500)).files[0];
  let next = 1;
  for (const { oldStart, lines } of blocks) {
    expect(oldStart).toBe(next);
    expect(lines.length).toBeLessThan(130);
    next += lines.filter(([sign]) => sign !== "+").length;
  }
  expect(next).toBe(1001);
  expect(blocks.flatMap((block) => block.fixes)).toEqual([...Array(500).keys()]);
});

test("a fix that could not be written is not counted as rewritten", () => {
  const [a, b] = ["a.cpp", "b.cpp"].map((path) => sourceFile(path, "OLD\n"));
  const report = reportOf([a, b], [...replacing(a, "OLD", "NEW"), ...replacing(b, "OLD", "NEW")]);
  const applied = report.fixes.slice(0, 1);
  const errors = [{ path: "b.cpp", message: "permission denied" }];
  expect(pageDataOf({ ...report, fixes: applied, written: { applied, errors, notes: [] } })).toMatchObject({
    headline: "Rewrote 1 site in 1 file",
    sites: [{ path: "a.cpp" }],
    errors,
    command: null,
  });
});

test("the command keeps its launcher", () => {
  const file = sourceFile("a.cpp", "OLD\n");
  const command = ["npm", "--prefix", "../clone", "start", "--", "src", "--only", "noreturn", "--write"];
  expect(pageDataOf({ ...reportOf([file], replacing(file, "OLD", "NEW")), command }).command).toMatchObject({
    launcher: "npm --prefix ../clone start --",
    given: { paths: "src", rules: "--only noreturn", macros: "", others: "--write" },
  });
});

test("a cast that a fix writes is kept, as the summary counts it", () => {
  const file = sourceFile("a.cpp", "  OLD(g);\n");
  const keptCasts = [{ path: "a.cpp", line: 1, fixId: "a.cpp:2", rule: "void-cast", reason: STAYS }];
  const { sites, files } = pageDataOf(reportOf([file], replacing(file, "OLD", "(void)"), { keptCasts }));
  expect(sites).toMatchObject([{ fix: 0 }, { macro: "(void)", reason: "not-a-local" }]);
  expect(files[0].blocks[1].lines.map(markedText)).toEqual([["OLD(g);"]]);
});

test("the standard is given once, with where it came from", () => {
  const { standards, remarks } = pageDataOf(reportOf([], [], { languages: ["c++", "c"] }));
  expect(standards).toEqual([
    { name: "C++17", origin: null },
    { name: "C99", origin: "CMakeLists.txt" },
  ]);
  expect(JSON.stringify(remarks)).not.toContain("CMakeLists.txt");
});
