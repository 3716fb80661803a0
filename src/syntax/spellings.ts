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
  /** By id. It is empty for a number or a literal. */
  readonly texts = Array.from({ length: FIRST_LISTED }, (_, id) =>
    id < SINGLE_PUNCTUATORS ? String.fromCharCode(id) : "",
  );
  readonly kinds: TokenKind[] = [...new Array<TokenKind>(SINGLE_PUNCTUATORS).fill("punctuator"), "number", "literal"];
  readonly #flags = new WeakMap<Words, Uint8Array>();

  /** Learns the spellings that the kernel has met since the last time. */
  catchUp(): void {
    const { kernel, texts } = this;
    const bounds = kernel.integers(kernel.call.spellingBounds());
    const start = kernel.call.startOf(kernel.call.spellingBytes());
    for (let listed = texts.length - FIRST_LISTED; listed < bounds.length - 1; listed++) {
      const text = kernel.bytes.toString("latin1", start + (bounds[listed] ?? 0), start + (bounds[listed + 1] ?? 0));
      texts.push(text);
      this.kinds.push(isWordCharacter(text.charCodeAt(0)) ? "word" : "punctuator");
    }
  }

  idOf(text: string): number {
    if (text.length === 1 && !isWordCharacter(text.charCodeAt(0))) return text.charCodeAt(0);
    // The kernel knows only bytes, so a word of UTF-16 is listed under a name that no other word has.
    this.kernel.put(WIDE_CHARACTER.test(text) ? `w ${Buffer.from(text, "utf16le").toString("hex")}` : text);
    const id = this.kernel.call.idOfInput();
    if (id < this.texts.length) return id;
    this.catchUp();
    this.texts[id] = text;
    return id;
  }

  /** 1 at the id of each of the words. The ids past its end are not among them. */
  flagsFor(words: Words): Uint8Array {
    let flags = this.#flags.get(words);
    if (flags) return flags;
    const ids = [...words.keys()].map((word) => this.idOf(word));
    this.#flags.set(words, (flags = new Uint8Array(this.texts.length)));
    for (const id of ids) flags[id] = 1;
    return flags;
  }
}

const MOST_SPELLINGS = 500_000;
let current: Spellings | undefined;

/** The table for the next file. A full one lives on only as long as the files that were lexed with it. */
export function currentSpellings(): Spellings {
  if (!current || current.texts.length > MOST_SPELLINGS) current = new Spellings();
  return current;
}
