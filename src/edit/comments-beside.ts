import type { Span } from "../files/source-file.js";
import { isReadByTool, commentWords } from "./comment-wording.js";
import { commentsBeside } from "./comments.js";
import type { EditBuilder, Removal } from "./edit-builder.js";
import { blanksAfter, blanksBefore, endsItsLine, indentAt } from "./white-space.js";

/** A comment that takes the place of its markers, and the names that they were about. */
interface KeptComment {
  readonly comment: Span;
  readonly names: string[];
  readonly line: number;
}

const COMMENT_OPENER = /^\/(?:\/+|\*+)!?<?[ \t]*/;

/**
 * Removes markers that have only a comment beside them. The comment moves to the end of the local's declaration, or
 * else stays and gains the names that it was about.
 */
export function keepCommentsBeside(builder: EditBuilder, markers: readonly Removal[]): void {
  const { file } = builder;
  const { source } = file;
  const kept: KeptComment[] = [];
  for (const marker of markers) {
    const [comment, ...continuation] = commentsBeside(file, marker.end);
    if (!comment) continue;
    const text = file.slice(comment);
    const line = source.lineAt(marker.start).number;
    const names = isReadByTool(text) ? [] : (marker.names ?? []).map(({ name }) => name);
    const canMove =
      names.length > 0 && continuation.length === 0 && !/[\r\n]/.test(text) && endsItsLine(source, comment.end);
    const previous = kept.at(-1);
    const repeats =
      previous && previous.line === builder.nearestKeptLine(line - 1, -1) && file.slice(previous.comment) === text;
    const declarationEnd = canMove ? freeDeclarationEnd(builder, marker) : null;

    if (declarationEnd !== null) {
      const gap = file.slice({ start: marker.end, end: comment.start }) === "  " ? "  " : " ";
      builder.replace({ start: declarationEnd, end: blanksAfter(source.text, declarationEnd) }, gap + text);
      builder.deleteLines(marker, "statement");
    } else if (canMove && repeats) {
      previous.names.push(...names);
      builder.deleteLines(marker, "leftover");
    } else {
      builder.replace({ start: marker.start, end: comment.start }, "");
      const indent = indentAt(source, marker.start);
      for (const { start } of continuation)
        builder.replace({ start: blanksBefore(source.text, start), end: start }, indent);
      kept.push({ comment, names, line });
      const whole = file.slice({ start: comment.start, end: (continuation.at(-1) ?? comment).end });
      if (/warn|compiler|complain|silenc|suppress/i.test(whole)) builder.staleComments.push(comment);
    }
  }
  for (const { comment, names } of kept) addNames(builder, comment, names);
}

/** Where the declaration of the marker's one name ends, if nothing follows it on that line. */
function freeDeclarationEnd({ file, edits }: EditBuilder, { names = [] }: Removal): number | null {
  const end = names.length === 1 ? names[0]?.declarationEnd : undefined;
  if (end === undefined || !endsItsLine(file.source, end)) return null;
  return edits.some((edit) => edit.start === end) ? null : end;
}

function addNames(builder: EditBuilder, comment: Span, names: readonly string[]): void {
  const text = builder.file.slice(comment);
  const words = new Set(commentWords(text));
  // "a" and "I" are more often English than names.
  if (names.every((name) => words.has(name) && !/^[aI]$/.test(name))) return;
  const opener = COMMENT_OPENER.exec(text)?.[0] ?? "";
  if (words.size > 0) builder.insert(comment.start + opener.length, `${[...new Set(names)].join(", ")}: `);
}
