import type { SourceFile, Span } from "../files/source-file.js";
import type { LexedFile } from "../lexer/lexed-file.js";
import type { Change } from "../model/change.js";
import { blanksBefore, startsItsLine } from "./white-space.js";

/** One line of a comment. */
interface CommentLine {
  readonly number: number;
  /** Its words, without the marks that open, continue or close the comment. */
  readonly content: Span;
  readonly text: string;
  /** Deleting the line leaves the comment's `/*` and `*\/`, and all code, in place. */
  readonly isDeletable: boolean;
}

const MARGIN = /^[ \t]*(?:\/\/+!?|\/\*+!?|\*+(?!\/))?[ \t]*/;
const PARAM_ENTRY = /^[@\\]param(?:\s*\[[\w, ]*\])?\s+(\w+)(?=[\s:]|$)/;
/** Doxygen's commands for a word or a phrase. Any other ends the paragraph. */
const OPENS_A_SECTION = /^[@\\](?!(?:[abcenp]|em|ref|link|endlink)\b)[\w{}]/;
const LATER_SECTION = /\s[@\\](?:t?param|returns?|retval|throws?|note|see|sa)\b/;

/**
 * The changes that take the `\param` entry of `name`, with its continuation lines, out of the comments in a span.
 * There are none if the entry is missing or shares a line with another.
 */
export function removeParamEntry(file: LexedFile, comments: Span, name: string): Change[] {
  const { source } = file;
  const { path } = source;
  const lines = file.commentsIn(comments).flatMap((comment) => linesOf(source, comment));
  const index = lines.findIndex(({ text }) => PARAM_ENTRY.exec(text)?.[1] === name);
  const first = lines[index];
  if (!first) return [];
  const neighbour = (at: number): CommentLine | undefined =>
    lines[at]?.number === first.number + at - index ? lines[at] : undefined;
  let end = index + 1;
  while (neighbour(end)?.text && !OPENS_A_SECTION.test(neighbour(end)?.text ?? "")) end++;
  const entry = lines.slice(index, end);
  const last = entry.at(-1) ?? first;
  if (entry.some(({ text }) => LATER_SECTION.test(text))) return [];

  if (!entry.every((line) => line.isDeletable)) {
    if (source.text.startsWith("//", file.commentBefore(first.content.start)?.start)) return [];
    const start = blanksBefore(source.text, first.content.start);
    return [{ kind: "replace", path, start, end: last.content.end, text: "" }];
  }
  // The empty line that set the entry apart goes too, when another follows or the comment ends.
  const above = neighbour(index - 1);
  const top = above?.text === "" && above.isDeletable && !neighbour(end)?.text ? above : first;
  return [
    { kind: "replace", path, start: source.line(top.number).start, end: source.line(last.number).next, text: "" },
  ];
}

function linesOf(source: SourceFile, comment: Span): CommentLine[] {
  const isBlock = source.text.startsWith("/*", comment.start);
  const [first, last] = [source.lineAt(comment.start).number, source.lineAt(comment.end).number];
  return Array.from({ length: last - first + 1 }, (_, index) => {
    const line = source.line(first + index);
    const from = Math.max(line.start, comment.start);
    const whole = source.text.slice(from, Math.min(line.end, comment.end)).replace(isBlock ? /\*+\/$/ : /$/, "");
    const margin = MARGIN.exec(whole)?.[0].length ?? 0;
    const text = whole.slice(margin).trimEnd();
    const isInside = line.number > first && line.number < last;
    return {
      number: line.number,
      content: { start: from + margin, end: from + margin + text.length },
      text,
      isDeletable: isBlock ? isInside : first === last && startsItsLine(source, comment.start),
    };
  });
}
