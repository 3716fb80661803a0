import { describe, expect, it } from "vitest";
import { filesAfter, migrateFiles } from "../support/migrate-files.js";

const ladder = (name: string, one: string, other: string, test = "LIB_QUIET"): string =>
  `#ifdef ${test}\n#define ${name} ${one}\n#else\n#define ${name} ${other}\n#endif\n`;
const many = (count: number, define: (index: number) => string): string =>
  Array.from({ length: count }, (_, i) => `#${i ? "el" : ""}if KIND == ${i}\n#define ${define(i)}\n`).join("") +
  "#endif\n";
const OLD = "__attribute__((deprecated))";

/** The reason, the macros, the code before, and the code after the advice is followed. */
const CASES = [
  [
    "macro-definitions-differ",
    ladder("UNUSED(x)", "(void)(x)", "note(x)"),
    "void f(int a) { UNUSED(a); }",
    "void f(int /*a*/) {}",
  ],
  [
    "macro-definitions-differ",
    ladder("UNUSED(x)", "(void)(x);", "note(x);"),
    "void f(int a) { UNUSED(a) }",
    "void f(int /*a*/) {}",
  ],
  [
    "macro-definitions-differ",
    ladder("UNUSED(...)", "(void)(__VA_ARGS__)", "note(__VA_ARGS__)"),
    "void f(int a, int b) { UNUSED(a, b); }",
    "void f(int /*a*/, int /*b*/) {}",
  ],
  [
    "macro-definitions-differ",
    ladder("UNUSED(x)", "(void)(x)", `x __attribute__((unused))`),
    "void f(int UNUSED(a)) {}",
    "void f(int /*a*/) {}",
  ],
  ["macro-definitions-differ", ladder("OLD", OLD, "static"), "OLD void f();", "[[deprecated]] void f();"],
  [
    "macro-bundles-attributes",
    "#define OLD __declspec(deprecated dllimport)\n",
    "OLD void f();",
    "[[deprecated]] void f();",
  ],
  [
    "macro-bundles-attributes",
    "#define FATAL __attribute__((cold, noreturn))\n",
    "FATAL void f();",
    "[[noreturn, gnu::cold]] void f();",
  ],
  [
    "macro-bundles-attributes",
    `#define UNUSED __attribute__((unused)) ${OLD}\n`,
    "void f(int a UNUSED) { TRACE(); }",
    "void f([[maybe_unused]] int a) { TRACE(); }",
  ],
  [
    "macro-argument-lost",
    "#define OLD(v, why) __attribute__((deprecated(why)))\n",
    'OLD(2, "no") void f();',
    '[[deprecated("no")]] void f();',
  ],
  [
    "macro-argument-lost",
    `#define OLD_1 ${OLD}\n#define OLD(v) OLD_##v\n`,
    "OLD(1) void f();",
    "[[deprecated]] void f();",
  ],
  ["project-switch", ladder("OLD", "", OLD), "void f() OLD;", "[[deprecated]] void f();"],
  ["project-switch", ladder("OLD(d)", "d", `d ${OLD}`), "OLD(void f());", "[[deprecated]] void f();"],
  [
    "project-switch",
    ladder("OLD(f)", "", '__attribute__((deprecated("use " #f)))'),
    "OLD(g) void f();",
    '[[deprecated("use g")]] void f();',
  ],
  [
    "project-switch",
    ladder("ATTR(a)", "", "__attribute__((a))"),
    "ATTR(deprecated) void f();",
    "[[deprecated]] void f();",
  ],
  ["unknown-macro", "", `LIB_API void f() ${OLD};`, "[[deprecated]] LIB_API void f();"],
  ["unknown-macro", "", `LIB_API LIB_INLINE int f() ${OLD};`, "[[deprecated]] LIB_API LIB_INLINE int f();"],
  ["unknown-macro", "", `LIB_SINCE(2)\nvoid f() ${OLD};`, "[[deprecated]] LIB_SINCE(2)\nvoid f();"],
  [
    "macro-too-complex",
    many(300, (i) => `UNUSED(x) (void)(x, ${i})`),
    "void f(int a) { UNUSED(a); }",
    "void f(int /*a*/) {}",
  ],
] as const;

describe("the option that a kept site's advice names", () => {
  it.each(CASES.map(([id, macros, before, after]) => ({ id, macros, before, after })))(
    "frees $before from $id",
    async ({ id, macros, before, after }) => {
      const files = { "a.cpp": Buffer.from(macros + before) };
      const [reason, ...more] = (await migrateFiles(files)).findings.map((finding) => finding.reason);
      expect([reason?.id, more]).toEqual([id, []]);
      expect(reason?.message).toContain(`pass ${reason?.unlockedBy}.`);

      const given = [...(reason?.unlockedBy ?? "").matchAll(/--(\w+) (?:'([^']*)'|"((?:[^"]|"")*)"|(\S+))/g)];
      const valuesOf = (option: string): string[] =>
        given
          .filter(([, name]) => name === option)
          .map(([, , single, double, bare]) => single ?? bare ?? double?.replaceAll('""', '"') ?? "");
      const freed = await migrateFiles(files, { define: valuesOf("define"), enable: valuesOf("enable") });
      expect(filesAfter(files, freed)["a.cpp"]?.toString()).toBe(macros + after);
    },
  );

  it("comes with the standard that the site needs too", async () => {
    const { findings } = await migrateFiles({ "a.c": Buffer.from(`LIB_API void f(void) ${OLD};`) });
    expect(findings.map(({ reason }) => reason?.unlockedBy)).toEqual(["--define LIB_API= --std c23"]);
  });

  it("never drops an attribute that the program depends on", async () => {
    const macros = ladder("LATE", `__attribute__((section(".late"))) ${OLD}`, "__declspec(dllimport)");
    const [finding] = (await migrateFiles({ "a.cpp": Buffer.from(`${macros}LATE void f();`) })).findings;
    expect(finding?.reason?.message).toContain("may depend on its `section`");
    expect(finding?.reason?.unlockedBy).toBeUndefined();
  });

  it("is left out when something else would still keep the site", async () => {
    const files = {
      "a.cpp": Buffer.from(
        `${ladder("OLD", "", OLD)}#define deprecated 1\nvoid f() OLD;`.replace("((deprecated))", "((__deprecated__))"),
      ),
    };
    const [finding] = (await migrateFiles(files)).findings;
    expect(finding?.reason?.id).toBe("project-switch");
    expect(finding?.reason?.unlockedBy).toBeUndefined();
  });
});
