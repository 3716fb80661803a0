import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import type { JsonReport } from "../src/index.js";
import { LIMITS } from "../src/files/limits.js";
import { COMMAND, makeTree, readTreeBytes } from "./support/command.js";
import { Random } from "./support/random.js";

const HEAP_MB = 768;
/** All the memory that the process may write to, the parser's and the threads' included. Only Linux enforces it. */
const DATA_MB = 1536;
/** Far more than any of these needs. Unlike the time on the clock, it does not grow on a busy machine. */
const CPU_SECONDS = 100;
/** It only ends a hang that uses no processor. */
const PATIENCE_MS = 9 * 60_000;

const SITE = "void first(int n) { (void)n; }\n";
const FIXED = "void first(int /*n*/) {}\n";

/** Migrates `odd.cpp` and a sound neighbour under a cap on memory. Whatever the one holds, the other is migrated. */
function migrateBeside(content: string | Buffer) {
  const cwd = makeTree({ "odd.cpp": content, "sound.cpp": SITE });
  const node = [process.execPath, `--max-old-space-size=${HEAP_MB}`, COMMAND, "--write", "--format", "json"];
  const capped = ["sh", "-c", `ulimit -d ${DATA_MB * 1024} && ulimit -t ${CPU_SECONDS} && exec "$@"`, "sh", ...node];
  const [command = "", ...args] = process.platform === "linux" ? capped : node;
  const run = spawnSync(command, args, { cwd, encoding: "utf8", timeout: PATIENCE_MS, maxBuffer: Infinity });
  expect(run.signal, run.stderr).toBeNull();
  expect(run.stderr).not.toMatch(/^\s+at |RangeError|TypeError|call stack|internal error/im);

  const { errors, findings }: JsonReport = JSON.parse(run.stdout);
  const files = readTreeBytes(cwd);
  expect(String(files["sound.cpp"])).toBe(FIXED);
  expect(errors.filter(({ path }) => path !== "odd.cpp")).toEqual([]);
  expect(errors[0]?.message ?? "", "a limit must be met before a crash").not.toMatch(/could not be analysed/);
  expect(run.status).toBe(errors.length > 0 ? 2 : 0);
  return {
    text: files["odd.cpp"]?.toString("latin1") ?? "",
    isUntouched: files["odd.cpp"]?.equals(Buffer.from(content)),
    error: errors[0]?.message,
    kept: findings.filter(({ reason }) => reason !== null),
  };
}

const times = (count: number, make: (i: number) => string) => Array.from({ length: count }, (_, i) => make(i)).join("");
const nested = (open: string, middle: string, close: string, depth: number) =>
  open.repeat(depth) + middle + close.repeat(depth);

describe("within the limits", () => {
  test("a 9 MB amalgamation is ordinary", () => {
    const filler = (i: number) =>
      `/* ${"Says what it does. ".repeat(8)}*/\nint step${i}(int a, int b) {\n  if (a > b) return a - ${i};\n  return b * 2;\n}\n`;
    const source = times(39_000, (i) => (i % 100 === 0 ? SITE : filler(i)));
    expect(source.length).toBeGreaterThan(9_000_000);
    const { text, error } = migrateBeside(source);
    expect(error).toBeUndefined();
    expect(text === source.replaceAll(SITE, FIXED)).toBe(true);
  });

  test("so is a line of a megabyte, with thousands of sites", () => {
    const line = (site: string) => `${site.trim()} /* ${"x".repeat(200)} */ `.repeat(5000);
    expect(migrateBeside(line(SITE)).text === line(FIXED)).toBe(true);
  });

  test.each([
    ["blocks", (marker: string) => nested("{\n", `${marker}next();\n`, "}\n", 100)],
    ["conditionals", (marker: string) => nested("#if A\n", `${marker}next();\n`, "#endif\n", 100)],
    [
      "arms of an else-if chain",
      (marker: string) => `${"if (next()) next();\nelse ".repeat(1000)}{\n${marker}next();\n}\n`,
    ],
  ])("so are a hundred or more %s", (_, body) => {
    const { text } = migrateBeside(`void deep(int n) {\n${body("(void)n;\n")}}\n`);
    expect(text).toBe(`void deep(int /*n*/) {\n${body("")}}\n`);
  });
});

describe("a file is refused whole", () => {
  const random = new Random(1);
  const noise = Buffer.from(Array.from({ length: 100_000 }, () => random.below(256)));

  test.each([
    ["too large", () => SITE + " ".repeat(LIMITS.fileBytes), /larger|MB|MiB/],
    [
      "of too many tokens",
      () => `void all(int n) { (void)n; int t[] = {${"0,".repeat(LIMITS.tokens / 2)}}; }`,
      /tokens/,
    ],
    ["of too many nested conditionals", () => nested("#if A\n", SITE, "#endif\n", 100_000), /nest/],
  ])("when it is %s", (_, content, cause) => {
    const { error, isUntouched } = migrateBeside(content());
    expect(error).toMatch(cause);
    expect(isUntouched).toBe(true);
  });

  test("when it is binary, which is no error", () => {
    const content = Buffer.concat([Buffer.from(`\x7fELF\0\0\0\0${SITE}`), noise]);
    expect(migrateBeside(content)).toMatchObject({ error: undefined, isUntouched: true, kept: [] });
  });
});

