import type { SourceFile } from "../files/source-file.js";
import { type LexedFile, startingIn } from "../lexer/lexed-file.js";
import type { Directive } from "../lexer/token.js";
import { editedSlice, type TextEdit } from "./edit-builder.js";
import { defineAround } from "./tokens-around.js";
import { backslashOf, blanksBefore, widthOf } from "./white-space.js";

const TAB_WIDTH = 8;

/** A continued line that the edits keep. */
interface ContinuedLine {
  /** The blanks before its backslash that no edit touches. */
  readonly padding: TextEdit;
  /** The edited line, up to the padding. */
  readonly before: string;
  /** Where the backslash stood. */
  readonly column: number;
  readonly isPadded: boolean;
}

/** The edits that keep the backslashes of edited macros aligned. They move right only as far as needed, and never left. */
export function realignBackslashes(file: LexedFile, edits: readonly TextEdit[]): TextEdit[] {
  const defines = new Set(edits.flatMap((edit) => defineAround(file, edit.start) ?? []));
  return [...defines].flatMap((define) => {
    const lines = continuedLines(file.source, define, edits);
    const columns = new Set(lines.map(({ column }) => column));
    return [...columns].flatMap((column) => {
      const aligned = lines.filter((line) => line.column === column);
      // Lines of one length prove nothing, unless they are all there is.
      const wasAligned = aligned.some((line) => line.isPadded) || (aligned.length > 1 && columns.size === 1);
      return wasAligned ? padTo(file.source, aligned, column) : [];
    });
  });
}

function continuedLines(source: SourceFile, define: Directive, edits: readonly TextEdit[]): ContinuedLine[] {
  const { text } = source;
  const lines: ContinuedLine[] = [];
  let start = source.lineAt(define.start).start;
  for (let line = source.lineAt(define.start); line.end < define.end; line = source.line(line.number + 1)) {
    const backslash = backslashOf(source, line);
    if (backslash === null) continue;
    const own = startingIn(edits, { start, end: backslash + 1 });
    const editedTo = own.at(-1)?.end ?? start;
    if (editedTo > backslash) continue;
    const codeEnd = blanksBefore(text, backslash);
    const from = Math.max(codeEnd, editedTo);
    lines.push({
      padding: { start: from, end: backslash, text: text.slice(from, backslash) },
      before:
        editedSlice(text, start, from, own)
          .split(/[\r\n]/)
          .at(-1) ?? "",
      column: widthOf(source, text.slice(line.start, backslash)),
      isPadded: backslash - codeEnd > 1 || text[codeEnd] === "\t",
    });
    start = backslash + 1;
  }
  return lines;
}

function padTo(source: SourceFile, lines: readonly ContinuedLine[], oldColumn: number): TextEdit[] {
  const usesTabs = lines.some(({ padding }) => padding.text.endsWith("\t"));
  const widths = lines.map(({ before, padding }) => {
    const width = widthOf(source, before);
    return /[ \t]$/.test(before) || (padding.text === "" && width === oldColumn) ? width : width + 1;
  });
  const needed = widths.reduce((a, b) => Math.max(a, b), oldColumn);
  const column = usesTabs ? Math.ceil(needed / TAB_WIDTH) * TAB_WIDTH : needed;
  return lines.flatMap(({ before, padding }) => {
    if (widthOf(source, before + padding.text) === column) return [];
    const room = column - widthOf(source, before);
    return { ...padding, text: usesTabs ? "\t".repeat(Math.ceil(room / TAB_WIDTH)) : " ".repeat(room) };
  });
}
