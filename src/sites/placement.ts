import type { Change } from "../model/change.js";
import type { Reason } from "../model/finding.js";
import { indentAt } from "../edit/white-space.js";
import { isDeclared } from "../semantics/names/symbols.js";
import { skipAttribute } from "../lexer/attributes.js";
import type { Declarator } from "../parser/declarations.js";
import { type Declared, isConstructor } from "../parser/declared.js";
import { branchesAround, liesIn, type Token } from "../lexer/token.js";
import type { View } from "../lexer/view.js";
import { isInCapitals, isKeyword, looksLikeMacro } from "../lexer/words.js";
import type { Context } from "./context.js";
import { keep } from "../rule-api/rule.js";

/** The token at which an attribute goes in one reading. */
export interface InsertionPoint {
  readonly view: View;
  readonly token: Token;
  readonly side: "before" | "after";
}

export function afterName({ located }: Declared, { name }: Declarator): InsertionPoint | null {
  const { view } = located.outline;
  return name && { view, token: view.at(name.last), side: "after" };
}

/** First in the declaration, unless a macro there may hold something that must come before an attribute. */
export function front(declared: Declared, context: Context): InsertionPoint | Reason {
  const { view } = declared.located.outline;
  const point: InsertionPoint = { view, token: view.at(declared.declaration.front), side: "before" };
  if (declared.role === "parameter") return point;
  const unknown = unknownAbove(declared, context);
  if (unknown) return unknownMacro(unknown);
  const { file } = context;
  const { front, declarators, last, type } = declared.declaration;
  const end = declarators[0]?.first ?? last + 1;
  for (let at = front; at < end; at = Math.max(skipAttribute(view, at), view.skipCall(at))) {
    const word = view.at(at);
    if (skipAttribute(view, at) > at) continue;
    if (word.kind !== "word" || isKeyword(word.text)) break;
    const macro = file.macroAt(word);
    if (!macro) return mayBeMacro(at, declared, context) ? unknownMacro(word) : point;
    const { keywords, role, isEmpty } = file.traitsOf(macro, word);
    const hidden = ["linkage", "template", ";", "{", "}"].find((keyword) => keywords.has(keyword));
    if (hidden || role === "statement") {
      const what = { linkage: 'extern "C"', template: "a template head" }[hidden ?? ""] ?? "another declaration";
      return keep("macro-hides-prefix", `\`${word.text}\` hides ${what}, which must come before an attribute`);
    }
    if (isEmpty && at === front && standsAlone(view, at, context))
      return { view, token: view.at(view.skipCall(at)), side: "before" };
    if (at === type?.first) break;
  }
  return point;
}

function unknownMacro(word: Token): Reason {
  return keep(
    "unknown-macro",
    `\`${word.text}\` has no definition in reach, and may be an export macro, hide extern "C", or be a statement of its own`,
  );
}

/** An empty macro with a blank line below it is no part of the declaration. */
function standsAlone(view: View, at: number, { file }: Context): boolean {
  const { source } = file.lexed;
  return source.lineAt(view.at(view.skipCall(at)).start).number > source.lineAt(view.at(at).start).number + 1;
}

/** Whether the word with no definition at the front of a declaration is something other than its type. */
function mayBeMacro(at: number, declared: Declared, { file }: Context): boolean {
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
function unknownAbove({ located, declaration }: Declared, { file }: Context): Token | null {
  const { outline, previous: above, statement } = located;
  if (above?.kind !== "macro" || declaration.front !== statement.first) return null;
  const word = outline.view.at(above.first);
  return looksLikeMacro(word.text) && !file.macroAt(word) && !file.useAt(word) ? word : null;
}

/**
 * The changes that put an attribute at the points of all readings. Null when some configuration would get it twice, as
 * with `static` under an `#if` before the rest of a declaration.
 */
export function attachAt(
  points: readonly InsertionPoint[],
  attribute: string,
  from: number,
  { file }: Context,
): Change[] | null {
  const distinct = [...new Map(points.map((point) => [point.token, point])).values()];
  const isSound = points.every(({ view, token }) =>
    distinct.every((other) => other.token === token || view.find(other.token) < 0),
  );
  if (!isSound) return null;
  return distinct.map(({ token, side }) => {
    const offset = side === "before" ? startOf(token, file) : endOf(token, file);
    return { kind: "attach", path: file.path, place: { offset, side }, attribute, from };
  });
}

/** A wrapper's own tokens are not in the view, and an attribute goes outside them. */
function startOf(token: Token, { lexed, variants }: Context["file"]): number {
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

function endOf(token: Token, { lexed, variants }: Context["file"]): number {
  const next = lexed.tokens.get(token.index + 1);
  return next?.text === ")" && variants.hidden.has(next) ? next.end : token.end;
}

/** Puts an attribute on a line of its own, above the `#if` with which a declaration starts. Null when it starts with none. */
export function attachAbove(
  points: readonly InsertionPoint[],
  name: Token,
  attribute: string,
  { file }: Context,
): Change[] | null {
  const { lexed } = file;
  const first = points.reduce((a, b) => (b.token.start < a.token.start ? b : a)).token;
  const opening = branchesAround(first.branch).findLast((branch) => !liesIn(name.branch, branch))?.conditional
    .branches[0]?.open;
  const isAllBefore = points.every(
    ({ view, token, side }) => side === "before" && view.at(view.find(token) - 1).end <= (opening?.start ?? 0),
  );
  if (!opening || !isAllBefore || opening.branch !== name.branch) return null;
  const { start } = lexed.source.lineAt(opening.start);
  const text = indentAt(lexed.source, name.start) + attribute + lexed.source.endingAt(start);
  return [{ kind: "replace", path: file.path, start, end: start, text }];
}

/** Whether the word in an attribute's brackets would be expanded as a macro. */
export function nameIsMacro(
  words: readonly string[],
  hasArguments: boolean,
  at: Token,
  { file }: Context,
): Reason | null {
  const { project, id } = file;
  const lookup = file.macrosAt(at.start);
  const word = words.find((text, i) => {
    const macro = lookup(text);
    // Whatever includes a header may have defined the macro first.
    if (!macro || (macro.source === "project" && project.includes.isUnit(id)))
      return text === "noreturn" && includesStdNoreturn(file);
    return macro.definitions.some(({ parameters }) => !parameters || (hasArguments && i === words.length - 1));
  });
  return word === undefined
    ? null
    : keep("attribute-is-a-macro", `\`${word}\` is a macro here, and would be expanded inside the brackets`);
}

function includesStdNoreturn({ project, id }: Context["file"]): boolean {
  const includers = project.remember("include stdnoreturn.h", () =>
    project.index
      .including("stdnoreturn.h")
      .filter((file) => project.index.includeTargets(file).includes("<stdnoreturn.h")),
  );
  return includers.some((file) => project.includes.reaches(id, file) || project.includes.reaches(file, id));
}
