import { describe, expect, it } from "vitest";
import { fixesOf } from "../../src/model/finding.js";
import { migrateFiles } from "../support/migrate-files.js";

const ladder = (spelling: string): string => `#ifdef LIB_QUIET\n#define OLD\n#else\n#define OLD ${spelling}\n#endif\n`;
const GNU = ladder("__attribute__((deprecated))");
const filesOf = (texts: Record<string, string>) =>
  Object.fromEntries(Object.entries(texts).map(([path, text]) => [path, Buffer.from(text)]));

describe("macro-definition", () => {
  const options = { enable: ["macro-definition"] };

  it("makes one fix of a header's definition and the uses in all files, with a caution", async () => {
    const files = filesOf({
      "lib.h": GNU,
      "a.cpp": '#include "lib.h"\nvoid a() OLD;',
      "b.cpp": '#include "lib.h"\nvoid b() OLD;',
    });
    const [fix, ...more] = fixesOf((await migrateFiles(files, options)).findings);
    expect(more).toEqual([]);
    expect([...new Set(fix?.changes.map(({ path }) => path))]).toEqual(["a.cpp", "b.cpp", "lib.h"]);
    expect(fix?.caution).toContain("lib.h may be a public header");
  });

  it("has no caution for a source file's own macro", async () => {
    const fixes = fixesOf((await migrateFiles(filesOf({ "a.cpp": `${GNU}void a() OLD;` }), options)).findings);
    expect(fixes.map(({ caution }) => caution)).toEqual([undefined]);
  });

  it.each([
    ["a.cpp", GNU, "macro-definition"],
    ["a.cpp", ladder("[[deprecated]]"), undefined],
    ["a.c", GNU, undefined],
  ])("is suggested only where it may help (%#)", async (path, macros, rule) => {
    const { findings } = await migrateFiles(filesOf({ [path]: `${macros}OLD void a(void);` }));
    expect(findings.map(({ reason }) => [reason?.id, reason?.mayBeHelpedBy])).toEqual([["project-switch", rule]]);
  });
});
