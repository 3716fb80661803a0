import type { Place } from "../../model/change.js";
import type { Reason } from "../../model/finding.js";
import { because, unlockedByDefines } from "../../model/reasons.js";
import { branchesAround, type Directive, liesIn, type Token } from "../../lexer/token.js";
import type { ViewPosition } from "../../lexer/view.js";
import { isInCapitals, isKeyword, looksLikeMacro, PRAGMA_OPERATORS } from "../../lexer/words.js";
import type { ExpandedView } from "../../preprocessor/expanded-view.js";
import { type Declared, isConstructor } from "../../parser/declared.js";
import { skipDecorations } from "../../parser/names.js";
import type { Declarator } from "../../parser/syntax.js";
import { isDeclared } from "../names/symbols.js";
import type { ParsedFile } from "../parsed-file.js";

/** Where an attribute goes in one variant. */
export interface InsertionPoint {
  readonly view: ExpandedView;
  /** The file's token at which it goes. */
  readonly token: Token;
  readonly side: "before" | "after";
  /** The macros before that token that have made nothing yet, the earliest first. It may go before those too. */
  readonly emptyMacros?: readonly Token[];
}

/** Null when a macro makes both this token and the next. */
export function after(view: ExpandedView, position: ViewPosition): InsertionPoint | null {
  const token = view.at(position);
  const last = token.origin ? view.written.find(({ end }) => end === token.end) : token;
  return last && view.canInsertAfter(position) ? { view, token: last, side: "after" } : null;
}

/** Null when a macro makes both this token and the one before. */
export function before(view: ExpandedView, position: ViewPosition): InsertionPoint | null {
  const emptyMacros = view.tokensToInsertBefore(position);
  const token = emptyMacros.pop();
  return token ? { view, token, side: "before", emptyMacros } : null;
}

export function afterName({ located }: Declared, { name }: Declarator): InsertionPoint | null {
  return name && after(located.outline.view, name.last);
}

export function insideMacro(view: ExpandedView, position: ViewPosition): Reason {
  const token = view.at(position);
  const { text } = token.origin?.use ?? view.expanded.fixedArguments.get(token) ?? token;
  return because("declared-by-macro", `the place of the attribute lies inside what \`${text}\` expands to`);
}

/** First in the declaration, unless a macro there may hold something that must come before an attribute. */
export function front(declared: Declared, file: ParsedFile): InsertionPoint | Reason {
  const { view, roles } = declared.located.outline;
  const { first, front, declarators, last, specifiers } = declared.declaration;
  const point = before(view, front);
  const macro = view.at(front - 1).origin?.use;
  if (macro && front > first && (!point || view.at(front - 1).kind === "literal")) {
    const what =
      view.at(front - 1).kind === "literal"
        ? 'extern "C"'
        : specifiers.has("template")
          ? "a template head"
          : "a keyword";
    return because("macro-hides-prefix", `\`${macro.text}\` hides ${what}, which must come before an attribute`);
  }
  if (!point) return insideMacro(view, front);
  if (declared.role === "parameter") return point;
  const unknown = unknownAbove(declared);
  const at = skipDecorations(view, front, roles);
  const isName = at < (declarators[0]?.first ?? last + 1) && view.isWord(at) && !isKeyword(view.text(at));
  const leading = isName && mayBeMacro(at, declared, file) ? at : null;
  const word = unknown ?? leading;
  if (word === null) return point;
  // Once the first is known to be empty, the next stands at the front.
  const following = declared.declaration.guessedMacros.filter(
    (one) => one >= at && one < (declared.declaration.type?.first ?? declarators[0]?.first ?? 0),
  );
  return unknownMacros([word, ...(leading === null ? [] : [leading, ...following])], view);
}

function unknownMacros(positions: readonly ViewPosition[], view: ExpandedView): Reason {
  // An empty macro with arguments would be taken for a marker.
  const defines = new Set(
    positions.map((at) => view.text(at) + (view.text(at + 1) === "(" ? "(...)=__attribute__(())" : "=")),
  );
  return unlockedByDefines(
    "unknown-macro",
    `\`${view.text(positions[0] ?? -1)}\` has no definition in reach, and may be an export macro, hide extern "C", or be a statement of its own`,
    "Pass its header with -I. Or, if an attribute may stand before it",
    [...defines],
  );
}

/** Whether the word with no definition at the front of a declaration is something other than its type. */
function mayBeMacro(at: number, declared: Declared, file: ParsedFile): boolean {
  const { view } = declared.located.outline;
  const { guessedMacros, declarators, type } = declared.declaration;
  const word = view.at(at);
  // A macro's own definition may spell a keyword of another compiler, such as `__global`.
  if (word.origin && /^__[a-z]+$/.test(word.text)) return false;
  const isOnlyType = at === type?.first && !guessedMacros.includes(at);
  const isSpecial = declarators.some((one) => isConstructor(declared, one) || /^~/.test(one.name?.text ?? ""));
  const isOnItsOwnLine = declared.role === "local" && view.at(at + 1).startsLine && isInCapitals(word.text);
  if (isOnlyType && !isSpecial && !isOnItsOwnLine) return false;
  return isSpecial || !isDeclared(file, word.text);
}

/** The call of an unknown macro on the line above may be the start of this declaration. */
function unknownAbove({ located, declaration }: Declared): ViewPosition | null {
  const { outline, statement } = located;
  let above = located.previous;
  while (above?.kind === "macro" && PRAGMA_OPERATORS.has(outline.view.text(above.first)))
    above = outline.locate(above.first).previous;
  if (above?.kind !== "macro" || declaration.front !== statement.first) return null;
  return looksLikeMacro(outline.view.text(above.first)) ? above.first : null;
}

/**
 * The places in the text for the points of all variants. Null when some configuration would get the attribute twice or in
 * a wrong place, as with `static` under an `#if` before the rest of a declaration.
 */
export function placesOf(points: readonly InsertionPoint[], file: ParsedFile): Place[] | null {
  const allows = ({ token, emptyMacros = [] }: InsertionPoint, one: Token): boolean =>
    one === token || emptyMacros.includes(one);
  const suitsAll = (one: Token): boolean => points.every((point) => allows(point, one) || !point.view.shows(one));
  const chosen = new Map<Token, InsertionPoint["side"]>();
  for (const { token, emptyMacros = [], side } of points) {
    const options = [...emptyMacros, token];
    const start = Math.max(
      0,
      options.findLastIndex((one, i) => i > 0 && followsBlankLine(one, file)),
    );
    const found = [...options.slice(start), ...options.slice(0, start).reverse()].find(suitsAll);
    if (!found) return null;
    chosen.set(found, side);
  }
  if (points.some(({ view }) => [...chosen.keys()].filter((token) => view.shows(token)).length > 1)) return null;
  return [...chosen].map(([token, side]) => ({
    offset: side === "before" ? startOf(token, file) : endOf(token, file),
    side,
  }));
}

/** An empty macro with a blank line below it is no part of the declaration. */
function followsBlankLine({ start }: Token, { lexed }: ParsedFile): boolean {
  const { source } = lexed;
  return source.lineAt(start).number > source.lineAt(lexed.tokenBefore(start)?.start ?? start).number + 1;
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
    ({ view, token, side }) =>
      side === "before" && (view.written[view.written.indexOf(token) - 1]?.end ?? 0) <= (opening?.start ?? 0),
  );
  return opening && isAllBefore && opening.branch === name.branch ? opening : null;
}
