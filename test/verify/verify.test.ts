import { chmodSync, existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { JOURNAL } from "../../src/files/names.js";
import { fixesOf } from "../../src/model/finding.js";
import { recoverIn } from "../../src/verify/journal.js";
import { TrialTree } from "../../src/verify/trial-tree.js";
import { makeTree, readTree, stdattr } from "../support/command.js";
import { gcc } from "../support/compilers.js";
import { migrationOf } from "./project.js";

describe("--verify --write fails and writes nothing", () => {
  const entry = (file: string, program = gcc?.command) =>
    JSON.stringify([{ directory: ".", file, arguments: [program, "-c", file] }]);

  it.skipIf(!gcc).each([
    ["no entry", "[]", "it has no command for a C or C++ file"],
    ["a missing compiler", entry("a.cpp", "no-such-compiler"), "a.cpp: no-such-compiler could not be started"],
    ["no unit with a fix", entry("b.cpp"), "none of its commands reads a file that has a fix"],
    ["a trailing comma", '[\n{"file": "a.cpp",\n}]', "it is not valid JSON: a name is missing on line 3"],
    ["a single backslash", '[\n\n{"directory": "C:\\src"}]', "a backslash is not doubled on line 3"],
  ])("with %s in the database", (_, database, message) => {
    const files = { "a.cpp": "void f(int n) { (void)n; }\n", "b.cpp": "", "compile_commands.json": database };
    const root = makeTree(files);
    const { status, stderr } = stdattr(["--verify", "--write"], { cwd: root });
    expect(stderr).toContain(message);
    expect([status, readTree(root)]).toEqual([2, files]);
  });
});

describe("a file that a trial deletes", () => {
  function deleted() {
    const root = makeTree({ "a.h": "// empty\n" });
    const path = join(root, "a.h");
    chmodSync(path, 0o660);
    const { mode } = statSync(path);
    const migration = migrationOf(root, { gone: [["a.h", "", null]] });
    const tree = new TrialTree(migration);
    tree.show(fixesOf(migration.findings));
    expect(existsSync(path)).toBe(false);
    const expectRestored = () => expect([readTree(root), statSync(path).mode]).toEqual([{ "a.h": "// empty\n" }, mode]);
    return { root, tree, expectRestored };
  }

  it("comes back for the next trial", () => {
    const { root, tree, expectRestored } = deleted();
    tree.show([]);
    expect(existsSync(join(root, "a.h"))).toBe(true);
    tree.restore();
    expectRestored();
  });

  it("comes back from the journal of a killed run", () => {
    const { root, expectRestored } = deleted();
    const path = join(root, JOURNAL);
    writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path, "utf8")), startTime: "earlier" }));
    recoverIn(root, root);
    expectRestored();
  });
});
