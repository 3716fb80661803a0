// Tokens as the kernel gives them: a few integers each, which kernel/layout.ts describes.
import { BACKSLASH } from "../../kernel/codes.js";
import { CELLS, LITERAL, NUMBER, WORD_BIT } from "../../kernel/layout.js";
import { isWordCharacter, withoutSplices } from "./characters.js";
import { hashOf } from "./kernel.js";
import type { Branch, Token, TokenKind, Words } from "./token.js";

export interface Packed {
  readonly cells: Int32Array;
  /** What was lexed: the bytes of a file, or text. */
  readonly units: Buffer | string;
  /** Where that starts in its file. */
  readonly offset: number;
}

export function kindOfId(id: number): TokenKind {
  return id < 0 ? "word" : id === NUMBER ? "number" : id === LITERAL ? "literal" : "punctuator";
}

/** Of a word or a punctuator. */
export function idOf(text: string): number {
  const first = text.charCodeAt(0);
  // A backslash opens a universal character name.
  if (isWordCharacter(first) || (first === BACKSLASH && text.length > 1)) return hashOf(text) | WORD_BIT;
  return first | (text.charCodeAt(1) << 8) | (text.charCodeAt(2) << 16);
}

const punctuators = new Map<number, string>();
/** By the low bits of its id, the last word that was asked for. Most are asked for again and again. */
const recentWords = new Array<string>(1 << 14).fill("");

export function textAt({ cells, units }: Packed, cell: number): string {
  const id = cells[cell] ?? 0;
  if (id >= 0 && id !== NUMBER && id !== LITERAL) return punctuators.get(id) ?? spellPunctuator(id);
  const start = cells[cell + 1] ?? 0;
  const end = Math.abs(cells[cell + 2] ?? 0);
  if (id >= 0) return slice(units, start, end);
  const slot = id & (recentWords.length - 1);
  const recent = recentWords[slot] ?? "";
  if (recent.length === end - start && standsAt(recent, units, start)) return recent;
  return (recentWords[slot] = withoutSplices(slice(units, start, end)));
}

function spellPunctuator(id: number): string {
  const text = String.fromCharCode(...[id & 0xff, (id >> 8) & 0xff, id >> 16].filter((code) => code > 0));
  punctuators.set(id, text);
  return text;
}

function slice(units: Packed["units"], start: number, end: number): string {
  return typeof units === "string" ? units.slice(start, end) : units.toString("latin1", start, end);
}

function standsAt(word: string, units: Packed["units"], start: number): boolean {
  if (typeof units === "string") return units.startsWith(word, start);
  for (let at = 0; at < word.length; at++) if (units[start + at] !== word.charCodeAt(at)) return false;
  return true;
}

/** The token whose cells start at `cell`. */
export function unpack(packed: Packed, cell: number, index: number, branch: Branch | null): Token {
  const { cells, offset } = packed;
  const signedEnd = cells[cell + 2] ?? 0;
  return {
    kind: kindOfId(cells[cell] ?? 0),
    text: textAt(packed, cell),
    start: offset + (cells[cell + 1] ?? 0),
    end: offset + Math.abs(signedEnd),
    index,
    branch,
    startsLine: signedEnd < 0,
    // With one shape for all tokens, V8 reads their fields faster.
    origin: undefined,
  };
}

/** For some words, 1 at the low bits of each one's id. It rules out nearly every other token without its text. */
const filters = new WeakMap<Words, Uint8Array>();

function filterFor(words: Words): Uint8Array {
  let filter = filters.get(words);
  if (filter) return filter;
  filters.set(words, (filter = new Uint8Array(2 ** Math.ceil(Math.log2(64 * words.size + 1024)))));
  for (const word of words.keys()) filter[idOf(word) & (filter.length - 1)] = 1;
  return filter;
}

/** The first cell of the first token in a range of cells that spells one of the words; else -1. */
export function findWord(packed: Packed, words: Words, from: number, to: number): number {
  const { cells } = packed;
  const filter = filterFor(words);
  const lowBits = filter.length - 1;
  for (let cell = from; cell < to; cell += CELLS)
    if (filter[(cells[cell] ?? 0) & lowBits] === 1 && words.has(textAt(packed, cell))) return cell;
  return -1;
}
