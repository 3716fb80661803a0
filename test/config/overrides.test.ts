import { expect, test } from "vitest";
import { resolveOptions } from "../../src/config/resolve.js";
import { makeTree } from "../support/command.js";
import { migrateFiles } from "../support/migrate-files.js";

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

async function outcomes(config, files) {
  const tree = Object.entries({ "stdattr.json": JSON.stringify(config), ...files });
  const { findings } = await migrateFiles(Object.fromEntries(tree.map(([path, text]) => [path, Buffer.from(text)])));
  return Object.fromEntries(findings.map(({ path, reason }) => [path, reason?.id ?? "fixed"]));
}

test("a header is held to the oldest compiler of the files that reach it", async () => {
  const head = (name) => `class __attribute__((deprecated)) __attribute__((visibility("default"))) ${name} {};\n`;
  const files = { "shared.hpp": head("A"), "modern.hpp": head("B"), "old/a.cpp": '#include "../shared.hpp"\n' };
  const config = { oldest: "gcc-13", overrides: [{ files: "old", oldest: "gcc-9" }] };
  expect(await outcomes(config, files)).toEqual({ "shared.hpp": "needs-newer-compiler", "modern.hpp": "fixed" });
});

test("a C++ file that includes a C23 header does not lower its C standard", async () => {
  const files = {
    "c/api.h": "int save(void) __attribute__((warn_unused_result));\n",
    "c/api.c": '#include "api.h"\n',
    "main.cpp": '#include "c/api.h"\n',
  };
  const config = { overrides: [{ files: "c", std: "c23" }] };
  expect(await outcomes(config, files)).toEqual({ "c/api.h": "fixed" });
  expect(await outcomes(config, { ...files, "tool.c": '#include "c/api.h"\n' })).toEqual({ "c/api.h": "c-language" });
});

test("a noreturn function is kept when the rule is off in the file of its first declaration", async () => {
  const files = {
    "include/die.hpp": "__attribute__((noreturn)) void die();\n",
    "die.cpp": '#include "include/die.hpp"\n__attribute__((noreturn)) void die() { throw 1; }\n',
  };
  const config = { overrides: [{ files: "include", disable: "noreturn" }] };
  expect(await outcomes(config, files)).toEqual({ "die.cpp": "first-declaration" });
});
