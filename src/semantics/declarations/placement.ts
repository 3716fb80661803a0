import type { Place } from "../../model/change.js";
import type { Reason } from "../../model/finding.js";
import { because } from "../../model/reasons.js";
import { skipAttribute } from "../../lexer/attributes.js";
import { branchesAround, type Directive, liesIn, type Token } from "../../lexer/token.js";
import type { View } from "../../lexer/view.js";
import { isInCapitals, isKeyword, looksLikeMacro } from "../../lexer/words.js";
import type { Declarator } from "../../parser/declarations.js";
import { type Declared, isConstructor } from "../../parser/declared.js";
import { isDeclared } from "../names/symbols.js";
import type { ParsedFile } from "../parsed-file.js";

/** The token at which an attribute goes in one variant. */
export interface InsertionPoint {
  readonly view: View;
  readonly token: Token;
  readonly side: "before" | "after";
}

export function afterToken({ located }: Declared, token: Token): InsertionPoint {
  return { view: located.outline.view, token, side: "after" };
}

export function afterName({ located }: Declared, { name }: Declarator): InsertionPoint | null {
  const { view } = located.outline;
  return name && { view, token: view.at(name.last), side: "after" };
}

/** First in the declaration, unless a macro there may hold something that must come before an attribute. */
export function front(declared: Declared, file: ParsedFile): InsertionPoint | Reason {
  const { view } = declared.located.outline;
  const point: InsertionPoint = { view, token: view.at(declared.declaration.front), side: "before" };
  if (declared.role === "parameter") return point;
  const unknown = unknownAbove(declared, file);
  if (unknown) return unknownMacro(unknown);
  const { front, declarators, last, type } = declared.declaration;
  const end = declarators[0]?.first ?? last + 1;
  for (let at = front; at < end; at = Math.max(skipAttribute(view, at), view.skipCall(at))) {
    const word = view.at(at);
    if (skipAttribute(view, at) > at) continue;
    if (word.kind !== "word" || isKeyword(word.text)) break;
    const macro = file.macroAt(word);
    if (!macro) return mayBeMacro(at, declared, file) ? unknownMacro(word) : point;
    const { keywords, role, isEmpty } = file.traitsOf(macro, word);
    const hidden = ["linkage", "template", ";", "{", "}"].find((keyword) => keywords.has(keyword));
    if (hidden || role === "statement") {
      const what = { linkage: 'extern "C"', template: "a template head" }[hidden ?? ""] ?? "another declaration";
      return because("macro-hides-prefix", `\`${word.text}\` hides ${what}, which must come before an attribute`);
    }
    if (isEmpty && at === front && standsAlone(view, at, file))
      return { view, token: view.at(view.skipCall(at)), side: "before" };
    if (at === type?.first) break;
  }
  return point;
}

function unknownMacro(word: Token): Reason {
  return because(
    "unknown-macro",
    `\`${word.text}\` has no definition in reach, and may be an export macro, hide extern "C", or be a statement of its own`,
  );
}

/** An empty macro with a blank line below it is no part of the declaration. */
function standsAlone(view: View, at: number, file: ParsedFile): boolean {
  const { source } = file.lexed;
  return source.lineAt(view.at(view.skipCall(at)).start).number > source.lineAt(view.at(at).start).number + 1;
}

/** Whether the word with no definition at the front of a declaration is something other than its type. */
function mayBeMacro(at: number, declared: Declared, file: ParsedFile): boolean {
  const { view } = declared.located.outline;
  const { guessedMacros, declarators, type } = declared.declaration;
  const word = view.at(at);
  const isOnlyType = at === type?.first && !guessedMacros.includes(at);
  const isSpecial = declarators.some((one) => isConstructor(declared, one) || /^~/.test(one.name?.text ?? ""));
  const isOnItsOwnLine = declared.role === "local" && view.at(at + 1).startsLine && isInCapitals(word.text);
  if (isOnlyType && !isSpecial && !isOnItsOwnLine) return false;
  return isSpecial || !isDeclared(file, word.text);
}

/** The call of an unknown macro on the line above may be the start of this declaration. */
function unknownAbove({ located, declaration }: Declared, file: ParsedFile): Token | null {
  const { outline, previous: above, statement } = located;
  if (above?.kind !== "macro" || declaration.front !== statement.first) return null;
  const word = outline.view.at(above.first);
  return looksLikeMacro(word.text) && !file.macroAt(word) && !file.useAt(word) ? word : null;
}

/**
 * The places in the text for the points of all variants. Null when some configuration would get the attribute twice, as
 * with `static` under an `#if` before the rest of a declaration.
 */
export function placesOf(points: readonly InsertionPoint[], file: ParsedFile): Place[] | null {
  const distinct = [...new Map(points.map((point) => [point.token, point])).values()];
  const isSound = points.every(({ view, token }) =>
    distinct.every((other) => other.token === token || view.find(other.token) < 0),
  );
  if (!isSound) return null;
  return distinct.map(({ token, side }) => ({
    offset: side === "before" ? startOf(token, file) : endOf(token, file),
    side,
  }));
}

/** A wrapper's own tokens are not in the view, and an attribute goes outside them. */
function startOf(token: Token, { lexed, variants }: ParsedFile): number {
  let first = token;
  for (
    let previous = lexed.tokens.get(first.index - 1);
    previous && variants.hidden.has(previous) && previous.text !== ")";
  ) {
    first = previous;
    previous = lexed.tokens.get(first.index - 1);
  }
  return first.start;
}

function endOf(token: Token, { lexed, variants }: ParsedFile): number {
  const next = lexed.tokens.get(token.index + 1);
  return next?.text === ")" && variants.hidden.has(next) ? next.end : token.end;
}

/** The `#if` with which the declaration of a name starts; null when it starts with none. */
export function conditionalOpening(points: readonly InsertionPoint[], name: Token): Directive | null {
  const first = points.reduce((a, b) => (b.token.start < a.token.start ? b : a)).token;
  const opening = branchesAround(first.branch).findLast((branch) => !liesIn(name.branch, branch))?.conditional
    .branches[0]?.open;
  const isAllBefore = points.every(
    ({ view, token, side }) => side === "before" && view.at(view.find(token) - 1).end <= (opening?.start ?? 0),
  );
  return opening && isAllBefore && opening.branch === name.branch ? opening : null;
}