describe("the site or its file is refused, and nothing is changed,", () => {
  const DEEP = 100_000;
  const inFunction = (body: string) => `void deep(int n) {\n${body}\n}\n`;

  test.each([
    ["in deep blocks", inFunction(nested("{", "(void)n;", "}", DEEP))],
    ["in deep brackets", inFunction(`(void)n; ${nested("(", "n", ")", DEEP)};`)],
    ["in deep lambdas", inFunction(nested("[&] {", "(void)n;", "}();", DEEP / 10))],
    ["cut off in a function", "void cut(int n) {\n  (void)n;\n  next("],
    ["cut off in a comment", "void cut(int n) {\n  (void)n;\n  /* and then"],
    ["cut off in a raw string", 'void cut(int n) {\n  (void)n;\n  say(R"x(}'],
    ["cut off in a conditional", "void cut(int n) {\n  (void)n;\n#ifdef A\n"],
    ["cut off in a declaration", "__attribute__((noreturn)) void cut(int"],
  ])("%s", (_, source) => {
    const { error, kept, isUntouched } = migrateBeside(source);
    expect(error ?? kept[0]?.reason?.message).toBeTruthy();
    expect(isUntouched).toBe(true);
  });
});

describe("a name is never dropped on a guess", () => {
  const doubling = (last: string) =>
    `#define M0(x) ${last}\n${times(64, (i) => `#define M${i + 1}(x) M${i}(x) M${i}(x)\n`)}`;
  const ladders = times(
    40,
    (i) => `#if C${i}\n#define L${i + 1} L${i} + 1\n#else\n#define L${i + 1} L${i} - 1\n#endif\n`,
  );
  const splitBlocks = times(40, (i) => `#if C${i}\nif (a) {\n#else\nif (b) {\n#endif\n`);

  test.each([
    ["behind a macro that doubles 64 times", `${doubling("use(n);")}void f(int n) { (void)n; M64(1) }\n`],
    [
      "behind a marker that doubles 64 times",
      `${doubling("use(x);")}#define UNUSED(x) M64(x)\nvoid f(int n) { UNUSED(n) }\n`,
    ],
    [
      "behind arguments that double",
      `#define D(x) x x\nvoid f(int n) { (void)n; ${nested("D(", "use(n);", ")", 64)} }\n`,
    ],
    ["behind macros that name each other", "#define A B(n)\n#define B(x) A + x\nvoid f(int n) { (void)n; A; }\n"],
    [
      "behind 20,000 aliases",
      `#define A0 n\n${times(20_000, (i) => `#define A${i + 1} A${i}\n`)}void f(int n) { (void)n; use(A20000); }\n`,
    ],
    ["behind 2^40 combinations of definitions", `#define L0 n\n${ladders}void f(int n) { (void)n; use(L40); }\n`],
    ["in 2^40 combinations of branches", `void f(int n) {\n(void)n;\n${splitBlocks}use(n);\n${"}".repeat(40)}\n}\n`],
    ["after 100,000 unbraced statements", `void f(int n) { (void)n; ${"if (a) ".repeat(100_000)}use(n); }\n`],
    ["in a sum of 100,000 terms", `void f(int n) { (void)n; use(n${" + 1".repeat(100_000)}); }\n`],
    ["after 100,000 operators", `void f(int n) { (void)n; use(${"!".repeat(100_000)}n); }\n`],
    ["in 100,000 template brackets", `void f(int n) { (void)n; ${nested("T<", "sizeof n", ">", 100_000)} t; }\n`],
    [
      "in a file that includes itself",
      '#include "odd.cpp"\n#include "./odd.cpp"\nvoid f(int n) { (void)n; use(n); }\n',
    ],
  ])("%s", (_, source) => {
    expect(/void f\((\[\[maybe_unused\]\] )?int n\)/.test(migrateBeside(source).text)).toBe(true);
  });
});

test.each([
  ["conditionals", LIMITS.views, 0],
  ["tokens", 100, LIMITS.variantTokens / 400],
])("a function whose variants have too many %s keeps its site, and says so", (_, conditionals, statements) => {
  const cut = (i: number) => `#ifdef A${i}\nif (b > ${i})\n#endif\nb++;\n`;
  const body = times(conditionals, cut) + "b += 2;\n".repeat(statements);
  const { kept } = migrateBeside(`int f(int a, int b) {\n(void)a;\n${body}return b;\n}\n`);
  expect(kept).toMatchObject([{ reason: { message: expect.stringMatching(/more configurations than are read/) } }]);
});
