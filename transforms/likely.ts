import { resolveType } from "../src/semantics/types/types.js";
import { calleesOf, readCall } from "../src/sites/callees.js";
import type { Context } from "../src/sites/context.js";
import { nearestDeclarations } from "../src/sites/local-declarations.js";
import { variantsOf } from "../src/sites/marker-statement.js";
import { nameIsMacro } from "../src/sites/placement.js";
import type { HintSite } from "../src/sites/site.js";
import { defineRule, isKept, keep } from "../src/rule-api/rule.js";
import { unbracketed } from "../src/lexer/calls.js";
import { declaredAround } from "../src/parser/declared.js";
import type { Outline } from "../src/parser/outline.js";
import type { BranchVariant } from "../src/parser/variants.js";
import type { Statement } from "../src/parser/statements.js";
import { spanOf, type Token } from "../src/lexer/token.js";
import { View } from "../src/lexer/view.js";

const TRUTH_OPERATORS = ["==", "!=", "<", ">", "<=", ">=", "&&", "||"];
/** Compilers warn about an assignment as a condition unless it has brackets of its own. */
const NEED_BRACKETS = ["=", "|=", "&=", "^=", "+=", "-=", ","];
const MAY_NOT_FIT_LONG = /float|double|long long|64|128/;

export const likely = defineRule({
  name: "likely",
  summary: "Replace if (UNLIKELY(c)) and __builtin_expect with [[likely]] and [[unlikely]].",
  explanation: `It is off by default because it changes the generated code: compilers weigh the attribute and the \
built-in differently. It needs C++20, and the hint must be the whole condition of an if or a while.`,
  example: {
    before: "int half(int v) {\n  if (__builtin_expect(v < 0, 0)) {\n    return -1;\n  }\n  return v / 2;\n}",
    after: "int half(int v) {\n  if (v < 0) [[unlikely]] {\n    return -1;\n  }\n  return v / 2;\n}",
  },
  onByDefault: false,
  subjects: ["branch-hint"],
  sites: ["hint"],

  claims: () => true,

  judge(site, context) {
    const { lexed } = context.file;
    const readings = variantsOf(site.first, context);
    if (isKept(readings)) return readings;
    const [closer, ...others] = new Set(readings.map((reading) => closerOfCondition(site, reading)));
    if (!closer || others.length > 0) {
      const fact = "the hint is not the whole condition of an if or a while with a plain body";
      return keep("not-the-whole-condition", fact);
    }
    const condition = unbracketed(site.condition);
    const span = spanOf(condition[0] ?? site.first, condition.at(-1) ?? site.last);
    // `__builtin_expect` converts to long, which makes 0 of 0.5.
    if (!site.hint.isBoolean && !isTruthValue(condition) && !isInteger(condition, readings[0], context)) {
      const fact = "the hint converts its operand to long, which may not test the same";
      return keep("may-have-effect", fact, "Make the condition a comparison and run again.");
    }
    if (lexed.commentsIn(site).length > lexed.commentsIn(span).length)
      return keep("unparsed", "a comment stands inside the hint's brackets", "Move the comment and run again.");
    const name = site.hint.isLikely ? "likely" : "unlikely";
    const obstacle = nameIsMacro([name], false, site.first, context) ?? context.lacks(site.first, "likely");
    if (obstacle) return obstacle;

    // In `if UNLIKELY(c)`, the macro supplies the brackets.
    const depth = Number(holds(condition, NEED_BRACKETS)) + Number(closer === site.last);
    const { path } = context.file;
    const place = { offset: closer.end, side: "after" } as const;
    return {
      title: `Use [[${name}]]`,
      why: "The hint is the whole condition, so it can mark the branch.",
      changes: [
        { kind: "replace", path, start: site.start, end: span.start, text: "(".repeat(depth) },
        { kind: "replace", path, start: span.end, end: site.end, text: ")".repeat(depth) },
        { kind: "attach", path, place, attribute: `[[${name}]]`, from: site.start },
      ],
    };
  },
});

/** Whether one of the operators stands outside all brackets. */
function holds(tokens: readonly Token[], operators: readonly string[]): boolean {
  return new View(tokens).seek({ first: 0, last: tokens.length - 1 }, ...operators) >= 0;
}

function isTruthValue(condition: readonly Token[]): boolean {
  return condition[0]?.text === "!" || holds(condition, TRUTH_OPERATORS);
}

/** Whether the condition is a local, or the result of a call, that is declared as `bool` or as an integer. */
function isInteger(condition: readonly Token[], reading: BranchVariant | undefined, context: Context): boolean {
  const [first, last] = [condition[0], condition.at(-1)];
  if (!reading || !first || !last) return false;
  const { view } = reading.outline;
  const located = reading.outline.locate(reading.position);
  const call = readCall(located, { first: view.find(first), last: view.find(last) });
  const callees = call && calleesOf(call, located, context);
  const locals = first === last ? nearestDeclarations(first, view.find(first), located, context).found : [];
  const declarations = callees?.kind === "declared" ? callees.declarations : locals;
  const types = declarations.flatMap((named) => resolveType({ ...named, depth: call ? 1 : 0 }));
  return types.length > 0 && types.every((type) => type.kind === "arithmetic" && !MAY_NOT_FIT_LONG.test(type.spelling));
}

/** The bracket that closes the `if` or `while` whose whole condition the hint is. */
function closerOfCondition(site: HintSite, { outline, position }: BranchVariant): Token | null {
  const { view } = outline;
  const { statement } = outline.locate(position);
  let [first, last] = [position, view.find(site.last)];
  while (view.text(first - 1) === "(" && view.partner(first - 1) === last + 1) [first, last] = [first - 1, last + 1];
  const endsWithHint = view.text(first - 1) === ";" && view.text(last + 1) === ")";
  // `if (int n = f(); LIKELY(n))`.
  if (endsWithHint) [first, last] = [view.partner(last + 1), last + 1];
  if (statement.kind !== "control" || !["if", "while"].includes(view.text(first - 1))) return null;
  const body = statement.clauses.find(({ head }) => head >= 0 && view.partner(head) === last)?.body[0];
  const closer = view.at(last);
  return body && takesAttribute(body, outline) && view.at(body.first).branch === closer.branch ? closer : null;
}

/** An attribute before a label or a declaration would belong to that, and not to the branch. */
function takesAttribute({ kind, first }: Statement, outline: Outline): boolean {
  if (kind === "label" || kind === "macro" || outline.view.text(first) === "[") return false;
  return kind !== "simple" || declaredAround(outline, first) === null;
}
