// Where a function's name stands for the function itself, and not for a call of it.
import { wordsBetween } from "../../files/word-pattern.js";
import type { Token } from "../../lexer/token.js";
import { CLASS_KEYS } from "../../lexer/words.js";
import { declaresFunction } from "../../parser/declared.js";
import { type Located, parentOf } from "../../parser/outline.js";
import type { Variant } from "../../parser/variants.js";
import { nearestDeclarations } from "../names/local-declarations.js";
import type { ParsedFile } from "../parsed-file.js";

/** A name at the end of a line may end a macro's body. */
export const asValue = wordsBetween({ after: /[ \t]*(?:[\r\n]|$)|\s*[^\s(.]/ });

const LONGEST_TEMPLATE_ARGUMENTS = 200;

export interface Texts {
  text(index: number): string;
}

/** Whether a function's name is not called. `object.name` may be the address of a static member. */
export function isValue(index: number, tokens: Texts, isMember: boolean): boolean {
  const previous = tokens.text(index - 1);
  const next = tokens.text(afterTemplateArguments(index + 1, tokens));
  const isLabel = previous === "goto" || (next === ":" && [";", "{", "}"].includes(previous));
  const isType = CLASS_KEYS.has(previous) || next === "const";
  const isOfAnother = isType || previous === "using" || (!isMember && (previous === "." || previous === "->"));
  return (
    index > 0 && !isLabel && !isOfAnother && !["(", "::", "."].includes(next) && !isCalledInBrackets(index, tokens)
  );
}

/** As in `(die)(1);`. After anything but the start of a statement, the brackets may hold an argument. */
function isCalledInBrackets(index: number, tokens: Texts): boolean {
  const [before = "", ...around] = [-2, -1, 1, 2].map((step) => tokens.text(index + step));
  return [";", "{", "}"].includes(before) && around.join("") === "()(";
}

function afterTemplateArguments(open: number, tokens: Texts): number {
  for (let at = open, depth = 0; tokens.text(open) === "<" && at < open + LONGEST_TEMPLATE_ARGUMENTS; at++) {
    depth += Number(tokens.text(at) === "<") - Number(tokens.text(at) === ">");
    if (depth === 0) return at + 1;
  }
  return open;
}

/** Whether the type of what a statement declares, captures or returns may come from the word at a position. */
export function isDeduced({ outline, position }: Variant): boolean {
  const { view } = outline;
  const located = outline.locate(position);
  const { first } = located.statement;
  return (
    view.slice({ first, last: position }).some(deduces) ||
    view.text(view.parent(position)) === "[" ||
    (view.text(first) === "return" && deducesResult(located))
  );
}

function deduces({ text }: Token): boolean {
  return /^(?:auto|__auto_type|_*decltype|_*typeof(?:_unqual)?_*)$/.test(text);
}

/** Of the lambda or function around a statement. */
function deducesResult(located: Located | null): boolean {
  if (!located) return false;
  const { outline, scope, statement } = located;
  if (statement.kind !== "function") return scope.kind === "lambda" || deducesResult(parentOf(located));
  return outline.view.slice({ first: statement.first, last: statement.headEnd }).some(deduces);
}

/** Whether a parameter or a local variable hides the function in every variant. */
export function isLocal(token: Token, file: ParsedFile): boolean {
  const isHidden = (use: Variant): boolean => {
    const { found, isComplete } = nearestDeclarations(use, file);
    return (
      use.outline.view.at(use.position) === token &&
      isComplete &&
      found.every((named) => !declaresFunction(named.declared, named.declarator))
    );
  };
  return isHidden(file.variants.first(token)) && usesAt(token, file)?.every(isHidden) === true;
}

/** Each place at which the expanded code has a word of the file, in every variant. Null when they cannot all be read. */
export function usesAt(token: Token, { variants }: ParsedFile): readonly Variant[] | null {
  const every = variants.every(token);
  if (!("problem" in every)) return every;
  if (every.problem !== "fixed-argument") return null;
  return variants.codeAround(token).flatMap((outline) =>
    outline.view
      .positionsOf(token.text)
      .filter((position) => outline.view.at(position) === token)
      .map((position) => ({ outline, position })),
  );
}
