import { unbracketed } from "../../lexer/calls.js";
import type { Token } from "../../lexer/token.js";
import type { TokenRange } from "../../lexer/view.js";
import type { Located } from "../../parser/outline.js";
import { specifiersAround } from "../declarations/specifiers.js";
import { type Value, valueOf } from "./operand-value.js";
import { sharesUnwinding } from "../flow/unwinding.js";
import { calleesOf, readCall } from "../functions/callees.js";
import { mayBeMustCheck, mustBeChecked } from "../functions/must-check.js";
import { nearestDeclarations } from "../names/local-declarations.js";
import type { ParsedFile } from "../parsed-file.js";
import { resolveType } from "../types/types.js";

const MAY_NOT_FIT_LONG = /float|double|long long|64|128/;

/** An expression in the statement that holds it. */
export interface Operand {
  readonly located: Located;
  readonly range: TokenRange;
}

/** @param anchor A token of the statement, such as the name of the macro that takes the operand. */
export function locateOperand(written: readonly Token[], anchor: Token, file: ParsedFile): Operand {
  const { outline, position } = file.variants.first(anchor);
  const tokens = unbracketed(written);
  const [head, tail] = [tokens[0] ?? anchor, tokens.at(-1) ?? anchor];
  return {
    located: outline.locate(position),
    range: { first: outline.view.find(head), last: outline.view.find(tail) },
  };
}

export function valueOfOperand({ located, range }: Operand, file: ParsedFile): Value {
  return valueOf(range, located, file);
}

export function hasCommaOperator({ located, range }: Operand): boolean {
  return located.outline.view.split(range, ",", true).length > 1;
}

/** Whether an expression is a call whose result a compiler wants used. */
export function isCheckedCall(written: readonly Token[], anchor: Token, file: ParsedFile): boolean {
  if (!written.some(({ kind, text }) => kind === "word" && mayBeMustCheck(text, file))) return false;
  const { located, range } = locateOperand(written, anchor, file);
  const call = range.first >= 0 && range.last >= 0 ? readCall(located, range) : null;
  const callees = call && mayBeMustCheck(call.name.text, file) ? calleesOf(call, located, file) : null;
  return callees !== null && mustBeChecked(callees);
}

/** Whether it is a local, or the result of a call, that is declared as `bool` or as an integer no wider than `long`. */
export function fitsLong({ located, range }: Operand, file: ParsedFile): boolean {
  const { first, last } = range;
  const call = readCall(located, range);
  const callees = call && calleesOf(call, located, file);
  const locals = first === last ? nearestDeclarations(located.outline.view.at(first), first, located, file).found : [];
  const declarations = callees?.kind === "declared" ? callees.declarations : locals;
  const types = declarations.flatMap((named) => resolveType({ ...named, depth: call ? 1 : 0 }));
  return types.length > 0 && types.every((type) => type.kind === "arithmetic" && !MAY_NOT_FIT_LONG.test(type.spelling));
}

export function specifiersAroundToken(token: Token, file: ParsedFile): Set<string> {
  return specifiersAround(statementAt(token, file), file);
}

export function sharesUnwindingAt(token: Token, file: ParsedFile): boolean {
  return sharesUnwinding(statementAt(token, file), file);
}

function statementAt(token: Token, file: ParsedFile): Located {
  const { outline, position } = file.variants.first(token);
  return outline.locate(position);
}
