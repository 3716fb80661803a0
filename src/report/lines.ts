import { lineStartsIn, withoutLoneReturns } from "../files/line-starts.js";
import { firstIndexWhere } from "../files/search.js";

/** For people a lone CR ends a line and the byte-order mark is no text. For patch tools both are plain bytes. */
export type Reader = "person" | "tool";

/** A text's lines, with their endings. A patch shows few of them, so they are cut out only when asked for. */
export class Lines {
  /** Where each line starts, and where the last one ends. */
  readonly #bounds: number[];

  constructor(
    readonly text: string,
    begin: number,
    reader: Reader,
  ) {
    const bounds = (this.#bounds = lineStartsIn(reader === "person" ? withoutLoneReturns(text) : text, begin));
    if ((bounds.at(-1) ?? 0) < text.length) bounds.push(text.length);
  }

  get length(): number {
    return this.#bounds.length - 1;
  }

  start(index: number): number {
    return this.#bounds[index] ?? this.text.length;
  }

  at(index: number): string {
    return this.text.slice(this.start(index), this.start(index + 1));
  }

  slice(from: number, to: number): string[] {
    const lines: string[] = [];
    for (let index = from; index < Math.min(to, this.length); index++) lines.push(this.at(index));
    return lines;
  }

  /** The line that holds an offset; `length` at the end of the text. */
  indexAt(offset: number): number {
    return firstIndexWhere(this.#bounds, (bound) => bound > offset) - 1;
  }
}
