import type { Span } from "../files/source-file.js";
import type { LexedFile } from "../lexer/lexed-file.js";
import { onlySilences } from "./comment-wording.js";
import { tokensAround } from "./tokens-around.js";
import { blanksAfter, endsItsLine, startsItsLine, widthOf } from "./white-space.js";

/** Whether all that the comments in a span say is that the code in `subject` silences a warning. */
export function isSilencingComment(file: LexedFile, comment: Span, subject: Span): boolean {
  const names = tokensAround(file, subject.start).in(subject);
  return onlySilences(
    file.slice(comment),
    names.map((token) => token.text),
  );
}

/** The comment that follows `offset` on its line, then those that continue it in the same column of the next lines. */
export function commentsBeside(file: LexedFile, offset: number): Span[] {
  const { source } = file;
  const columnOf = ({ start }: Span): number => widthOf(source, source.text.slice(source.lineAt(start).start, start));
  const comments: Span[] = [];
  for (let from = offset; ;) {
    const start = blanksAfter(source.text, from);
    const [comment] = file.commentsIn({ start, end: start + 1 });
    if (!comment || columnOf(comment) !== columnOf(comments[0] ?? comment)) return comments;
    comments.push(comment);
    if (!endsItsLine(source, comment.end)) return comments;
    from = source.lineAt(comment.end).next;
  }
}

/** The comments that have the lines right above `line` to themselves. */
export function commentsAbove(file: LexedFile, line: number): Span | null {
  const { source } = file;
  let block: Span | null = null;
  for (let below = line; below > 1;) {
    const above = source.line(below - 1);
    const comment = file.commentBefore(above.end);
    if (!comment || comment.end <= above.start || comment.end > above.end) break;
    if (!startsItsLine(source, comment.start) || !endsItsLine(source, comment.end)) break;
    if (file.directiveAt(comment.start)) break;
    block = { start: comment.start, end: (block ?? comment).end };
    below = source.lineAt(comment.start).number;
  }
  return block;
}
