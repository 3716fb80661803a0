import type { Change } from "../src/finding/change.js";
import { resolveType } from "../src/project/types.js";
import { calleesOf, readCall } from "../src/site/callees.js";
import type { Context } from "../src/site/context.js";
import { readingsOf } from "../src/site/marker-statement.js";
import { nameIsMacro } from "../src/site/placement.js";
import { nearestDeclarations } from "../src/site/resolve-name.js";
import type { HintSite } from "../src/site/site.js";
import { defineTransform, isKept, keep } from "../src/site/transform.js";
import { unbracketed } from "../src/syntax/calls.js";
import { declaredAround } from "../src/syntax/declared.js";
import type { Reading } from "../src/syntax/readings.js";
import { spanOf, type Token } from "../src/syntax/token.js";
import { View } from "../src/syntax/view.js";

const TRUTH_OPERATORS = ["==", "!=", "<", ">", "<=", ">=", "&&", "||"];

export const likely = defineTransform({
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
    const { path, lexed } = context.file;
    const readings = readingsOf(site.first, context);
    if (isKept(readings)) return readings;
    const closers = new Set(readings.map((reading) => closerOfCondition(site, reading)));
    const [closer] = closers;
    if (!closer || closers.size > 1)
      return keep(
        "not-the-whole-condition",
        "the hint is not the whole condition of an if or a while with a plain body",
      );
    const condition = unbracketed(site.condition);
    const view = new View(condition);
    const whole = { first: 0, last: view.length - 1 };
    // `__builtin_expect` converts to long, which makes 0 of 0.5.
    if (
      !site.hint.isBoolean &&
      view.text(0) !== "!" &&
      view.seek(whole, ...TRUTH_OPERATORS) < 0 &&
      !isInteger(site, readings[0], context)
    ) {
      return keep(
        "may-have-effect",
        "the hint converts its operand to long, which may not test the same",
        "Make the condition a comparison and run again.",
      );
    }
    if (lexed.commentsIn(site).length > lexed.commentsIn(view.span(whole)).length)
      return keep("unparsed", "a comment stands inside the hint's brackets", "Move the comment and run again.");

    const name = site.hint.isLikely ? "likely" : "unlikely";
    // Compilers warn about an assignment as a condition unless it has brackets of its own.
    const depth = Number(view.seek(whole, "=", "|=", "&=", "+=", "-=", ",") >= 0) + Number(closer === site.last);
    const { start, end } = spanOf(condition[0] ?? site.first, condition.at(-1) ?? site.last);
    const changes: Change[] = [
      { kind: "replace", path, start: site.start, end: start, text: "(".repeat(depth) },
      { kind: "replace", path, start: end, end: site.end, text: ")".repeat(depth) },
      {
        kind: "attach",
        path,
        place: { offset: closer.end, side: "after" },
        attribute: `[[${name}]]`,
        from: site.start,
      },
    ];
    return (
      nameIsMacro([name], false, site.first, context) ??
      context.lacks(site.first, "likely") ?? {
        title: `Use [[${name}]]`,
        why: "The hint is the whole condition, so it can mark the branch.",
        changes,
      }
    );
  },
});

/** Whether the condition is a local, or the result of a call, that is declared as `bool` or as an integer. */
function isInteger({ condition }: HintSite, reading: Reading | undefined, context: Context): boolean {
  const [first, last] = [unbracketed(condition)[0], unbracketed(condition).at(-1)];
  if (!reading || !first || !last) return false;
  const { view } = reading.outline;
  const located = reading.outline.locate(reading.position);
  const call = readCall(located, { first: view.find(first), last: view.find(last) });
  const callees = call && calleesOf(call, located, context);
  const locals = first === last ? nearestDeclarations(first, view.find(first), located, context).found : [];
  const declarations = callees?.kind === "declared" ? callees.declarations : locals;
  const types = declarations.flatMap((named) => resolveType({ ...named, depth: call ? 1 : 0 }));
  return (
    types.length > 0 &&
    types.every((type) => type.kind === "arithmetic" && !/float|double|long long|64|128/.test(type.spelling))
  );
}

/** The bracket that closes the `if` or `while` whose whole condition the hint is. */
function closerOfCondition({ last }: HintSite, { outline, position }: Reading): Token | null {
  const { view } = outline;
  const { statement } = outline.locate(position);
  let [first, end] = [position, view.find(last)];
  while (view.text(first - 1) === "(" && view.partner(first - 1) === end + 1) [first, end] = [first - 1, end + 1];
  const clause =
    statement.kind === "control"
      ? statement.clauses.find(({ head }) => head >= 0 && view.partner(head) === end)
      : undefined;
  const [body] = clause?.body ?? [];
  if (!body || !["if", "while"].includes(view.text(first - 1)) || body.kind === "label" || body.kind === "macro")
    return null;
  // An attribute before a declaration belongs to what it declares.
  const isDeclaration = body.kind === "simple" && declaredAround(outline, body.first) !== null;
  return view.text(body.first) === "[" || isDeclaration || view.at(body.first).branch !== view.at(end).branch
    ? null
    : view.at(end);
}
