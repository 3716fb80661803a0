import { expect, test } from "vitest";
import { resolveOptions } from "../../src/config/resolve.js";
import { makeTree } from "../support/command.js";

const RULES = [
  { name: "void-cast", onByDefault: true },
  { name: "likely", onByDefault: false },
];

function resolved(config, options = {}) {
  const files = { "src/a.cpp": "", "old/b.cpp": "", "old/new/c.cpp": "" };
  return resolveOptions({ cwd: makeTree({ "stdattr.json": JSON.stringify(config), ...files }), ...options }, RULES);
}

const yearOf = ({ toolchain }) => toolchain.standards["c++"].year;

test("a later override wins, and leaves what it does not name", async () => {
  const overrides = [
    { files: "old", std: "c++11", oldest: "gcc-5", params: "unnamed", disable: "void-cast" },
    { files: ["old/new/**"], std: "c++20", enable: "likely" },
  ];
  const { settings } = await resolved({ std: "c++14", oldest: "clang-9", overrides });
  expect([settings, ...settings.overridden.values()].map(yearOf)).toEqual([2014, 2011, 2020]);
  expect(settings.overridden.get("old/new/c.cpp")).toMatchObject({
    params: "unnamed",
    rules: ["likely"],
    toolchain: { oldest: { gcc: 5, clang: 9 } },
  });
});

test("excludedFiles takes files out of an override", async () => {
  const { settings } = await resolved({ overrides: [{ files: "*.cpp", excludedFiles: "old", std: "c++11" }] });
  expect([...settings.overridden.keys()]).toEqual(["src/a.cpp"]);
});

test("the command line wins over an override, with a hint", async () => {
  const { settings, hints, overrides } = await resolved(
    { overrides: [{ files: "old", std: ["c++11", "c99"] }] },
    { std: "c++20" },
  );
  expect(yearOf(settings.overridden.get("old/b.cpp"))).toBe(2020);
  expect(hints).toMatchObject([{ message: "the override for old says c++11, which the command line replaces" }]);
  expect(overrides).toEqual([{ files: ["old"], toolchain: ["c99"] }]);
});

test("an override that matches nothing gets a hint", async () => {
  const { hints } = await resolved({ overrides: [{ files: "inclde/**", std: "c++11" }] });
  expect(hints).toEqual([{ path: "stdattr.json", message: "the override for inclde/** matches no C or C++ file" }]);
});
