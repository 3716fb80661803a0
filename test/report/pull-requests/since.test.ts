import { join } from "node:path";
import { expect, test } from "vitest";
import { narrowMigration } from "../../../src/engine/since.js";
import { makeTree, readTree, stdattr } from "../../support/command.js";
import { reportOf } from "./handmade.js";
import { commit, git, legacy, makeRepository, write } from "./repository.js";

function placesIn(cwd: string, ...args: string[]) {
  const { status, stdout, stderr } = stdattr(["--since", "main", "--format", "json", ...args], { cwd });
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout).findings.map(({ path, line }) => `${path}:${line}`);
}

test("reports, checks and fixes only the changed lines", () => {
  const root = makeRepository({ "a.cpp": legacy("old"), "b.cpp": legacy("other") });
  const check = () => stdattr(["--since", "main", "--check"], { cwd: root }).status;
  expect(check()).toBe(0);

  commit(root, { "a.cpp": legacy("old") + legacy("added") });
  write(root, { "c.cpp": legacy("untracked") });
  expect(placesIn(root)).toEqual(["a.cpp:2", "c.cpp:1"]);
  expect(placesIn(root, "c.cpp")).toEqual(["c.cpp:1"]);
  expect(check()).toBe(1);

  expect(stdattr(["--since", "main", "--write"], { cwd: root }).status).toBe(0);
  const after = readTree(root);
  expect(after["a.cpp"]).toMatch(legacy("old") + "void added(int /*x*/)");
  expect(after["b.cpp"]).toBe(legacy("other"));
  expect(after["c.cpp"]).toMatch("/*x*/");
  expect(check()).toBe(0);
});

test("kept sites are narrowed too", () => {
  const kept = (name: string) => `void ${name}() { (void)port; }\n`;
  const root = makeRepository({ "a.cpp": `volatile int port;\n${kept("old")}` });
  write(root, { "a.cpp": `volatile int port;\n${kept("old")}${kept("added")}` });
  expect(placesIn(root)).toEqual(["a.cpp:3"]);
});

test("a site counts when any of its lines changed", () => {
  const source = (message: string) => `__attribute__((deprecated(\n  "${message}"))) void f();\n`;
  const root = makeRepository({ "a.cpp": source("old") });
  write(root, { "a.cpp": source("new") });
  expect(placesIn(root)).toEqual(["a.cpp:1"]);
});

test("a fix stays whole when only one of its sites is new", () => {
  const source = (branch: string) =>
    `void f(int x) {\n#ifdef A\n  g();\n  (void)x;\n#else\n  h();\n${branch}#endif\n}\n`;
  const root = makeRepository({ "a.cpp": source("") });
  write(root, { "a.cpp": source("  (void)x;\n") });
  stdattr(["--since", "main", "--write"], { cwd: root });
  expect(readTree(root)["a.cpp"]).toBe("void f(int /*x*/) {\n#ifdef A\n  g();\n#else\n  h();\n#endif\n}\n");
});

test("a new noreturn definition takes its unchanged first declaration along", () => {
  const root = makeRepository({ "a.h": "void die();\n__attribute__((deprecated)) void old();\n" });
  write(root, { "a.cpp": '#include "a.h"\n__attribute__((noreturn)) void die() { throw 1; }\n' });
  stdattr(["--since", "main", "--write"], { cwd: root });
  expect(readTree(root)).toEqual({
    "a.h": "[[noreturn]] void die();\n__attribute__((deprecated)) void old();\n",
    "a.cpp": '#include "a.h"\n[[noreturn]] void die() { throw 1; }\n',
  });
});

test("a macro is not retired while an unchanged line uses it", () => {
  const use = (name: string) => `#include "a.h"\nvoid ${name}(int x) {\n  UNUSED(x);\n}\n`;
  const root = makeRepository({ "old.cpp": use("f") });
  write(root, { "a.h": "#define UNUSED(x) (void)(x)\n", "new.cpp": use("g") });
  stdattr(["--since", "main", "--retire-macros", "--write"], { cwd: root });
  expect(readTree(root)).toMatchObject({ "a.h": "#define UNUSED(x) (void)(x)\n", "old.cpp": use("f") });
  expect(readTree(root)["new.cpp"]).not.toContain("UNUSED");
});

test("a fix that requires one on an unchanged line becomes a kept site", () => {
  const { migration } = reportOf({ "a.cpp": "OLD\nOLD\n" });
  const [definition, use] = migration.findings;
  const findings = [{ ...definition, fix: { ...definition.fix, requires: [use.fix.id] } }, use];
  const narrowed = (last: number) =>
    narrowMigration({ ...migration, findings }, { mayHaveChanged: () => true, linesOf: () => [{ first: 1, last }] })
      .findings;
  expect(narrowed(1)).toMatchObject([{ line: 1, fix: null, reason: { id: "needs-unchanged-lines" } }]);
  expect(narrowed(2)).toEqual(findings);
});

test("follows a rename below a stdattr.json that is not at the top", () => {
  const old = ["a", "b", "c", "d"].map(legacy).join("");
  const root = makeRepository({ "lib/stdattr.json": "{}", "lib/a.cpp": old });
  git(root, "mv", "lib/a.cpp", "lib/b.cpp");
  write(root, { "lib/b.cpp": old + legacy("added") });
  expect(placesIn(join(root, "lib"))).toEqual(["b.cpp:5"]);
});

test.each([
  ["an unknown ref", makeRepository, "--since=nope"],
  ["a git option", makeRepository, "--since=--output=leak"],
  ["no repository", makeTree, "--since=main"],
])("%s gives one line and status 2, and nothing is written", (_, make, flag) => {
  const root = make({ "a.cpp": legacy("f") });
  expect(stdattr([flag, "--write"], { cwd: root })).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/^.*--since.*\n$/),
  });
  expect(readTree(root)).toEqual({ "a.cpp": legacy("f") });
});
