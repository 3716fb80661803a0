/** The steps over comments, literals and line splices that the lexer and the cheap scan share. */
import { textOf, unitAt, type Units } from "../source/units.js";
import {
  APOSTROPHE,
  BACKSLASH,
  CLOSE_BRACKET,
  CR,
  DOT,
  LF,
  NINE,
  QUOTE,
  SLASH,
  SPACE,
  STAR,
  TAB,
  ZERO,
} from "./codes.js";

/** 1 at the code of each of the characters. */
export function characterTable(characters: RegExp): Uint8Array {
  return Uint8Array.from({ length: 128 }, (_, code) => Number(characters.test(String.fromCharCode(code))));
}

/** For each code up to 255. Every code above is a word's too. */
export const WORD_CHARACTERS = new Uint8Array(256).fill(1);
WORD_CHARACTERS.set(characterTable(/[\w$]/));
const SIGNS = characterTable(/[+-]/);
const EXPONENTS = characterTable(/[eEpP]/);

export function isWordCharacter(code: number): boolean {
  return code > 255 || WORD_CHARACTERS[code] === 1;
}

export function isDigit(code: number): boolean {
  return code >= ZERO && code <= NINE;
}

/** Past the backslash and line ending at `at`, or `at` itself. GCC and Clang allow blanks between the two. */
export function afterSplice(units: Units, at: number): number {
  if (unitAt(units, at) !== BACKSLASH) return at;
  let end = at + 1;
  while (unitAt(units, end) === SPACE || unitAt(units, end) === TAB) end++;
  if (unitAt(units, end) === CR) return unitAt(units, end + 1) === LF ? end + 2 : end + 1;
  return unitAt(units, end) === LF ? end + 1 : at;
}

export function afterSplices(units: Units, at: number): number {
  let end = at;
  for (let next = afterSplice(units, end); next !== end; next = afterSplice(units, end)) end = next;
  return end;
}

export function withoutSplices(text: string): string {
  return text.replace(/\\[ \t]*(?:\r\n?|\n)/g, "");
}

/** The end of the comment that the slash at `at` opens, or `at` when it opens none. */
export function commentEnd(units: Units, at: number): number {
  const second = afterSplices(units, at + 1);
  const opener = unitAt(units, second);
  if (opener === SLASH) return lineEnd(units, second + 1);
  if (opener !== STAR) return at;
  const { length } = units;
  for (let star = second + 1; star < length; star++) {
    if (units[star] !== STAR) continue;
    const after = afterSplices(units, star + 1);
    if (unitAt(units, after) === SLASH) return after + 1;
  }
  return length;
}

/** The first line ending at or after `from` that no backslash joins to the next line. */
export function lineEnd(units: Units, from: number): number {
  const { length } = units;
  for (let at = from; at < length; at++) {
    const code = units[at] ?? 0;
    if (code > CR && code !== BACKSLASH) continue;
    if (code === LF || code === CR) return at;
    at = Math.max(afterSplice(units, at) - 1, at);
  }
  return length;
}

/** Past the quote that closes the literal opened at `at`; -1 when its line ends first. */
export function quotedEnd(units: Units, at: number): number {
  const quote = units[at];
  for (let i = at + 1; i < units.length; i++) {
    const code = units[i];
    if (code === quote) return i + 1;
    if (code === LF || code === CR) return -1;
    if (code !== BACKSLASH) continue;
    const joined = afterSplice(units, i);
    i = joined === i ? afterSplices(units, i + 1) : joined - 1;
  }
  return -1;
}

const RAW_OPENER = /^(?:u8|[uUL])?R"([^\s()\\]{0,16})\(/;
const LONGEST_RAW_OPENER = 21;

/** The end of the raw string whose prefix is the word from `start` to `quote`; -1 when it is none. */
export function rawStringEnd(units: Units, start: number, quote: number): number {
  const opener = quote - start <= 3 ? RAW_OPENER.exec(textOf(units, start, start + LONGEST_RAW_OPENER)) : null;
  if (!opener) return -1;
  const closer = `)${opener[1]}"`;
  for (let at = start + opener[0].length; at < units.length; at++) {
    const end = at + closer.length;
    if (units[at] === CLOSE_BRACKET && unitAt(units, end - 1) === QUOTE && textOf(units, at, end) === closer)
      return end;
  }
  return units.length;
}

/** The end of the number at `at`, digit separators and signed exponents included. */
export function numberEnd(units: Units, at: number): number {
  let end = at + 1;
  for (;;) {
    const code = unitAt(units, end);
    if (isWordCharacter(code) || code === DOT) end++;
    else if (code === APOSTROPHE && isWordCharacter(unitAt(units, end + 1))) end += 2;
    else if (SIGNS[code] === 1 && EXPONENTS[unitAt(units, end - 1)] === 1) end++;
    else return end;
  }
}
