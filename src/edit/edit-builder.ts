import { byPath } from "../files/paths.js";
import type { Span } from "../files/source-file.js";
import type { LexedFile } from "../lexer/lexed-file.js";
import type { Edit, MarkedName } from "../model/change.js";
import { runsOf } from "../model/grouping.js";

/** New text for a span of the file at hand. */
export interface TextEdit extends Span {
  readonly text: string;
}

/** Text that goes, without the white space around it. */
export interface Removal extends Span {
  readonly kind: "statement" | "attribute" | "definition";
  readonly names?: readonly MarkedName[];
}

/** What stood on a deleted line. A `leftover` is a comment, directive or blank line that only served removed code. */
export type LineContent = Removal["kind"] | "leftover";

/** The numbers of a first and a last line. */
export type LineRange = readonly [number, number];

/** Collects the edits to one file. Whole lines are tracked apart, since deleting one can make its neighbours needless. */
export class EditBuilder {
  readonly edits: TextEdit[] = [];
  readonly deletedLines = new Map<number, LineContent>();
  /** Comments that stay, though the edits may have made them untrue. */
  readonly staleComments: Span[] = [];

  constructor(readonly file: LexedFile) {}

  replace(span: Span, text: string): void {
    this.edits.push({ start: span.start, end: span.end, text });
  }

  insert(offset: number, text: string): void {
    this.edits.push({ start: offset, end: offset, text });
  }

  deleteLines(span: Span, content: LineContent): void {
    const { source } = this.file;
    const last = source.lineAt(span.end).number;
    for (let line = source.lineAt(span.start).number; line <= last; line++) {
      if (!this.deletedLines.has(line)) this.deletedLines.set(line, content);
    }
  }

  /** The runs of deleted lines, from the top. */
  deletedRuns(): LineRange[] {
    return rangesOf([...this.deletedLines.keys()]);
  }

  /** Whether one of the lines is deleted and held this kind of thing. */
  deletes([first, last]: LineRange, content: LineContent): boolean {
    for (let line = first; line <= last; line++) if (this.deletedLines.get(line) === content) return true;
    return false;
  }

  /** The nearest line that stays, from `line` on in the direction of `step`. It may lie outside the file. */
  nearestKeptLine(line: number, step: 1 | -1): number {
    let at = line;
    while (this.deletedLines.has(at)) at += step;
    return at;
  }

  lineText(line: number): string {
    return this.file.slice(this.file.source.line(line));
  }

  closesBlock(line: number): boolean {
    return this.lineText(line).trimStart().startsWith("}");
  }

  isBlankLine(line: number): boolean {
    const { start, next } = this.file.source.line(line);
    return line >= 1 && start < next && /^[ \t]*$/.test(this.lineText(line));
  }

  /** Sorted and disjoint. Deletions that overlap become one, and text inserted in their midst survives them. */
  finish(): TextEdit[] {
    const { source } = this.file;
    const lines = this.deletedRuns().map(([first, last]) => {
      return { start: source.line(first).start, end: source.line(last).next, text: "" };
    });
    const finished: TextEdit[] = [];
    for (const edit of inOrder([...this.edits, ...lines])) {
      const last = finished.at(-1);
      if (!last || edit.start >= last.end) finished.push(edit);
      else finished[finished.length - 1] = merged(last, edit);
    }
    return finished.filter(({ start, end, text }) => source.text.slice(start, end) !== text);
  }
}

/** Some lines, sorted, with neighbours joined. */
export function rangesOf(lines: readonly number[]): LineRange[] {
  const sorted = lines.toSorted((a, b) => a - b);
  return runsOf(sorted, (last, line) => line <= last + 1).map(({ first, last }) => [first, last]);
}

/** Sorted by place. Insertions at one place keep their order. */
export function inOrder<T extends Span>(edits: readonly T[]): T[] {
  return edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
}

/** The order of edits to several files. */
export function byPlace(a: Edit, b: Edit): number {
  return byPath(a, b) || a.start - b.start || a.end - b.end;
}

/** The text from `start` to `end`, with the sorted edits that lie in it. */
export function editedSlice(text: string, start: number, end: number, edits: readonly TextEdit[]): string {
  let result = "";
  let offset = start;
  for (const edit of edits) {
    result += text.slice(offset, edit.start) + edit.text;
    offset = edit.end;
  }
  return result + text.slice(offset, end);
}

function merged(first: TextEdit, second: TextEdit): TextEdit {
  return { start: first.start, end: Math.max(first.end, second.end), text: first.text + second.text };
}
