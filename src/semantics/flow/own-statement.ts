import { conditionOf } from "../../lexer/conditions.js";
import type { Token } from "../../lexer/token.js";
import { holdsDeclarations, type Located, type Scope } from "../../parser/outline.js";
import type { Variant } from "../../parser/variants.js";
import type { Gap } from "./gaps.js";
import { neighboursOf } from "./next-statements.js";
import type { ParsedFile } from "../parsed-file.js";

export function hasSemicolonAfter(last: Token, { lexed }: ParsedFile): boolean {
  return lexed.tokens.text(last.index + 1) === ";";
}

/** Whether the tokens from a variant's own to `last`, with the semicolon after them, are one whole statement. */
export function isOwnStatement({ outline, position }: Variant, last: Token, file: ParsedFile): boolean {
  const { statement } = outline.locate(position);
  const end = hasSemicolonAfter(last, file) ? file.lexed.tokens.get(last.index + 1) : last;
  return statement.first === position && outline.view.at(statement.last) === end && statement.kind !== "unparsed";
}

export function isInFunction({ outline, position }: Variant): boolean {
  return !holdsDeclarations(outline.locate(position).scope);
}

/** The gap so many statements after the start of a variant's own. */
export function gapAfter({ outline, position }: Variant, statements: number): Gap {
  const located = outline.locate(position);
  let next = located.statement.first;
  for (let count = 0; count < statements; count++) next = (located.siblingFrom(next)?.last ?? next) + 1;
  return { located, position: next };
}

/** Whether the statement is all that an `if`, an `else` or a loop controls. */
export function isControlled({ outline, position }: Variant): boolean {
  return outline.locate(position).control !== null;
}

/** Whether a scope holds statements that run. */
export function isCode({ kind }: Scope): boolean {
  return kind === "function" || kind === "lambda" || kind === "block" || kind === "statement-expression";
}

/** Whether in some configuration a statement is the last of `({ … })`. Empty statements after it do not count. */
export function givesValue(located: Located, file: ParsedFile): boolean {
  const { scope, control, outline, statement } = located;
  if (scope.kind !== "statement-expression" || control) return false;
  const when = conditionOf(outline.view.at(statement.first).branch);
  return neighboursOf(file, located, { from: statement.last + 1, step: 1, when, skip: ({ kind }) => kind === "empty" })
    .orNone;
}
