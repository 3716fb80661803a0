import type { Span } from "../files/source-file.js";
import { hintsAtMarker } from "./comment-wording.js";
import { commentsAbove, isSilencingComment } from "./comments.js";
import type { EditBuilder, LineRange } from "./edit-builder.js";
import { startsItsLine } from "./white-space.js";

const SPEAKS_OF_THE_FILE =
  /copyright|licen[cs]e|SPDX|[@\\](?:file|[{}]|\w*group|name|(?:end)?cond)|clang-format|NOLINT[BE]/i;
const SPEAKS_OF_A_MARKER = /unused|unreferenced|(?:never|not?)\W*return|deprecat|fall\w*\W*thr|discard|ignor/i;
/** A blank line, another comment, or the end of a branch. */
const ENDS_A_PARAGRAPH = /^(?:$|\/[/*]|#\s*(?:endif|else|elif))/;
const ENDS_A_SENTENCE = /(?:[.!?]|\*\/|^\W*)\s*$/;

/** Deletes the comments above deleted lines that speak of nothing else. */
export function removeCommentsAbove(builder: EditBuilder): void {
  for (const run of builder.deletedRuns()) {
    const comment = commentsAbove(builder.file, run[0]);
    if (!comment || builder.deletedLines.get(run[0]) === "leftover") continue;
    const needless = needlessPart(builder, comment, run);
    if (needless) builder.deleteLines(needless, "leftover");
  }
}

/** Notes the comments that stay above a deleted marker or definition and seem to explain it. */
export function noteStaleCommentsAbove(builder: EditBuilder): void {
  const { file } = builder;
  for (const run of builder.deletedRuns()) {
    const comment = builder.deletedLines.get(run[0]) === "leftover" ? null : commentsAbove(file, run[0]);
    if (!comment) continue;
    const text = file.slice(comment);
    const isStale = builder.deletes(run, "definition")
      ? SPEAKS_OF_A_MARKER.test(text) && !SPEAKS_OF_THE_FILE.test(text)
      : builder.deletes(run, "statement") &&
        (hintsAtMarker(text) ? !markerStaysBelow(builder, run) : losesItsParagraph(builder, run));
    if (isStale) builder.staleComments.push(comment);
  }
}

/** Whether the deleted lines were all the code under the comment, which now seems to speak of what follows the gap. */
function losesItsParagraph(builder: EditBuilder, [, last]: LineRange): boolean {
  return builder.isBlankLine(last + 1) && /^\s*[^\s}#]/.test(builder.lineText(last + 2));
}

function spanOfLines({ file: { source } }: EditBuilder, [first, last]: LineRange): Span {
  return { start: source.line(first).start, end: source.line(last).end };
}

function needlessPart(builder: EditBuilder, block: Span, run: LineRange): Span | null {
  const { file } = builder;
  if (builder.deletes(run, "definition")) return describesOnly(builder, block, run) ? block : null;
  if (!builder.deletes(run, "statement") || markerStaysBelow(builder, run)) return null;
  // The block may open with other sentences, which stay.
  const comments = file.commentsIn(block);
  const first = comments.find(({ start }, index) => {
    const previous = comments[index - 1];
    const opensSentence =
      !previous || (startsItsLine(file.source, start) && ENDS_A_SENTENCE.test(file.slice(previous)));
    return opensSentence && isSilencingComment(file, { start, end: block.end }, spanOfLines(builder, run));
  });
  return first ? { start: first.start, end: block.end } : null;
}

/** Whether the next line starts with a marker that stays, of the same spelling as the one that is deleted. */
function markerStaysBelow(builder: EditBuilder, run: LineRange): boolean {
  const { file } = builder;
  const spelling = file.tokensIn(spanOfLines(builder, run)).slice(0, 2);
  const tokens = file.tokensIn(file.source.line(run[1] + 1));
  const [first] = tokens;
  if (!first || spelling.length === 0 || spelling.some(({ text }, i) => text !== tokens[i]?.text)) return false;
  return !builder.edits.some(({ start, end }) => start <= first.start && first.start < end);
}

/** Whether a comment above deleted definitions speaks of them alone, and not of the file or of the lines that follow. */
function describesOnly(builder: EditBuilder, comment: Span, run: LineRange): boolean {
  const { file } = builder;
  const text = file.slice(comment);
  if (SPEAKS_OF_THE_FILE.test(text)) return false;
  const directives = file.directivesIn(spanOfLines(builder, run));
  const names = directives.flatMap(({ name, operand }) => (name === "define" && operand) || []);
  const isOnTopic = SPEAKS_OF_A_MARKER.test(text) || names.some((name) => text.includes(name));
  // Above an `#include` stands, as often as not, a heading for all that follows.
  if (directives.every(({ name }) => name === "include") && !isOnTopic) return false;
  const opensFile = file.source.lineAt(comment.start).number === 1;
  const below = builder.lineText(run[1] + 1).trim();
  if (ENDS_A_PARAGRAPH.test(below)) return !opensFile || isOnTopic || /warning|attribute/i.test(text);
  // It may be the heading of a group, of which a macro stays.
  const neighbour = /^#\s*define\s+(\w+)/.exec(below)?.[1];
  if (neighbour === undefined) return isOnTopic && !below.startsWith("#");
  return isOnTopic && !text.includes(neighbour) && !SPEAKS_OF_A_MARKER.test(neighbour) && !/macros|,| and /i.test(text);
}
