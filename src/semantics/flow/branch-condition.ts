import type { Token } from "../../lexer/token.js";
import { pragmasBefore } from "./pragmas.js";
import type { ParsedFile } from "../parsed-file.js";
import { declaredAround } from "../../parser/declared.js";
import type { Outline } from "../../parser/outline.js";
import type { Statement } from "../../parser/syntax.js";
import type { Variant } from "../../parser/variants.js";

/** The bracket that closes the `if` or `while` whose whole condition ends at a token, in every variant; else null. */
export function closerOfCondition(end: Token, variants: readonly Variant[], file: ParsedFile): Token | null {
  const [closer = null, ...others] = new Set(variants.map((variant) => closerIn(end, variant, file)));
  return others.length === 0 ? closer : null;
}

function closerIn(end: Token, { outline, position }: Variant, file: ParsedFile): Token | null {
  const { view } = outline;
  const { statement } = outline.locate(position);
  let [first, last] = [position, view.find(end)];
  while (view.text(first - 1) === "(" && view.partner(first - 1) === last + 1) [first, last] = [first - 1, last + 1];
  const endsWithHint = view.text(first - 1) === ";" && view.text(last + 1) === ")";
  // `if (int n = f(); LIKELY(n))`.
  if (endsWithHint) [first, last] = [view.partner(last + 1), last + 1];
  if (statement.kind !== "control" || !["if", "while"].includes(view.text(first - 1))) return null;
  const body = statement.clauses.find(({ head }) => head >= 0 && view.partner(head) === last)?.body[0];
  const closer = view.at(last);
  if (!body || !view.canInsertAfter(last) || closer.origin || pragmasBefore(view, body.first, file).length > 0)
    return null;
  // Both branches cannot be likely, or both unlikely.
  if (statement.clauses.some((clause) => view.text(clause.body[0]?.first ?? -1) === "[")) return null;
  return takesAttribute(body, outline) && view.at(body.first).branch === closer.branch ? closer : null;
}

/** An attribute before a label or a declaration would belong to that. Before `asm`, Clang ignores it with a warning. */
function takesAttribute({ kind, first }: Statement, outline: Outline): boolean {
  if (kind === "label" || kind === "macro" || kind === "unparsed" || /^(?:\[|_*asm_*)$/.test(outline.view.text(first)))
    return false;
  return kind !== "declaration" || declaredAround(outline, first) === null;
}
