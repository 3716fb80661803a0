import { type Units, unitsOfText } from "../source/units.js";
import { hashOf } from "./word-hash.js";

/** The ids below this are the punctuators of one character, by their code. */
export const SINGLE_PUNCTUATORS = 128;
/** Numbers and literals are too various to be listed. Their text is cut from the file when it is asked for. */
export const NUMBER = 128;
export const LITERAL = 129;
const LONG_PUNCTUATORS = ":: ... -> ->* .* ## && || ++ -- <=> << <<= -= += *= /= %= &= |= ^= != == <= >=".split(" ");
export const FIRST_WORD = LITERAL + 1 + LONG_PUNCTUATORS.length;

const FIXED_TEXTS = [
  ...Array.from({ length: SINGLE_PUNCTUATORS }, (_, code) => String.fromCharCode(code)),
  "",
  "",
  ...LONG_PUNCTUATORS,
];
const PUNCTUATOR_IDS = new Map(FIXED_TEXTS.flatMap((text, id) => (/^[^\w$]/.test(text) ? [[text, id] as const] : [])));

/** Some words or punctuators. A set or a map will do, if it never changes. */
export interface Words {
  keys(): Iterable<string>;
}

export function punctuatorId(text: string): number {
  return PUNCTUATOR_IDS.get(text) ?? -1;
}

/** Gives each distinct word a number, so that a token is a few integers and not an object. */
export class Spellings {
  /** By id. */
  readonly texts = [...FIXED_TEXTS];
  /** A hash table of pairs: a word's hash, and its id. */
  #slots = new Int32Array(1 << 13);
  /** The characters of all words in a row. A word's lie from its offset to that of the next id. */
  #characters = new Uint16Array(1 << 14);
  readonly #offsets = FIXED_TEXTS.map(() => 0).concat(0);
  readonly #flags = new WeakMap<Words, Uint8Array>();

  /** The id of the word from `start` to `end`; -1 when it is new. */
  find(units: Units, start: number, end: number, hash: number): number {
    const slots = this.#slots;
    const characters = this.#characters;
    const last = slots.length - 2;
    for (let slot = (hash ^ (hash >>> 15)) & last; ; slot = (slot + 2) & last) {
      const id = slots[slot + 1] ?? 0;
      if (id === 0) return -1;
      if (slots[slot] !== hash) continue;
      const shift = (this.#offsets[id] ?? 0) - start;
      if (this.#offsets[id + 1] !== end + shift) continue;
      let at = start;
      while (at < end && units[at] === characters[at + shift]) at++;
      if (at === end) return id;
    }
  }

  /** Gives a new word its id. */
  add(word: string, hash: number): number {
    const id = this.texts.length;
    const offset = this.#offsets[id] ?? 0;
    if (offset + word.length > this.#characters.length) {
      const full = this.#characters;
      (this.#characters = new Uint16Array((offset + word.length) * 2)).set(full);
    }
    for (let at = 0; at < word.length; at++) this.#characters[offset + at] = word.charCodeAt(at);
    this.#offsets.push(offset + word.length);
    // A long slice would keep the whole file in memory, and a concatenation that is read becomes a copy.
    this.texts.push(word.length < 13 ? word : ` ${word}`.slice(1));
    if (id * 4 > this.#slots.length) this.#grow();
    put(this.#slots, hash, id);
    return id;
  }

  idOf(text: string): number {
    const hash = hashOf(text);
    const id = PUNCTUATOR_IDS.get(text) ?? this.find(unitsOfText(text), 0, text.length, hash);
    return id < 0 ? this.add(text, hash) : id;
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

  #grow(): void {
    const full = this.#slots;
    this.#slots = new Int32Array(full.length * 4);
    for (let from = 0; from < full.length; from += 2) {
      if (full[from + 1] !== 0) put(this.#slots, full[from] ?? 0, full[from + 1] ?? 0);
    }
  }
}

function put(slots: Int32Array, hash: number, id: number): void {
  const last = slots.length - 2;
  let slot = (hash ^ (hash >>> 15)) & last;
  while (slots[slot + 1] !== 0) slot = (slot + 2) & last;
  slots[slot] = hash;
  slots[slot + 1] = id;
}

const MOST_SPELLINGS = 500_000;
let current = new Spellings();

/** The table for the next file. A full one lives on only as long as the files that were lexed with it. */
export function currentSpellings(): Spellings {
  if (current.texts.length > MOST_SPELLINGS) current = new Spellings();
  return current;
}
