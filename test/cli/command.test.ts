import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { COMMAND, makeTree, readTree, readTreeBytes, stdattr } from "../support/command.js";

const OLD = "int f(int depth) {\n  (void)depth;\n  return 0;\n}\n";
const NEW = "int f(int /*depth*/) {\n  return 0;\n}\n";
const KEPT = "void g(volatile int port) {\n  (void)port;\n}\n";
const many = (count) => Array.from({ length: count }, (_, index) => OLD.replace("f(", `f${index}(`)).join("");

describe("a preview", () => {
  test("shows the diff and the kept sites without colour, and writes nothing", () => {
    const cwd = makeTree({ "a.cpp": OLD, "b.cpp": KEPT });
    const { status, stdout, stderr } = stdattr([], { cwd, env: { CI: "true" } });
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    expect(stdout).toContain("-  (void)depth;\n+int f(int /*depth*/) {\n");
    expect(stdout).toContain("b.cpp:2:3  (void)port;");
    expect(stdout).not.toContain("\x1b");
    expect(readTree(cwd)).toEqual({ "a.cpp": OLD, "b.cpp": KEPT });
  });

  test("is coloured under FORCE_COLOR, unless NO_COLOR is set", () => {
    const cwd = makeTree({ "a.cpp": OLD });
    expect(stdattr([], { cwd, env: { FORCE_COLOR: "1" } }).stdout).toContain("\x1b[32m+");
    expect(stdattr([], { cwd, env: { FORCE_COLOR: "1", NO_COLOR: "1" } }).stdout).not.toContain("\x1b");
  });
});

test("--check fails on a pending fix, and passes once only kept sites are left", () => {
  const cwd = makeTree({ "a.cpp": OLD, "b.cpp": KEPT });
  expect(stdattr(["--check"], { cwd }).status).toBe(1);
  expect(stdattr(["--write"], { cwd })).toMatchObject({ status: 0, stdout: expect.stringContaining("Rewrote 1 site") });
  expect(readTree(cwd)).toEqual({ "a.cpp": NEW, "b.cpp": KEPT });
  expect(stdattr(["--check"], { cwd }).status).toBe(0);
});

test("the patch gives the bytes of --write, and names the UTF-16 file that it leaves out", () => {
  const files = {
    "crlf é.cpp": OLD.replaceAll("\n", "\r\n"),
    "cr.cpp": OLD.replaceAll("\n", "\r"),
    "latin.cpp": Buffer.from(`// \xe9\n${OLD.trimEnd()}`, "latin1"),
    "wide.cpp": Buffer.from(`\ufeff${OLD}`, "utf16le"),
  };
  const [cwd, written] = [makeTree(files), makeTree(files)];
  const { status, bytes, stderr } = stdattr(["--format", "diff"], { cwd });
  expect(status).toBe(0);
  expect(stderr).toMatch(/^stdattr: wide.cpp: not in the patch.*UTF-16.*--write/);
  expect(stderr).toContain("4 sites in 4 files");
  execFileSync("git", ["apply", "--whitespace=nowarn"], { cwd, input: bytes });
  stdattr(["--write", "--exclude", "wide.cpp"], { cwd: written });
  expect(readTreeBytes(cwd)).toEqual(readTreeBytes(written));
});

test("-o takes the report, in a folder that it makes, and the summary goes to standard error", () => {
  const cwd = makeTree({ "a.cpp": OLD });
  const { stdout, stderr } = stdattr(["--format", "json", "-o", "out/ci/report.json"], { cwd });
  expect(stdout).toBe("");
  expect(stderr).toContain("1 site in 1 file");
  expect(JSON.parse(readFileSync(join(cwd, "out/ci/report.json"), "utf8")).findings).toHaveLength(1);
});

test.each([
  [["--frobnicate"], "--frobnicate"],
  [["--only", "void-cats"], '"void-cast"'],
  [["--explain", "nothing"], '"nothing"'],
  [["--explain", "not_a_local"], 'did you mean "not-a-local"?'],
  [["--std", "c++19"], "c++19"],
  [["--write", "a.cpp", "missing.cpp"], "missing.cpp: no such file"],
  [
    ["--write", "-o", "a.cpp/report.txt"],
    "a.cpp/report.txt: cannot write the report: a part of its path is not a folder",
  ],
  [["--write", "-o", "."], "it is a folder"],
  [["-o", "a.cpp"], "would overwrite a source file"],
  [["-i"], "--format diff"],
  [["two\nlines\x1b.cpp"], "two^Jlines^[.cpp"],
])("%j gives one line and status 2, and changes nothing", (args, words) => {
  const cwd = makeTree({ "a.cpp": OLD });
  const { status, stdout, stderr } = stdattr(args, { cwd });
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(/^stdattr: [^\n]+\n$/);
  expect(stderr).toContain(words);
  expect(readTree(cwd)).toEqual({ "a.cpp": OLD });
});

test("-o plan.html with no --format points to the format", () => {
  const cwd = makeTree({ "a.cpp": OLD });
  expect(stdattr(["-o", "plan.html"], { cwd }).stderr).toContain("did you mean to add --format html?");
  expect(stdattr(["-o", "plan.txt"], { cwd }).stderr).not.toContain("--format");
});

