import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { makeTree, readTreeBytes, stdattr } from "../../support/command.js";
import { compile, compilers, hasCompilers } from "../../support/compilers.js";
import { applySplices, jsonFixes, rdjsonFixes, sarifFixes } from "./apply-formats.js";
import { schemaErrors } from "./sarif-schema.js";

const SHAPES = `#include "api.h"

int area(int width, int unit,
         int scale) {
  (void)unit;
  UNUSED(scale);

  return width * width;
}

__attribute__((deprecated("café"), warn_unused_result)) int perimeter(int side);

int sides(int shape) {
  int total = 0;
  switch (shape) {
    case 1:
      total++;
      __attribute__((fallthrough));
    default:
      total++;
  }
  return total;
}

void die(int code) {
  (void)code;
  for (;;) status();
}
`;
const SMALL =
  "/* é */ int twice(int n, int spare) {\n  (void)spare;\n  return 2 * n;\n}\nvoid last(int x) { (void)x; }";

const TREE = {
  "api.h": "#pragma once\n#define UNUSED(x) (void)(x)\nint status();\nvoid die(int code) __attribute__((noreturn));\n",
  "shapes.cpp": SHAPES,
  // Each of these fixes needs the same #include.
  "results.cpp": '#include "api.h"\n\nvoid first() { UNUSED(status()); }\n\nvoid second() {\n  UNUSED(status());\n}\n',
  "die.cpp": 'void die(int code) __attribute__((noreturn));\n#include "api.h"\nint never() { die(1); }\n',
  "crlf.cpp": SMALL.replaceAll("\n", "\r\n"),
  "lone-cr.cpp": SMALL.replaceAll("\n", "\r"),
  "marked.cpp": `\ufeff${SMALL.replace("é", "𐐀")}`,
  "legacy.cpp": Buffer.from(SMALL, "latin1"),
  "a folder/né #1.cpp": SMALL,
};
const WIDE = {
  "little.cpp": Buffer.from(`\ufeff${SMALL}`, "utf16le"),
  "big.cpp": Buffer.from(`\ufeff${SMALL}`, "utf16le").swap16(),
};
const READERS = { json: jsonFixes, sarif: sarifFixes, rdjson: rdjsonFixes };

function run(cwd: string, ...args: string[]) {
  const result = stdattr(args, { cwd });
  expect(result.status, result.stderr).toBe(0);
  return result;
}

function written(files: Record<string, string | Buffer>) {
  const root = makeTree(files);
  run(root, "--write");
  return readTreeBytes(root);
}

const pendingIn = (root: string): string[] =>
  JSON.parse(run(root, "--format", "json").stdout).findings.flatMap(({ path, fix }) => (fix ? [path] : []));

async function expectToCompile(root: string, paths: string[]) {
  const units = [...new Set(paths.flatMap((path) => (path === "api.h" ? ["die.cpp", "shapes.cpp"] : path)))];
  for (const compiler of compilers) {
    const { log } = await compile(compiler, ["-std=c++17", "-Wall", "-Wextra", "-fsyntax-only", ...units], root);
    expect(log).toBe("");
  }
}

test.each([
  ["git", "apply"],
  ["patch", "-p1", "--binary"],
])("the patch gives the bytes of --write through %s", async (program, ...args) => {
  const root = makeTree(TREE);
  execFileSync(program, args, { cwd: root, input: run(root, "--format", "diff").bytes, stdio: "pipe" });
  expect(readTreeBytes(root)).toEqual(written(TREE));
  expect(pendingIn(root)).toEqual([]);
  await expectToCompile(root, Object.keys(TREE));
});

describe.each(Object.entries(READERS))("%s", (format, fixesIn) => {
  test("all of its fixes together migrate the tree", async () => {
    const root = makeTree(TREE);
    applySplices(root, fixesIn(run(root, "--format", format).stdout, root).flat());
    // One suggestion cannot span files, nor carry lines that are not UTF-8 or that end in a lone CR.
    const left = format === "rdjson" ? ["api.h", "die.cpp", "legacy.cpp", "lone-cr.cpp"] : [];
    expect([...new Set(pendingIn(root))]).toEqual(left);
    await expectToCompile(root, Object.keys(TREE));
  });

  test.skipIf(!hasCompilers)("each fix alone compiles", async () => {
    const source = makeTree(TREE);
    const fixes = fixesIn(
      run(source, "--format", format, "api.h", "die.cpp", "shapes.cpp", "results.cpp").stdout,
      source,
    );
    expect(fixes.length).toBeGreaterThanOrEqual(4);
    for (const fix of fixes) {
      const root = makeTree(TREE);
      applySplices(root, fix);
      await expectToCompile(
        root,
        fix.map(({ path }) => path),
      );
    }
  });
});

test.each(["json", "sarif"] as const)("%s gives the bytes of --write in every encoding", (format) => {
  const files = { ...WIDE, "legacy.cpp": TREE["legacy.cpp"], "marked.cpp": TREE["marked.cpp"] };
  const root = makeTree(files);
  applySplices(root, READERS[format](run(root, "--format", format).stdout, root).flat());
  expect(readTreeBytes(root)).toEqual(written(files));
  expect(pendingIn(root)).toEqual([]);
});

test("rdjson has one suggestion for a function, from its declaration through its markers", () => {
  const { diagnostics } = JSON.parse(run(makeTree(TREE), "--format", "rdjson", "shapes.cpp").stdout);
  expect(diagnostics[0].suggestions).toEqual([
    {
      range: { start: { line: 3 }, end: { line: 7 } },
      text: "int area(int width, int /*unit*/,\n         int /*scale*/) {",
    },
  ]);
  expect(diagnostics[1].suggestions).toBeUndefined();
});

test("the SARIF log of a real run is valid", () => {
  expect(schemaErrors(JSON.parse(run(makeTree({ ...TREE, ...WIDE }), "--format", "sarif").stdout))).toEqual([]);
});

test.each(["markdown", "sarif", "github", "gitlab", "rdjson"])(
  "%s is the same from run to run and folder to folder",
  (format) => {
    const [first, second] = ["1", "2"].map((jobs) => run(makeTree(TREE), "--format", format, "-j", jobs).stdout);
    expect(first).toContain("shapes.cpp");
    expect(second).toBe(first);
  },
);
