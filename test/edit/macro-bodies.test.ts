import { expect, test } from "vitest";
import { renderFixes } from "../../src/edit/render.js";
import { marked, tidied } from "./marked-text.js";

/** `$` stands for a backslash. */
const lines = (...rows) => rows.map((row) => `${row.replaceAll("$", "\\")}\n`).join("");

test.each([
  [
    "aligned backslashes move right as far as needed",
    ["#define P()   $", "  do {        $", "    ↓int rc;   $", "    «(void)rc;» $", "  } while (0)"],
    [
      "#define P()                  $",
      "  do {                       $",
      "    [[maybe_unused]] int rc; $",
      "  } while (0)",
    ],
  ],
  [
    "they never move left",
    ["#define P()         $", "  f(int ⟦UNUSED(n)→/*n*/⟧); $", "  g()"],
    ["#define P()         $", "  f(int /*n*/);     $", "  g()"],
  ],
  [
    "they stay where there is room",
    ["#define P()                    $", "  ↓int n; «(void)n;»              $", "  g()"],
    ["#define P()                    $", "  [[maybe_unused]] int n;      $", "  g()"],
  ],
  [
    "tabs stay tabs",
    ["#define P()\t\t$", "\t↓int n;\t\t$", "\tg()"],
    ["#define P()\t\t\t$", "\t[[maybe_unused]] int n;\t$", "\tg()"],
  ],
  [
    "ragged backslashes stay ragged",
    ["#define P() $", "  ↓int n; $", "  «(void)n;» /* unused */ $", "  g()"],
    ["#define P() $", "  [[maybe_unused]] int n; $", "  g()"],
  ],
  [
    "the last line takes the backslash above it",
    ["#define P(n) $", "  f();   $", "  $", "  «(void)k;»", "int x;"],
    ["#define P(n) $", "  f();", "int x;"],
  ],
  [
    "an empty line at the top of a block goes",
    ["#define P { $", "  «(void)k;» $", "  $", "  f(); }"],
    ["#define P { $", "  f(); }"],
  ],
  ["tokens stay apart", ["#define P static$", "  ‹COLD› $", "int f();"], ["#define P static $", "int f();"]],
  ["a comment stays", ["#define P { $", "  «(void)k;» /* v2 */ $", "}"], ["#define P { $", "  /* k: v2 */ $", "}"]],
  [
    "parameters stay aligned with their bracket",
    ["#define P ↓int f(int a, $", "                int b)"],
    ["#define P [[maybe_unused]] int f(int a, $", "                                 int b)"],
  ],
  [
    "an attribute on its own line stays there",
    ["#define P $", "  ↓‹UNUSED› $", "  int n"],
    ["#define P $", "  [[maybe_unused]] $", "  int n"],
  ],
])("in a macro, %s", (_, before, after) => expect(tidied(lines(...before))).toBe(lines(...after)));

test("the attributes of one macro share their brackets, in the order given", () => {
  const { files, fix } = marked("↓‹FATAL› void stop();");
  const [attach, removal] = fix.changes;
  const changes = [removal, ...["[[noreturn]]", "[[gnu::cold]]"].map((attribute) => ({ ...attach, attribute }))];
  expect(renderFixes(files, [{ ...fix, changes }])[0].text).toBe("[[noreturn, gnu::cold]] void stop();");
});