test("a .gitignore that hides every source is pointed out", () => {
  const cwd = makeTree({ ".gitignore": "*\n", "src/a.cpp": OLD });
  expect(stdattr([], { cwd }).stderr).toContain(".gitignore: the files that it lists are skipped");
  expect(stdattr(["src"], { cwd })).toMatchObject({ stderr: "", stdout: expect.stringContaining("/*depth*/") });
});

test("a file that cannot be read costs only that file, and gives status 2", () => {
  const cwd = makeTree({ "a.cpp": OLD, "huge.cpp": Buffer.alloc(33 * 1024 * 1024, " ") });
  const { status, stderr } = stdattr(["--write"], { cwd });
  expect(status).toBe(2);
  expect(stderr).toMatch(/^stdattr: huge.cpp: [^\n]+\n$/);
  expect(readFileSync(join(cwd, "a.cpp"), "utf8")).toBe(NEW);
});

describe("--quiet", () => {
  test("prints nothing, and keeps the exit status", () => {
    const cwd = makeTree({ "a.cpp": OLD, "b.cpp": KEPT, ".stdattr.json": "{}" });
    expect(stdattr(["-q", "--check"], { cwd })).toMatchObject({ status: 1, stdout: "", stderr: "" });
    expect(stdattr(["-qw"], { cwd })).toMatchObject({ status: 0, stdout: "", stderr: "" });
    expect(readTree(cwd)["a.cpp"]).toBe(NEW);
  });

  test("leaves the errors and a format that was asked for", () => {
    const cwd = makeTree({ "a.cpp": OLD, "huge.cpp": Buffer.alloc(33 * 1024 * 1024, " ") });
    const { status, stdout, stderr } = stdattr(["--quiet", "--format", "json"], { cwd });
    expect(status).toBe(2);
    expect(stderr).toMatch(/^stdattr: huge.cpp: [^\n]+\n$/);
    expect(JSON.parse(stdout).findings).toHaveLength(1);
  });
});

test("--statistics takes the place of the diff, and adds its counts to the JSON report", () => {
  const cwd = makeTree({ "src/a.cpp": many(3), "lib/b.cpp": KEPT });
  const { stdout } = stdattr(["--statistics"], { cwd });
  expect(stdout).toMatch(/By folder\n +3 +0 {2}█+ +src\/\n +0 +1 {2}░+ +lib\/\n/);
  expect(stdout).not.toContain("depth");
  const { statistics } = JSON.parse(stdattr(["--statistics", "--format", "json"], { cwd }).stdout);
  expect(statistics.macro).toEqual([{ key: "(void)", fixable: 3, kept: 1, total: 4 }]);
});

test("a .clang-format above a changed file brings a suggestion", () => {
  const cwd = makeTree({ "src/.clang-format": "", "src/net/a.cpp": OLD, "lib/b.cpp": OLD, "stdattr.json": "" });
  expect(stdattr(["src"], { cwd }).stdout).toContain("--clang-format");
  expect(stdattr(["lib"], { cwd }).stdout).not.toContain("--clang-format");
});

describe("a large report", () => {
  test("arrives whole, also when the status is not 0", () => {
    const { status, stdout } = stdattr(["--check", "--format", "json"], { cwd: makeTree({ "a.cpp": many(2000) }) });
    expect(status).toBe(1);
    expect(JSON.parse(stdout).findings).toHaveLength(2000);
  });

  test("ends quietly when its reader leaves", async () => {
    const child = spawn(process.execPath, [COMMAND], { cwd: makeTree({ "a.cpp": many(2000) }) });
    let stderr = "";
    child.stderr.on("data", (text) => (stderr += text));
    child.stdout.destroy();
    const [status] = await once(child, "close");
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  });
});

describe("--stdin-filename", () => {
  const project = {
    "stdattr.json": '{ "exclude": "gen" }',
    "macros.h": "#define NOT_USED(x) (void)(x)\n",
    "src/a.cpp": OLD,
  };

  test.each(["src/a.cpp", "src/new/b.cpp"])("migrates %s with the project's facts, byte for byte", (name) => {
    const cwd = makeTree(project);
    const bytes = (text) => Buffer.from(`#include "macros.h" // \xe9\n${text}`.replaceAll("\n", "\r\n"), "latin1");
    const input = bytes(OLD.replace("(void)depth", "NOT_USED(depth)"));
    expect(stdattr(["--stdin-filename", name], { cwd, input })).toMatchObject({
      status: 0,
      bytes: bytes(NEW),
      stderr: "",
    });
    expect(readTree(cwd)).toEqual(project);
  });

  test.each([
    ["gen/a.cpp", OLD],
    ["notes.md", OLD],
    ["src/a.cpp", KEPT],
    ["src/a.cpp", ""],
  ])("echoes %s when there is nothing to do", (name, input) => {
    const cwd = makeTree(project);
    expect(stdattr(["--stdin-filename", name], { cwd, input })).toMatchObject({ status: 0, stdout: input });
  });

  test("prints a report in place of the file when a format is given", () => {
    const args = ["--stdin-filename", "src/b.cpp", "--format", "json", "--check"];
    const { status, stdout } = stdattr(args, { cwd: makeTree(project), input: OLD });
    expect(status).toBe(1);
    expect(JSON.parse(stdout).findings).toMatchObject([{ path: "src/b.cpp", line: 2 }]);
  });
});

