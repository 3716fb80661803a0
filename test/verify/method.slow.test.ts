import { describe, expect, it } from "vitest";
import { makeTree } from "../support/command.js";
import { compilers } from "../support/compilers.js";
import { migrationOf, type Replacement, verifyFixes, writeDatabase } from "./project.js";

describe.each(compilers)("$family", ({ command: cxx }) => {
  function check(source: string, flags: string[], fixes: Record<string, [string, string][]>) {
    const root = makeTree({ "a.cpp": source });
    writeDatabase(
      root,
      flags.map((set) => `${cxx} ${set} -c a.cpp`),
    );
    const planned = Object.entries(fixes).map(([id, edits]) => [
      id,
      edits.map((edit): Replacement => ["a.cpp", ...edit]),
    ]);
    return verifyFixes(migrationOf(root, Object.fromEntries(planned)));
  }

  it("raises no alarm over lines, names, dates, debug information, LTO, -O0 or instrumentation", async () => {
    const source = `#include <assert.h>
template <class T> void ignore(T const&) {}
void say(const char*, int);
#define BOTH(x) do { \\
  (void)0; \\
  say(x, __LINE__); } while (0)
void f(int depth, int* p, int* q) {
  (void)depth;
  ignore(q);
  assert(p);
  BOTH(__FILE__ __DATE__ __TIME__ __TIMESTAMP__);
  say("", __builtin_LINE() + *p);
}
`;
    const flags = ["-O0 -g3", "-O2 -flto -g", "-Og -fno-inline -fsanitize=undefined --coverage -pedantic-errors"];
    const result = await check(source, flags, {
      cast: [
        ["int depth", "int /*depth*/"],
        ["  (void)depth;\n", ""],
      ],
      call: [
        ["int* q", "int*"],
        ["  ignore(q);\n", ""],
      ],
      macro: [["  (void)0; \\\n", ""]],
    });
    expect(result.outcomes).toEqual({ cast: "verified", call: "verified", macro: "verified" });
    expect(result.runs).toEqual({ compiler: 6, preprocessor: 3, command: 0 });
  });

  it("raises no alarm over what <tuple> brings", async () => {
    const source = `// first
int g(); void say(const char*, int);
namespace { struct { int n; } counter; }
int f(int k) {
  static int calls;
  (void)g();
  try { say(__func__, __LINE__); } catch (...) { say("caught", ++counter.n); }
  switch (k) { case 0: return 7; case 1: return 3; case 2: return 9; case 3: return 1; case 4: return 5; }
  return ++calls;
}
`;
    const result = await check(source, ["-std=c++11", "-std=c++17 -O2 -fPIC"], {
      ignore: [
        ["// first\n", "// first\n#include <tuple>\n"],
        ["(void)g()", "std::ignore = g()"],
      ],
    });
    expect(result.outcomes).toEqual({ ignore: "verified" });
  });

  it("keeps the line numbers after lines are added in a branch that is skipped", async () => {
    const source = "#ifdef OTHER\nint a;\n#else\nint b = __LINE__;\n#endif\n#line 70\nint c;\nint d = __LINE__;\n";
    const result = await check(source, [""], { a: [["int a;", "int\n\na;"]], c: [["int c;", "int\nc;"]] });
    expect(result.outcomes).toEqual({ a: "inactive-branch", c: "verified" });
  });

  it("raises no alarm over a column in std::source_location", async () => {
    const source = `#include <source_location>
int at(std::source_location = std::source_location::current());
void f() {
  __attribute__((unused)) int n = at();
}
`;
    const result = await check(source, ["-std=c++20"], { moved: [["__attribute__((unused))", "[[maybe_unused]]"]] });
    expect(result.outcomes).toEqual({ moved: "verified" });
  });

  it.each([
    ["a lost call", "; lock();", ";"],
    ["another string", '"left"', '"right"'],
    ["swapped strings", 'say("left"); say("up");', 'say("up"); say("left");'],
    ["another constant", "2.5", "3.5"],
    ["a lost volatile read", "(void)port;", ""],
  ])("holds back %s, and nothing else", async (_, from, to) => {
    const source = `void lock(); void say(const char*); extern volatile int port;
namespace io { double f(int a) { (void)a; lock(); say("left"); say("up"); (void)port; return 2.5; } }
`;
    const result = await check(source, [""], { good: [["(void)a;", ""]], bad: [[from, to]] });
    expect(result.outcomes).toEqual({ good: "verified", bad: "held-back" });
    expect(result.reasons.bad).toMatchObject({
      id: "verify-code",
      message: expect.stringContaining("a.cpp to different code"),
    });
  });

  it("tells a new warning from an old one that is reworded", async () => {
    const source = `__attribute__((warn_unused_result)) int old();
/*EMPTY*/ int fresh();
void f() { old(); fresh(); }
`;
    const result = await check(source, ["-Wall"], {
      old: [["__attribute__((warn_unused_result))", "[[nodiscard]]"]],
      fresh: [["/*EMPTY*/", "[[nodiscard]]"]],
    });
    expect(result.outcomes).toEqual({ old: "verified", fresh: "held-back" });
    expect(result.reasons.fresh.message).toMatch(/ a\.cpp:3:\d+: warning: ignoring return value/);
  });

  it("finds the fix behind an error from the diagnostic, without a search", async () => {
    const lines = Array.from({ length: 32 }, (_, n) => `int f${n}(int p${n}) { return ${n === 20 ? "p20" : n}; }`);
    const fixes = Object.fromEntries(lines.map((_, n) => [n, [[`int p${n})`, "int)"]] as [string, string][]]));
    const result = await check(lines.join("\n"), [""], fixes);
    expect(Object.keys(result.reasons)).toEqual(["20"]);
    expect(result.reasons[20]).toMatchObject({ id: "verify-error", message: expect.stringMatching(/a\.cpp:21:.*p20/) });
    expect(result.runs.compiler).toBe(3);
  });

  it("follows the branches of the user's own flags, over all entries of a file", async () => {
    const branch = (condition: string, name: string) => `#if ${condition}\n  (void)${name};\n#endif\n`;
    const body =
      branch("A", "a") + branch("B", "b") + branch("C", "c") + branch("__OPTIMIZE__", "d") + branch("C", "e");
    const result = await check(
      `void f(int a, int b, int c, int d, int e) {\n${body}}\n`,
      ["-DA", "-DB", "-DB -o again.o"],
      {
        ...Object.fromEntries([..."abcd"].map((name) => [name, [[`(void)${name};`, ""]]])),
        e: [
          ["int e", "int"],
          ["(void)e;", ""],
        ],
      },
    );
    expect(result.outcomes).toEqual({
      a: "verified",
      b: "verified",
      c: "inactive-branch",
      d: "inactive-branch",
      e: "partly-seen",
    });
    expect(result.checkedUnits).toBe(2);
  });
});
