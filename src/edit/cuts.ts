import type { Span } from "../files/source-file.js";
import { isWordCharacter } from "../lexer/characters.js";
import { onlySilences } from "./comments.js";
import type { Cut, Draft } from "./draft.js";
import { blanksAfter, blanksBefore, endsItsLine, indentAt, startsItsLine } from "./white-space.js";

/** Takes each cut out together with its own white space, or with its line when nothing else stands there. */
export function sweepCuts(draft: Draft, cuts: readonly Cut[]): void {
  const { source } = draft.file;
  for (const cut of joinNeighbours(source.text, cuts)) {
    if (cut.kind === "definition") {
      if (startsItsLine(source, cut.start)) draft.deleteLines(cut, cut.kind);
      else draft.replace({ start: blanksBefore(source.text, cut.start), end: cut.end }, "");
      continue;
    }
    const whole = cut.kind === "statement" ? withSilencingComment(draft, cut) : cut;
    if (commentsToSave(draft, whole).length > 0) cutExactly(draft, whole);
    else if (fillsItsLines(draft, whole)) draft.deleteLines(whole, cut.kind);
    else cutWithinLine(draft, whole);
  }
}

/** Takes out the span and no white space. The comments in it stay. */
export function cutExactly(draft: Draft, span: Span): void {
  const { source } = draft.file;
  const saved = commentsToSave(draft, span).map((comment) => draft.file.slice(comment));
  const lineBreak = source.endingAt(span.start) + indentAt(source, span.start);
  const text = saved.map((comment, i) => {
    const isLast = i === saved.length - 1;
    if (comment.startsWith("//")) return isLast && endsItsLine(source, span.end) ? comment : comment + lineBreak;
    const touchesWord = isWordCharacter(source.text.charCodeAt(span.end));
    return isLast && !touchesWord ? comment : `${comment} `;
  });
  draft.replace(span, text.join("") || separator(source.text, span));
}

function commentsToSave(draft: Draft, span: Span): Span[] {
  return draft.file.commentsIn(span).filter((comment) => !onlySilences(draft.file, comment, span));
}

function separator(text: string, { start, end }: Span): string {
  return isWordCharacter(text.charCodeAt(start - 1)) && isWordCharacter(text.charCodeAt(end)) ? " " : "";
}

function joinNeighbours(text: string, cuts: readonly Cut[]): Cut[] {
  const joined: Cut[] = [];
  for (const cut of cuts.toSorted((a, b) => a.start - b.start)) {
    const last = joined.at(-1);
    if (!last || blanksAfter(text, last.end) < cut.start) joined.push(cut);
    else joined[joined.length - 1] = { ...last, end: Math.max(last.end, cut.end) };
  }
  return joined;
}

function withSilencingComment({ file }: Draft, cut: Cut): Cut {
  const next = blanksAfter(file.source.text, cut.end);
  const [comment] = file.commentsIn({ start: next, end: next + 1 });
  if (!comment || !endsItsLine(file.source, comment.end) || !onlySilences(file, comment, cut)) return cut;
  return { ...cut, end: comment.end };
}

function fillsItsLines(draft: Draft, span: Span): boolean {
  const { source } = draft.file;
  if (!startsItsLine(source, span.start) || !endsItsLine(source, span.end)) return false;
  // After a backslash, the next line would take this one's place in the joined line.
  const above = source.lineAt(span.start).number - 1;
  return above < 1 || !/\\\s*$/.test(draft.lineText(above));
}

function cutWithinLine(draft: Draft, cut: Cut): void {
  const span = withOwnBlanks(draft, cut);
  draft.replace(span, separator(draft.file.source.text, span));
}

/** A cut takes the blanks that follow it, unless what is left reads better another way. */
function withOwnBlanks(draft: Draft, cut: Cut): Span {
  const { source } = draft.file;
  const before = blanksBefore(source.text, cut.start);
  const after = blanksAfter(source.text, cut.end);
  const previous = source.text.charAt(before - 1);
  const next = source.text.charAt(after);
  const withBothSides = { start: before, end: after };
  const withFollowing = { start: cut.start, end: after };
  if (endsItsLine(source, cut.end) || (previous === "{" && next === "}")) return withBothSides;
  if (cut.kind !== "attribute") return withFollowing;

  const closerFollows = ";,)".includes(next);
  if (startsItsLine(source, cut.start)) {
    // The rest of the line goes up to its declaration.
    const lineAbove = closerFollows || "{=".includes(next) ? endOfLineAbove(draft, cut.start) : null;
    return lineAbove === null ? withFollowing : { start: lineAbove, end: closerFollows ? after : cut.end };
  }
  if (closerFollows && previous !== ":") return withBothSides;
  const touchesPrevious = before === cut.start && !"*&(<".includes(previous);
  return touchesPrevious ? cut : withFollowing;
}

/** Where the code above ends, when `offset` starts a line that can be joined to it. */
export function endOfLineAbove(draft: Draft, offset: number): number | null {
  const { source } = draft.file;
  if (!startsItsLine(source, offset)) return null;
  const above = draft.survivor(source.lineAt(offset).number - 1, -1);
  if (above < 1) return null;
  const end = blanksBefore(source.text, source.line(above).end);
  return draft.file.tokenBefore(end)?.end === end ? end : null;
}
