import { firstUnit, readableTextOf, textOf, unitAt, type Units } from "../source/units.js";
import * as characters from "./characters.js";
import * as wordHash from "./word-hash.js";

// The loop runs for every character, so it keeps these in local constants.
const { APOSTROPHE, BACKSLASH, CLOSE_BRACKET, CR, GREATER, HASH, LESS, LF, OPEN_BRACKET, QUOTE } = characters;
const { SLASH, SPACE, STAR, TAB } = characters;
const { afterSplice, commentEnd, isDigit, isWordCharacter, lineEnd, numberEnd, quotedEnd, rawStringEnd } = characters;
const { hashOf, PRIME, SEED } = wordHash;

/** What the cheap scan tells of a file. It only finds candidates: whatever it reports is checked with the lexer. */
export interface ScanListener {
  /** Each word outside comments and literals. `hash` is that of `hashOf`. */
  word(hash: number, start: number, end: number): void;
  /** Each word in the body of a `#define`. */
  wordInDefinition(hash: number): void;
  /** `end` is where the macro's name ends. */
  definition(hash: number, start: number, end: number): void;
  /** `"a.h`, `<a.h`, or the name of a macro. */
  include(target: string): void;
  /** The word after a `void`, which may name a function. */
  voidFunction(hash: number, start: number, end: number): void;
  voidCast(): void;
}

const VOID = hashOf("void");
const DEFINE = hashOf("define");
const UNDEF = hashOf("undef");
const INCLUDES = ["include", "include_next", "import"].map(hashOf);
const WORD_CHARACTERS = characters.characterTable(/[\w$]/);
/** The characters that start no word, literal, comment or directive, and end no line. */
const PLAIN_CHARACTERS = characters.characterTable(/[^\w$"'/\\#\r\n]/);
const STARTS_OPERAND = characters.characterTable(/[(!:/\\]/);
const AFTER_PARAMETERS = /^(?:const|override|noexcept|throw|final)\b/;

/** The one loop that touches every byte of a project. */
export function scan(units: Units, listener: ScanListener): void {
  const isWord = WORD_CHARACTERS;
  const isPlain = PLAIN_CHARACTERS;
  const { length } = units;
  let expects: "code" | "directive" | "macro-name" | "macro-body" = "code";
  let previous = 0;
  let at = firstUnit(units);
  while (at < length) {
    let code = units[at] ?? 0;
    if (code < 128 && isPlain[code] === 1) {
      at++;
    } else if (code >= 128 || isWord[code] === 1) {
      if (isDigit(code)) {
        at = numberEnd(units, at);
        continue;
      }
      const start = at;
      let hash = SEED;
      for (;;) {
        do {
          hash = Math.imul(hash ^ code, PRIME);
          code = ++at < length ? (units[at] ?? 0) : 0;
        } while (code >= 128 || isWord[code] === 1);
        if (code !== BACKSLASH || !isWordCharacter(unitAt(units, afterSplice(units, at)))) break;
        code = unitAt(units, (at = afterSplice(units, at)));
      }
      listener.word(hash, start, at);
      if (hash === VOID && mayBeCast(units, start, at)) listener.voidCast();
      if (previous === VOID) listener.voidFunction(hash, start, at);
      previous = hash;
      if (code === QUOTE) at = Math.max(at, rawStringEnd(units, start, at));
      if (expects === "code") continue;
      if (expects === "macro-body") {
        listener.wordInDefinition(hash);
      } else if (expects === "macro-name") {
        listener.definition(hash, start, at);
        expects = "macro-body";
      } else {
        expects = hash === DEFINE || hash === UNDEF ? "macro-name" : "code";
        if (INCLUDES.includes(hash)) at = readInclude(units, at, listener);
      }
    } else if (code === LF || code === CR) {
      expects = "code";
      at++;
    } else if (code === SLASH) {
      at = Math.max(commentEnd(units, at), at + 1);
    } else if (code === BACKSLASH) {
      at = Math.max(afterSplice(units, at), at + 1);
    } else if (code === HASH) {
      if (expects === "code") expects = "directive";
      at++;
    } else if (code === QUOTE || code === APOSTROPHE) {
      const end = quotedEnd(units, at);
      at = end < 0 ? lineEnd(units, at) : end;
    }
  }
}

function afterWhiteSpace(units: Units, from: number): number {
  let at = from;
  while (at < units.length && unitAt(units, at) <= SPACE) at++;
  return at;
}

/** Whether the `void` may stand in `(void)x` or `static_cast<void>(x)`. A comment or a splice after it may hide either. */
function mayBeCast(units: Units, start: number, end: number): boolean {
  const at = afterWhiteSpace(units, end);
  const code = unitAt(units, at);
  if (code === BACKSLASH || code === SLASH) return true;
  if (code !== CLOSE_BRACKET && code !== GREATER) return false;
  const operand = afterWhiteSpace(units, at + 1);
  const first = unitAt(units, operand);
  if (code === GREATER) {
    return (
      first === OPEN_BRACKET && (at > end || /static_cast\s*<\s*$/.test(textOf(units, Math.max(0, start - 20), start)))
    );
  }
  if (!isWordCharacter(first)) return STARTS_OPERAND[first] === 1;
  return !AFTER_PARAMETERS.test(textOf(units, operand, operand + 10));
}

/** Past the blanks, splices and block comments inside a directive. */
function afterGap(units: Units, from: number): number {
  for (let at = from; ;) {
    const code = unitAt(units, at);
    let next = code === SPACE || code === TAB ? at + 1 : afterSplice(units, at);
    if (code === SLASH && unitAt(units, at + 1) === STAR) next = commentEnd(units, at);
    if (next === at) return at;
    at = next;
  }
}

/** Reads what follows `#include`, and returns where the scan goes on. */
function readInclude(units: Units, from: number, listener: ScanListener): number {
  const start = afterGap(units, from);
  const opener = unitAt(units, start);
  let end = start;
  if (opener !== QUOTE && opener !== LESS) {
    while (WORD_CHARACTERS[unitAt(units, end)] === 1) end++;
    if (end > start) listener.include(textOf(units, start, end));
    return from;
  }
  const closer = opener === LESS ? GREATER : QUOTE;
  let code: number;
  do code = unitAt(units, ++end);
  while (code !== closer && code !== LF && code !== CR && end < units.length);
  listener.include(readableTextOf(units, start, end));
  return code === closer ? end + 1 : end;
}
