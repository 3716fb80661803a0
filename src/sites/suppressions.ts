import { firstIndexWhere } from "../files/search.js";
import type { Span } from "../files/source-file.js";
import type { LexedFile } from "../lexer/lexed-file.js";

/** A file's `stdattr: keep`, `stdattr: off` and `stdattr: on` comments. */
export class Suppressions {
  readonly #keptLines = new Set<number>();
  readonly #off: { start: number; end: number }[] = [];

  constructor(readonly file: LexedFile) {
    if (!file.source.includes("stdattr")) return;
    for (const comment of file.comments) {
      for (const { 1: word, index } of file.slice(comment).matchAll(/\bstdattr\s*:\s*(keep|off|on)\b/g)) {
        const line = file.source.lineAt(comment.start + index);
        const open = this.#off.at(-1);
        if (word === "keep") this.#keptLines.add(line.number).add(file.source.lineAt(comment.start).number);
        else if (word === "off" && open?.end !== Infinity) this.#off.push({ start: line.start, end: Infinity });
        else if (word === "on" && open?.end === Infinity) open.end = comment.start;
      }
    }
  }

  /** `keep` counts on a site's first line or its last. */
  silences({ start, end }: Span): boolean {
    const isKept = (offset: number): boolean => this.#keptLines.has(this.file.source.lineAt(offset).number);
    return this.isOff(start) || (this.#keptLines.size > 0 && (isKept(start) || isKept(end - 1)));
  }

  /** Whether the file has a `stdattr: off`. */
  get turnsOff(): boolean {
    return this.#off.length > 0;
  }

  isOff(offset: number): boolean {
    return (this.#off[firstIndexWhere(this.#off, ({ end }) => end > offset)]?.start ?? Infinity) <= offset;
  }
}
