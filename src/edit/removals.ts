import type { Span } from "../files/source-file.js";
import { isWordCharacter } from "../lexer/characters.js";
import { commentsBeside, isSilencingComment } from "./comments.js";
import { keepCommentsBeside } from "./comments-beside.js";
import type { EditBuilder, Removal } from "./edit-builder.js";
import { defineAround } from "./tokens-around.js";
import { backslashOf, blanksAfter, blanksBefore, endsItsLine, indentAt, startsItsLine } from "./white-space.js";

/** Takes each removal out together with its own white space, or with its line when nothing else stands there. */
export function applyRemovals(builder: EditBuilder, removals: readonly Removal[]): void {
  const { file } = builder;
  const { source } = file;
  const commented: Removal[] = [];
  for (const removal of joinNeighbours(source.text, removals)) {
    if (removal.kind === "definition") {
      if (startsItsLine(source, removal.start)) builder.deleteLines(removal, removal.kind);
      else builder.replace({ start: blanksBefore(source.text, removal.start), end: removal.end }, "");
      continue;
    }
    const code = withoutTrailingComments(builder, removal);
    const comment = code.kind === "statement" ? commentsBeside(file, code.end).at(-1) : undefined;
    const beside = comment && endsItsCode(builder, comment.end) ? { start: code.end, end: comment.end } : null;
    const whole = beside && isSilencingComment(file, beside, code) ? { ...code, end: beside.end } : code;
    if (commentsToSave(builder, code).length > 0) removeExactly(builder, whole);
    else if (fillsItsLines(builder, whole)) builder.deleteLines(whole, code.kind);
    else if (beside && whole === code && startsItsLine(source, code.start)) commented.push(code);
    else removeWithinLine(builder, whole);
  }
  keepCommentsBeside(builder, commented);
}

/** Takes out the span and no white space. The comments in it stay. */
export function removeExactly(builder: EditBuilder, span: Span): void {
  const { source } = builder.file;
  const saved = commentsToSave(builder, span).map((comment) => builder.file.slice(comment));
  const lineBreak = source.endingAt(span.start) + indentAt(source, span.start);
  const text = saved.map((comment, i) => {
    const isLast = i === saved.length - 1;
    if (comment.startsWith("//")) return isLast && endsItsLine(source, span.end) ? comment : comment + lineBreak;
    const touchesWord = isWordCharacter(source.text.charCodeAt(span.end));
    return isLast && !touchesWord ? comment : `${comment} `;
  });
  builder.replace(span, text.join("") || separator(source.text, span));
}

function commentsToSave(builder: EditBuilder, span: Span): Span[] {
  return builder.file.commentsIn(span).filter((comment) => !isSilencingComment(builder.file, comment, span));
}

function separator(text: string, { start, end }: Span): string {
  return isWordCharacter(text.charCodeAt(start - 1)) && isWordCharacter(text.charCodeAt(end)) ? " " : "";
}

function joinNeighbours(text: string, removals: readonly Removal[]): Removal[] {
  const joined: Removal[] = [];
  for (const removal of removals.toSorted((a, b) => a.start - b.start)) {
    const last = joined.at(-1);
    if (!last || blanksAfter(text, last.end) < removal.start) joined.push(removal);
    else {
      const names = [...(last.names ?? []), ...(removal.names ?? [])];
      joined[joined.length - 1] = { ...last, end: Math.max(last.end, removal.end), names };
    }
  }
  return joined;
}

/** The span of a `#pragma` runs to the end of its line, past any comment. */
function withoutTrailingComments({ file }: EditBuilder, removal: Removal): Removal {
  let end = blanksBefore(file.source.text, removal.end);
  for (const comment of file.commentsIn(removal).reverse()) {
    if (comment.end >= end) end = blanksBefore(file.source.text, comment.start);
  }
  return end > removal.start ? { ...removal, end } : removal;
}

/** Whether nothing follows on the line, except for the backslash of a macro's body. */
function endsItsCode({ file }: EditBuilder, offset: number): boolean {
  const { source } = file;
  if (endsItsLine(source, offset)) return true;
  return (
    blanksAfter(source.text, offset) === backslashOf(source, source.lineAt(offset)) && !!defineAround(file, offset)
  );
}

function fillsItsLines(builder: EditBuilder, span: Span): boolean {
  const { source } = builder.file;
  if (!startsItsLine(source, span.start) || !endsItsCode(builder, span.end)) return false;
  if (defineAround(builder.file, span.start)) return true;
  // After a backslash, the next line would take this one's place in the joined line.
  const above = source.lineAt(span.start).number - 1;
  return above < 1 || backslashOf(source, source.line(above)) === null;
}

function removeWithinLine(builder: EditBuilder, removal: Removal): void {
  const span = withOwnBlanks(builder, removal);
  builder.replace(span, separator(builder.file.source.text, span));
}

/** A removal takes the blanks that follow it, unless what is left reads better another way. */
function withOwnBlanks(builder: EditBuilder, removal: Removal): Span {
  const { source } = builder.file;
  const before = blanksBefore(source.text, removal.start);
  const after = blanksAfter(source.text, removal.end);
  const previous = source.text.charAt(before - 1);
  const next = source.text.charAt(after);
  const withBothSides = { start: before, end: after };
  const withFollowing = { start: removal.start, end: after };
  if (endsItsLine(source, removal.end) || (previous === "{" && next === "}")) return withBothSides;
  // `{run(); (void)x;}` has no blank before its brace, and gets none.
  const touchesBrace = next === "}" && after === removal.end && !startsItsLine(source, removal.start);
  if (removal.kind !== "attribute") return touchesBrace ? withBothSides : withFollowing;

  const closerFollows = ";,)".includes(next);
  if (startsItsLine(source, removal.start)) {
    // The rest of the line goes up to its declaration.
    const lineAbove = closerFollows || "{=".includes(next) ? endOfLineAbove(builder, removal.start) : null;
    return lineAbove === null ? withFollowing : { start: lineAbove, end: closerFollows ? after : removal.end };
  }
  if (closerFollows && previous !== ":") return withBothSides;
  const touchesPrevious = before === removal.start && !"*&(<".includes(previous);
  return touchesPrevious ? removal : withFollowing;
}

/** Where the code above ends, when `offset` starts a line that can be joined to it. */
export function endOfLineAbove(builder: EditBuilder, offset: number): number | null {
  const { source } = builder.file;
  if (!startsItsLine(source, offset)) return null;
  const above = builder.nearestKeptLine(source.lineAt(offset).number - 1, -1);
  if (above < 1) return null;
  const end = blanksBefore(source.text, source.line(above).end);
  return builder.file.tokenBefore(end)?.end === end ? end : null;
}
