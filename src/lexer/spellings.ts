import { BACKSLASH } from "../../kernel/codes.js";
import { FIRST_LISTED, SINGLE_PUNCTUATORS } from "../../kernel/layout.js";
import { isWordCharacter } from "./characters.js";
import { Kernel } from "./kernel.js";
import type { TokenKind } from "./token.js";

/** Some words or punctuators. A set or a map will do, if it never changes. */
export interface Words {
  keys(): Iterable<string>;
}

export const WIDE_CHARACTER = /[\u0100-\uffff]/;

/** The texts behind the numbers that one kernel gives to words and punctuators. */
export class Spellings {
  readonly kernel = new Kernel();
  readonly kinds: TokenKind[] = [...new Array<TokenKind>(SINGLE_PUNCTUATORS).fill("punctuator"), "number", "literal"];
  /** By id, those that have been asked for. Most words of a header never are. */
  readonly #texts: (string | undefined)[] = this.kinds.map((_, id) =>
    id < SINGLE_PUNCTUATORS ? String.fromCharCode(id) : "",
  );
  readonly #flags = new WeakMap<Words, Uint8Array>();
  /** Where the kernel has the spellings, and the bounds of each. */
  #start = 0;
  #bounds: Int32Array = new Int32Array(0);

  /** To be called after each call of the kernel, which may have met new spellings or moved the old. */
  catchUp(): void {
    const { kernel, kinds } = this;
    const { bytes } = kernel;
    const bounds = (this.#bounds = kernel.integers(kernel.call.spellingBounds()));
    const start = (this.#start = kernel.call.startOf(kernel.call.spellingBytes()));
    for (let listed = kinds.length - FIRST_LISTED; listed < bounds.length - 1; listed++) {
      const code = bytes[start + (bounds[listed] ?? 0)] ?? 0;
      // A backslash opens a universal character name.
      kinds.push(isWordCharacter(code) || code === BACKSLASH ? "word" : "punctuator");
      this.#texts.push(undefined);
    }
  }

  /** It is empty for a number or a literal. */
  textOf(id: number): string {
    return this.#texts[id] ?? this.#spell(id);
  }

  #spell(id: number): string {
    const start = this.#start + (this.#bounds[id - FIRST_LISTED] ?? 0);
    const end = this.#start + (this.#bounds[id - FIRST_LISTED + 1] ?? 0);
    return (this.#texts[id] = this.kernel.bytes.toString("latin1", start, end));
  }

  idOf(text: string): number {
    if (text.length === 1 && !isWordCharacter(text.charCodeAt(0))) return text.charCodeAt(0);
    // The kernel knows only bytes, so a word of UTF-16 is listed under a name that no other word has.
    this.kernel.put(WIDE_CHARACTER.test(text) ? `w ${Buffer.from(text, "utf16le").toString("hex")}` : text);
    const id = this.kernel.call.idOfInput();
    // A memory that has grown leaves the old bounds empty.
    if (id >= this.kinds.length || this.#bounds.length === 0) this.catchUp();
    this.#texts[id] ??= text;
    return id;
  }

  /** 1 at the id of each of the words. The ids past its end are not among them. */
  flagsFor(words: Words): Uint8Array {
    let flags = this.#flags.get(words);
    if (flags) return flags;
    const ids = [...words.keys()].map((word) => this.idOf(word));
    this.#flags.set(words, (flags = new Uint8Array(this.kinds.length)));
    for (const id of ids) flags[id] = 1;
    return flags;
  }
}

const MOST_SPELLINGS = 500_000;
let current: Spellings | undefined;

/** The table for the next file. A full one lives on only as long as the files that were lexed with it. */
export function currentSpellings(): Spellings {
  if (!current || current.kinds.length > MOST_SPELLINGS) current = new Spellings();
  return current;
}
