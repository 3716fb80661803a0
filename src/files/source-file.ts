import { type Encoding, encodingOf, fromUnits, isWide, markLength, toUnits } from "./encoding.js";
import { lineStartsIn, withoutLoneReturns } from "./line-starts.js";
import { firstIndexWhere } from "./search.js";

/** A place in a file's text, in code units. The tag exists only for the type checker, which then rejects a token index. */
export type TextOffset = number & { readonly unit?: "text offset" };

/** A range of a file's `text`; `end` is exclusive. */
export interface Span {
  readonly start: TextOffset;
  readonly end: TextOffset;
}

/** Both count from 1. The column counts UTF-16 units of the readable text, without the byte-order mark. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A line without its ending, which runs from `end` to `next`. */
export interface Line extends Span {
  readonly number: number;
  readonly next: TextOffset;
}

const NOT_ASCII = /[\u0080-\uffff]/;

/**
 * A file's bytes, seen as text. `text` has one character for each code unit of the file, so that any range of it
 * goes back to the very same bytes. Every offset in stdattr is an index into `text`; this class alone converts them.
 */
export class SourceFile {
  #bytes: Buffer | (() => Buffer);
  #encoding: Encoding | undefined;
  #text: string | undefined;
  #lineStarts: number[] | undefined;
  #isAscii: boolean | undefined;

  /**
   * @param path Relative to the project root, with forward slashes.
   * @param bytes A function is called once, when they are first needed.
   */
  constructor(
    readonly path: string,
    bytes: Buffer | (() => Buffer),
  ) {
    this.#bytes = bytes;
  }

  get bytes(): Buffer {
    return typeof this.#bytes === "function" ? (this.#bytes = this.#bytes()) : this.#bytes;
  }

  get encoding(): Encoding {
    return (this.#encoding ??= encodingOf(this.bytes));
  }

  /** Made when it is first asked for. A header that is only consulted never needs it. */
  get text(): string {
    return (this.#text ??= toUnits(this.bytes, this.encoding));
  }

  get length(): number {
    return isWide(this.encoding) ? this.text.length : this.bytes.length;
  }

  slice(start?: TextOffset, end?: TextOffset): string {
    const needsText = this.#text !== undefined || isWide(this.encoding);
    return needsText ? this.text.slice(start, end) : this.bytes.toString("latin1", start, end);
  }

  includes(ascii: string): boolean {
    return isWide(this.encoding) ? this.text.includes(ascii) : this.bytes.includes(ascii);
  }

  byteOffset(offset: TextOffset): number {
    return isWide(this.encoding) ? offset * 2 : offset;
  }

  /** The bytes for a piece of `text`, or for an edit's text. */
  encode(units: string): Buffer {
    return fromUnits(units, this.encoding);
  }

  /** A piece of `text`, or an edit's text, as people read it. A legacy code page is shown as Latin-1. */
  readable(units: string): string {
    return this.encoding === "utf-8" && NOT_ASCII.test(units) ? Buffer.from(units, "latin1").toString() : units;
  }

  get lineCount(): number {
    return this.#starts().length;
  }

  /** Lines end in LF, CRLF or a lone CR. The first starts after the byte-order mark. */
  line(number: number): Line {
    const starts = this.#starts();
    const start = starts[number - 1] ?? this.text.length;
    const next = starts[number] ?? this.text.length;
    let end = next;
    if (end > start && this.text[end - 1] === "\n") end--;
    if (end > start && this.text[end - 1] === "\r") end--;
    return { number, start, end, next };
  }

  lineAt(offset: TextOffset): Line {
    const number = firstIndexWhere(this.#starts(), (start) => start > offset);
    return this.line(Math.max(1, number));
  }

  /** The ending of the line at `offset`; for a last line that has none, that of the line above. */
  endingAt(offset: TextOffset): string {
    const here = this.lineAt(offset);
    const line = here.end < here.next || here.number === 1 ? here : this.line(here.number - 1);
    return this.text.slice(line.end, line.next) || "\n";
  }

  position(offset: TextOffset): Position {
    const line = this.lineAt(offset);
    this.#isAscii ??= !NOT_ASCII.test(this.text);
    const before = this.#isAscii ? offset - line.start : this.readable(this.text.slice(line.start, offset)).length;
    return { line: line.number, column: Math.max(0, before) + 1 };
  }

  #starts(): number[] {
    if (this.#lineStarts) return this.#lineStarts;
    return (this.#lineStarts = lineStartsIn(withoutLoneReturns(this.text), markLength(this.text)));
  }
}
