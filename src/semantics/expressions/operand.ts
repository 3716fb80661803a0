import { unbracketed } from "../../lexer/calls.js";
import { spanOf, type Token } from "../../lexer/token.js";
import { type TokenRange, View } from "../../lexer/view.js";
import { type Located, parentOf } from "../../parser/outline.js";
import type { Variant } from "../../parser/variants.js";
import { specifiersAround } from "../declarations/specifiers.js";
import { type Value, valueOf, valueWithoutMacros, weakest } from "./operand-value.js";
import { mayLimitGlobals, pragmasBefore } from "../flow/pragmas.js";
import { sharesUnwinding } from "../flow/unwinding.js";
import { calleesOf, readCall } from "../functions/callees.js";
import { mayBeMustCheck, mustBeChecked } from "../functions/must-check.js";
import { provedDeclarations } from "../names/unseen-declarations.js";
import type { ParsedFile } from "../parsed-file.js";
import { type ResolvedType, resolveType } from "../types/types.js";

const MAY_NOT_FIT_LONG = /float|double|long long|64|128/;

/** An expression in the statement that holds it. */
export interface Operand {
  readonly located: Located;
  readonly range: TokenRange;
}

/**
 * An expression in each variant; none when the variants are not known.
 * @param anchor A token of the statement, such as the name of the macro that takes the operand.
 */
export function locateOperand(written: readonly Token[], anchor: Token, file: ParsedFile): Operand[] {
  const tokens = unbracketed(written);
  const { start, end } = spanOf(tokens[0] ?? anchor, tokens.at(-1) ?? anchor);
  const macro = tokens.find((token) => token.kind === "word" && file.macroOf(token));
  return variantsAt(anchor, file, macro).map(({ outline, position }) => {
    const { view } = outline;
    let first = position;
    while (first < view.length && view.at(first).start < start) first++;
    let last = first - 1;
    while (last + 1 < view.length && view.at(last + 1).start >= start && view.at(last + 1).end <= end) last++;
    return { located: outline.locate(position), range: { first, last } };
  });
}

export function valueOfOperand(written: readonly Token[], anchor: Token, file: ParsedFile): Value {
  const operands = locateOperand(written, anchor, file);
  const values = operands.map(({ located, range }) =>
    range.first > range.last ? "unproved" : valueOf(range, located, file),
  );
  const tokens = unbracketed(written);
  const view = new View(tokens);
  // What an argument's macros give does not matter to the value of the call.
  const outer = tokens.filter((_, at) => view.parent(at) < 0 || !view.isWord(view.parent(at) - 1));
  return operands.length > 0
    ? weakest([...values, ...outer.map((word) => valueWithoutMacros(word, file))])
    : "unproved";
}

export function isCall(operands: readonly Operand[]): boolean {
  return operands.length > 0 && operands.every(({ located, range }) => readCall(located, range) !== null);
}

export function hasCommaOperator(operands: readonly Operand[]): boolean {
  return operands.some(({ located, range }) => located.outline.view.split(range, ",", true).length > 1);
}

/** Whether an expression ends in `...`, which a macro may hold. */
export function isPackExpansion(written: readonly Token[], anchor: Token, file: ParsedFile): boolean {
  const hasMacro = !file.isC && written.some((token) => token.kind === "word" && file.macroOf(token));
  const endsInDots = ({ located, range }: Operand): boolean => located.outline.view.text(range.last) === "...";
  return written.at(-1)?.text === "..." || (hasMacro && locateOperand(written, anchor, file).some(endsInDots));
}

/** Whether an expression is a call whose result a compiler wants used. */
export function isCheckedCall(written: readonly Token[], anchor: Token, file: ParsedFile): boolean {
  const mayBeCallee = (word: Token, i: number): boolean =>
    word.kind === "word" && ["(", "<"].includes(written[i + 1]?.text ?? "") && mayBeMustCheck(word.text, file);
  if (!written.some(mayBeCallee)) return false;
  return locateOperand(written, anchor, file).some(({ located, range }) => {
    const call = readCall(located, range);
    const callees = call && mayBeMustCheck(call.name.text, file) ? calleesOf(call, located, file) : null;
    return callees !== null && mustBeChecked(callees, file);
  });
}

/** Whether it is declared as `bool` or as an integer no wider than `long`. */
export function fitsLong(operands: readonly Operand[], file: ParsedFile): boolean {
  return hasType(operands, file, (type) => type.kind === "arithmetic" && !MAY_NOT_FIT_LONG.test(type.spelling));
}

export function hasBuiltInType(operands: readonly Operand[], file: ParsedFile): boolean {
  return hasType(operands, file, ({ kind }) => kind === "arithmetic" || kind === "pointer");
}

function hasType(operands: readonly Operand[], file: ParsedFile, test: (type: ResolvedType) => boolean): boolean {
  const types = operands.map((operand) => declaredTypesOf(operand, file));
  return types.length > 0 && types.every((some) => some.length > 0 && some.every(test));
}

/** Those of a local, or of the result of a call. None for any other expression. */
function declaredTypesOf({ located, range }: Operand, file: ParsedFile): ResolvedType[] {
  const { first, last } = range;
  const call = readCall(located, range);
  const callees = call && calleesOf(call, located, file);
  const locals = first === last ? provedDeclarations({ outline: located.outline, position: first }, file) : null;
  const declarations = callees?.kind === "declared" ? callees.declarations : locals?.isComplete ? locals.found : [];
  return declarations.flatMap((named) => resolveType({ ...named, depth: call ? 1 : 0 }));
}

export function specifiersAroundToken(token: Token, file: ParsedFile): Set<string> {
  return new Set(
    variantsAt(token, file).flatMap(({ outline, position }) => specifiersAround(outline.locate(position))),
  );
}

export function isInRegionLimitingGlobals(token: Token, file: ParsedFile): boolean {
  const liesInOne = (located: Located | null): boolean =>
    located !== null &&
    (pragmasBefore(located.outline.view, located.statement.first, file).some((pragma) =>
      mayLimitGlobals(pragma, file),
    ) ||
      liesInOne(parentOf(located)));
  return variantsAt(token, file).some(({ outline, position }) => liesInOne(outline.locate(position)));
}

export function sharesUnwindingAt(token: Token, file: ParsedFile): boolean {
  return variantsAt(token, file).some(({ outline, position }) => sharesUnwinding(outline.locate(position), file));
}

/** A site whose variants are not known is kept for that. */
function variantsAt(token: Token, file: ParsedFile, wanted?: Token): readonly Variant[] {
  const variants = file.variants.every(token, wanted);
  return "problem" in variants ? [] : variants;
}
