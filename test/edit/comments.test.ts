import { describe, expect, test } from "vitest";
import { onlySilences } from "../../src/edit/comment-wording.js";
import { staleComments } from "../../src/edit/stale-comments.js";
import { marked, tidied } from "./marked-text.js";

test.each([
  "Avoid unused parameter warning for conditional parameters.",
  "suppress the warning about an unused variable in TINY mode",
  "keeps the compiler quiet in release builds",
  "work around a GCC 4.8 warning when sizeof...(n) == 0",
  "Silence a bogus MSVC warning (C4100)",
  "Use the arguments so we don't get a warning",
  "avoid a warning when HAVE_LOG is not defined",
  "depth is unused",
  "make unused parameter warning go away",
  "Keep picky compilers happy",
  "Stifle compiler warning",
  "Compiler food.",
  "shut gcc stupid warning",
])("only silences: %s", (text) => expect(onlySilences(`// ${text}`, ["depth"])).toBe(true));

test.each([
  "unused on Windows",
  "unused in release builds",
  "TODO remove warning",
  "unused, and will go away",
  "Avoid a warning until the v2 protocol lands",
  "Silence the warning. On Windows it is set.",
  "silence warning, see #1234",
  "silence warning for GCC-81234",
  "suppress warning 98765",
  "Warning: do not use",
  "WARNING: AVOID CALLING THIS TWICE",
])("says more: %s", (text) => expect(onlySilences(`// ${text}`, ["depth"])).toBe(false));

describe("a comment beside a marker", () => {
  test.each([
    ["gains its name", "  «(void)n;» /* for v2 */\n", "  /* n: for v2 */\n"],
    ["gains every name on the line", "«(void)n;» «(void)m;» //!< for v2\n", "//!< n, m: for v2\n"],
    ["is said once", "«(void)n;» // v2\n«(void)k;»\n«(void)m;» // v2\n«(void)o;» // v3\n", "// n, m: v2\n// o: v3\n"],
    ["is said again after code", "«(void)n;» // v2\nf();\n«(void)m;» // v2\n", "// n: v2\nf();\n// m: v2\n"],
    ["needs no name that it has", "«(void)mode;» // mode is for v2\n", "// mode is for v2\n"],
    ["keeps its second line", " «(void)n;» // kept for\n          // v2\n", " // n: kept for\n // v2\n"],
    [
      "is judged with its second line",
      " «(void)n;» // unused\n          // until v2\n",
      " // n: unused\n // until v2\n",
    ],
    ["goes with its second line", "{\n «(void)n;» // avoid a\n          // warning\n}\n", "{\n}\n"],
    ["stays as it is for a compiler", "int local;§\n«(void)local;» // fall through\n", "int local;\n// fall through\n"],
    ["moves to the declaration", "int local;§\nf();\n«(void)local;»  // read\n", "int local;  // read\nf();\n"],
    ["stays if that has one", "int local;§ // x\n«(void)local;» // read\n", "int local; // x\n// local: read\n"],
    ["moves only once", "int local;§\n«(void)local;» // x\n«(void)local;» // y\n", "int local; // x\n// local: y\n"],
    ["stays behind other code", "f(); «(void)n;» // for v2\n", "f(); // for v2\n"],
  ])("%s", (_, before, after) => expect(tidied(before)).toBe(after));
});

test("the sentence about the warning goes, and the one above it stays", () => {
  expect(tidied("// Not supported here.\n// Avoid a warning.\n«(void)n;»\nf();\n")).toBe(
    "// Not supported here.\nf();\n",
  );
  expect(tidied("// Close it first to\n// avoid a warning.\n«(void)n;»\n")).toBe(
    "// Close it first to\n// avoid a warning.\n",
  );
});

test("comments that may be stale are listed", () => {
  const { files, fix } = marked(
    "«(void)k;»\n// The cast is for the old toolchain.\n«(void)n;»\n// Not supported.\n«(void)m;»\n«(void)o;» // warns on the Cray\n",
  );
  expect(staleComments(files, [fix]).map(({ line }) => line)).toEqual([2, 6]);
});

test("so is a comment with no code left under it", () => {
  const { files, fix } = marked(
    "// Only some builds read these.\n«(void)n;»\n\nf();\n// Not supported.\n«(void)m;»\n\n}\n",
  );
  expect(staleComments(files, [fix]).map(({ line }) => line)).toEqual([1]);
});
