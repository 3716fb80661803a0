import { lineStartsIn } from "../../files/line-starts.js";
import { firstIndexWhere } from "../../files/search.js";
import type { SourceFile } from "../../files/source-file.js";
import type { TextEdit } from "../edit-builder.js";
import { editedSpans } from "../edited-spans.js";

// Lines are numbered as clang-format numbers them: only LF ends one.

/** A line that edits leave as it is: its number before and after them. */
export interface MovedLine {
  readonly before: number;
  readonly now: number;
}

export interface TouchedLines {
  /** The lines of the edited text that are new or changed. */
  readonly changed: number[];
  /** The lines right above and below deleted ones. */
  readonly besideDeletions: MovedLine[];
}

/** It silences the sites on its own line only, so that line must not be broken. */
const KEEP_COMMENT = /stdattr:\s*keep/;

export function linesTouched(file: SourceFile, edited: string, edits: readonly TextEdit[]): TouchedLines {
  const [oldStarts, starts] = [lineStartsIn(file.text, 0), lineStartsIn(edited, 0)];
  const lineAt = (offset: number, among = starts): number => firstIndexWhere(among, (start) => start > offset);
  const lineCount = lineAt(edited.length - 1);
  const canFormat = (line: number): boolean =>
    line >= 1 && line <= lineCount && !KEEP_COMMENT.test(edited.slice(starts[line - 1], starts[line]));

  const changed = new Set<number>();
  const beside: MovedLine[] = [];
  for (const { start: from, end: to, edit } of editedSpans(edits)) {
    const { start, end } = edit;
    const endsAtLineStart = starts[lineAt(to) - 1] === to && file.lineAt(end).start === end;
    const [first, last] = [lineAt(from), endsAtLineStart ? lineAt(to) - 1 : lineAt(to)];
    for (let line = first; line <= last; line++) changed.add(line);
    if (last < first)
      beside.push({ before: lineAt(start, oldStarts) - 1, now: last }, { before: lineAt(end, oldStarts), now: first });
  }
  return {
    changed: [...changed].filter(canFormat),
    besideDeletions: beside.filter(({ before, now }) => before >= 1 && canFormat(now) && !changed.has(now)),
  };
}