describe("looking", () => {
  test("--help and --version", () => {
    const cwd = makeTree({});
    const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
    expect(stdattr(["--version"], { cwd })).toMatchObject({ status: 0, stdout: `${version}\n` });
    expect(stdattr(["-h"], { cwd })).toMatchObject({ status: 0, stdout: expect.stringContaining("Examples:") });
  });

  test("--list-rules and --explain", () => {
    const cwd = makeTree({});
    expect(stdattr(["--list-rules"], { cwd }).stdout).toMatch(/^void-cast +on /m);
    expect(stdattr(["--explain", "noreturn"], { cwd }).stdout).toMatch(/Before:.*After:.*\[\[noreturn]]/s);
    expect(stdattr(["--explain", "lambda-capture"], { cwd }).stdout).toMatch(/^lambda-capture: .*capture/s);
  });

  test("--list-macros shows markers and candidates", () => {
    const macros = "#define NOT_USED(x) (void)(x)\n#define TOUCH(x) (void)(x)\n";
    const cwd = makeTree({ "a.cpp": `${macros}void f(int a, int b) { NOT_USED(a); TOUCH(b); }\n` });
    expect(stdattr(["--list-macros"], { cwd }).stdout).toMatch(/NOT_USED \(1 use\).*a.cpp:1.*Candidates.*TOUCH/s);
    expect(JSON.parse(stdattr(["--list-macros", "--format", "json"], { cwd }).stdout)).toContainEqual(
      expect.objectContaining({ name: "TOUCH", status: "candidate" }),
    );
  });

  test("--list-macros finds each kind of candidate, and the macros of rules that are off", () => {
    const source = `template <class T> void sink(const T &) {}
      template <class T> void swallow(const T &) {}
      #define TOUCH(x) ::sink(x)
      #define SELF(x) x = x
      #define LOG(x)
      #define N_(x) (x)
      #define DECLARE(x)
      #define QUIET(x) _Pragma("GCC diagnostic push") _Pragma("GCC diagnostic pop")
      #define ASSUME(e) __builtin_assume(e)
      enum { SLOT_UNUSED };
      DECLARE(a);
      int f(int a) { TOUCH(a); SELF(a); LOG(a); QUIET(a); swallow(a); ASSUME(a); return N_(a) + SLOT_UNUSED; }`;
    const cwd = makeTree({ "a.cpp": source });
    const listed = (...flags: string[]) =>
      JSON.parse(stdattr(["--list-macros", "--format", "json", ...flags], { cwd }).stdout).map(
        ({ name, status }) => `${name} ${status}`,
      );
    expect(listed()).toEqual([
      "ASSUME kept",
      ...["LOG", "SELF", "TOUCH", "swallow"].map((name) => `${name} candidate`),
    ]);
    expect(listed("--enable", "assume")).toContain("ASSUME migrated");
  });

  test("--list-macros names the undefined macros that may be attributes, and no constant", () => {
    const source = `#define NEXT_FALLTHROUGH sdk_fallthrough
      #define STUB_DEPRECATED
      enum { FLAG_DEPRECATED, FLAG_NORETURN = 2 };
      LIB_DEPRECATED void open();
      LIB_DEPRECATED STUB_DEPRECATED void close();
      void die() LIB_NORETURN;
      int f(int a) { switch (a) { case FLAG_NORETURN: NEXT_FALLTHROUGH; default: return FLAG_DEPRECATED; } }`;
    const { stdout } = stdattr(["--list-macros", "--format", "json"], { cwd: makeTree({ "a.cpp": source }) });
    expect(JSON.parse(stdout).map(({ name, uses, meaning }) => `${name} ${uses} ${meaning.split(",")[0]}`)).toEqual([
      "LIB_DEPRECATED 2 may be [[deprecated]]",
      "LIB_NORETURN 1 may be [[noreturn]]",
      "NEXT_FALLTHROUGH 1 may be [[fallthrough]]",
    ]);
  });

  test("--print-config prints a stdattr.json that gives the same options", () => {
    const config = '{ "std": "c++20", "exclude": "gen" }';
    const cwd = makeTree({ "stdattr.json": config, "sdk/a.h": "" });
    const { stdout } = stdattr(["--print-config", "--oldest", "gcc-9.3", "-Isdk", "--only", "noreturn"], { cwd });
    expect(JSON.parse(stdout)).toMatchObject({ only: ["noreturn"], include: ["sdk"], exclude: ["gen"] });
    writeFileSync(join(cwd, "stdattr.json"), stdout);
    expect(stdattr(["--print-config"], { cwd }).stdout).toBe(stdout);
  });
});
