import type { Span } from "../files/source-file.js";
import type { LexedFile } from "../lexer/lexed-file.js";

export interface Splice extends Span {
  readonly text: string;
}

/** Text that goes, before the white space around it is looked at. */
export interface Cut extends Span {
  readonly kind: "statement" | "attribute" | "definition";
}

/** The edits to one file while they are being worked out. */
export class Draft {
  readonly splices: Splice[] = [];
  /** The lines that go whole, each with the kind of thing that stood on it. */
  readonly deletedLines = new Map<number, Cut["kind"] | "filler">();

  constructor(readonly file: LexedFile) {}

  replace(span: Span, text: string): void {
    this.splices.push({ start: span.start, end: span.end, text });
  }

  insert(offset: number, text: string): void {
    this.splices.push({ start: offset, end: offset, text });
  }

  deleteLines(span: Span, kind: Cut["kind"] | "filler"): void {
    const { source } = this.file;
    const last = source.lineAt(span.end).number;
    for (let line = source.lineAt(span.start).number; line <= last; line++) {
      if (!this.deletedLines.has(line)) this.deletedLines.set(line, kind);
    }
  }

  /** The runs of deleted lines, as first and last line numbers, from the top. */
  deletedRuns(): [number, number][] {
    const runs: [number, number][] = [];
    for (const line of [...this.deletedLines.keys()].sort((a, b) => a - b)) {
      const run = runs.at(-1);
      if (run?.[1] === line - 1) run[1] = line;
      else runs.push([line, line]);
    }
    return runs;
  }

  /** The nearest line that stays, from `line` on in the direction of `step`. It may lie outside the file. */
  survivor(line: number, step: 1 | -1): number {
    let at = line;
    while (this.deletedLines.has(at)) at += step;
    return at;
  }

  lineText(line: number): string {
    return this.file.slice(this.file.source.line(line));
  }

  /** Sorted and disjoint. Deletions that overlap become one, and text inserted in their midst survives them. */
  finish(): Splice[] {
    const { source } = this.file;
    const lines = this.deletedRuns().map(([first, last]) => {
      return { start: source.line(first).start, end: source.line(last).next, text: "" };
    });
    const finished: Splice[] = [];
    for (const splice of [...this.splices, ...lines].sort((a, b) => a.start - b.start || a.end - b.end)) {
      const last = finished.at(-1);
      if (!last || splice.start >= last.end) finished.push(splice);
      else finished[finished.length - 1] = merged(last, splice);
    }
    return finished.filter(({ start, end, text }) => source.text.slice(start, end) !== text);
  }
}

function merged(first: Splice, second: Splice): Splice {
  return { start: first.start, end: Math.max(first.end, second.end), text: first.text + second.text };
}
