import { LRUCache } from "lru-cache";
import { isWide } from "../files/encoding.js";
import type { ReadFile } from "../files/read.js";
import { SourceFile } from "../files/source-file.js";
import { LexedFile } from "../lexer/lexed-file.js";
import type { Rereadable } from "../lexer/macro-lines.js";

const BYTE_BUDGET = 4 * 1024 * 1024;
/** A longer file is not held. Its lines are read from the disk one by one. */
const LONGEST_HELD = 256 * 1024;

/** In a double-byte code page, this backslash may be the second half of a character. */
const BYTE_BEFORE_BACKSLASH = /[\x81-\xfe]\\/;

/** Gives the text of a file's lines on demand, and holds only the short files that were asked for last. */
export class Rereader {
  readonly #held = new LRUCache<string, Buffer>({ maxSize: BYTE_BUDGET, sizeCalculation: ({ length }) => length + 1 });

  constructor(private readonly read: ReadFile) {}

  open(path: string): Rereadable {
    const source = new SourceFile(path, this.read(path, "glance"));
    const { encoding, bytes } = source;
    // Such files are few, and a line of them cannot be lexed from its bytes alone.
    if (isWide(encoding) || (encoding === "legacy" && BYTE_BEFORE_BACKSLASH.test(source.text)))
      return inMemory(new LexedFile(source).lexedText);
    if (bytes.length > LONGEST_HELD) return this.#long(path);
    this.#held.set(path, Buffer.from(bytes));
    return this.#short(path);
  }

  #long(path: string): Rereadable {
    return {
      whole: () => new SourceFile(path, this.read(path, "glance")),
      textOf: (span) => this.read(path, span).toString("latin1"),
    };
  }

  #short(path: string): Rereadable {
    const bytes = (): Buffer => {
      let held = this.#held.get(path);
      if (!held) this.#held.set(path, (held = this.read(path)));
      return held;
    };
    return {
      whole: () => new SourceFile(path, bytes()),
      textOf: ({ start, end }) => bytes().toString("latin1", start, end),
    };
  }
}

export function inMemory(text: string): Rereadable {
  return { whole: () => text, textOf: ({ start, end }) => text.slice(start, end) };
}
