import type { Span } from "../../files/source-file.js";
import { conditionOf } from "../../lexer/conditions.js";
import type { Branch, Token } from "../../lexer/token.js";
import type { View, ViewPosition } from "../../lexer/view.js";
import { type Located, type Outline, parentOf } from "../../parser/outline.js";
import type { Statement } from "../../parser/syntax.js";
import type { Variant } from "../../parser/variants.js";
import { reachesCase } from "./fall-through.js";
import { neighboursOf } from "./next-statements.js";
import type { ParsedFile } from "../parsed-file.js";

/** As in `[[clang::fallthrough]]`. */
const TOKENS_BEFORE_THE_NAME = 4;

/** The place in a block between two statements, or after the last one. */
export interface Gap {
  readonly located: Located;
  readonly position: ViewPosition;
}

/** The gap that lies right before a token. Null when the token is in mid-statement. */
export function gapBefore({ outline, position }: Variant): Gap | null {
  const { view } = outline;
  // A comment in a macro's argument has no place of its own in the expansion.
  if (view.tokensToInsertBefore(position).length === 0) return null;
  if (view.text(position) !== "}") {
    const located = outline.locate(position);
    return !located.control && located.statement.first === position ? { located, position } : null;
  }
  let located = outline.locate(position - 1);
  while (located.control) located = located.control.located;
  return located.scope.content.last === position - 1 ? { located, position } : null;
}

/** The bracket after the nearest `switch`; null outside any. */
export function switchAround(from: Located): ViewPosition | null {
  for (let located: Located | null = from; located; located = parentOf(located)) {
    if (located.control?.clause.keyword === "switch") return located.control.clause.head;
  }
  return null;
}

export function hasFallThroughBeside({ located, position }: Gap, file: ParsedFile): boolean {
  const saysSo = (token: Token): boolean => /^_*fallthrough_*$/.test(token.text) || isFallThroughMacro(token, file);
  const headOf = ({ first, last }: Statement): Token[] =>
    located.outline.view.slice({ first, last: Math.min(last, first + TOKENS_BEFORE_THE_NAME) });
  return [located.siblingBefore(position), located.siblingFrom(position)].some(
    (one) => one && headOf(one).some(saysSo),
  );
}

/**
 * Whether a statement that may come last before a gap holds a fall-through of the same `switch`, at any depth.
 * @param hasCommentIn Whether a comment that may become one starts in a part of the file.
 */
export function mayFollowFallThrough(
  { located, position }: Gap,
  branch: Branch | null,
  file: ParsedFile,
  hasCommentIn: (span: Span) => boolean,
): boolean {
  const { outline } = located;
  const { view } = outline;
  const skip = (statement: Statement): boolean => isBare(statement, view);
  const { statements, orNone } = neighboursOf(file, located, {
    from: position,
    step: -1,
    when: conditionOf(branch),
    skip,
  });
  const first = statements.at(-1)?.first ?? position;
  // A token that a macro made starts where the macro's use does.
  const hasComment = (at: ViewPosition): boolean =>
    hasCommentIn({ start: view.at(at - 1).start, end: view.at(at).start });
  // A comment above the earliest of them always has a statement between it and the gap.
  const mayBeOne = (token: Token, at: ViewPosition): boolean =>
    (token.kind === "word" && /fall_?thr/i.test(token.text)) ||
    isFallThroughMacro(token, file) ||
    ((at > first || orNone) && hasComment(at));
  for (let at = first; at < position; at++)
    if (mayBeOne(view.at(at), at) && switchAround(outline.locate(at)) === switchAround(located)) return true;
  return hasComment(position);
}

/** `;` or `{}`. */
function isBare({ first, last }: Statement, view: View): boolean {
  return last - first < 4 && view.slice({ first, last }).every(({ text }) => [";", "{", "}"].includes(text));
}

function isFallThroughMacro(token: Token, file: ParsedFile): boolean {
  return !token.origin && file.useAt(token)?.meaning.attribute?.kind === "fallthrough";
}

export function followsStatement({ located, position }: Gap): boolean {
  const previous = located.siblingBefore(position);
  return previous !== undefined && previous.kind !== "macro" && previous.kind !== "unparsed";
}

export function followsJump({ located, position }: Gap): boolean {
  return jumpsAway(located.siblingBefore(position), located.outline);
}

export function precedesCase({ located, position }: Gap, branch: Branch | null, file: ParsedFile): boolean {
  return reachesCase(located, position, branch, file);
}

function jumpsAway(statement: Statement | undefined, outline: Outline): boolean {
  if (!statement) return false;
  if (statement.kind === "block") {
    const isEmpty = statement.last === statement.body + 1;
    return !isEmpty && jumpsAway(outline.locate(statement.body + 1).siblings.at(-1), outline);
  }
  if (statement.kind === "control") {
    const { clauses } = statement;
    return clauses.at(-1)?.keyword === "else" && clauses.every(({ body }) => jumpsAway(body.at(-1), outline));
  }
  return statement.kind === "jump";
}
