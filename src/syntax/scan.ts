import { firstUnit, readableTextOf, textOf, unitAt, type Units } from "../source/units.js";
import {
  afterSplice,
  characterTable,
  commentEnd,
  isDigit,
  isWordCharacter,
  lineEnd,
  numberEnd,
  quotedEnd,
  rawStringEnd,
  WORD_CHARACTERS,
} from "./characters.js";
import {
  APOSTROPHE,
  BACKSLASH,
  CLOSE_BRACKET,
  CR,
  GREATER,
  HASH,
  LESS,
  LF,
  NINE,
  OPEN_BRACKET,
  QUOTE,
  SLASH,
  SPACE,
  STAR,
  TAB,
  ZERO,
} from "./codes.js";
import { hashOf, PRIME, SEED } from "./word-hash.js";

/** What the cheap scan tells of a file. It only finds candidates: whatever it reports is checked with the lexer. */
export interface ScanListener {
  /** Once or more for each distinct word outside comments and literals. `hash` is that of `hashOf`. */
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
/** For each code up to 255, 1 when it starts no word, literal, comment, splice or directive. */
const PLAIN_CHARACTERS = new Uint8Array(256);
PLAIN_CHARACTERS.set(characterTable(/[^\w$"'/\\#]/));
const STARTS_OPERAND = characterTable(/[(!:/\\]/);
const AFTER_PARAMETERS = /^(?:const|override|noexcept|throw|final)\b/;

// Remembers the words of the present file: the high bits of a hash, beside the file's turn in the low bits.
const SLOTS = 0xfff;
const seenWords = new Int32Array(SLOTS + 1);
let turn = 0;

export function scan(units: Units, listener: ScanListener): void {
  if (++turn > SLOTS) {
    turn = 1;
    seenWords.fill(0);
  }
  let expects: "code" | "directive" | "macro-name" | "macro-body" = "code";
  let previous = 0;
  for (let at = firstUnit(units); at < units.length;) {
    if (expects === "code" && previous !== VOID) at = nextNews(units, at, turn);
    const code = unitAt(units, at);
    if (!isWordCharacter(code) || isDigit(code)) {
      if (code === LF || code === CR) expects = "code";
      if (code === HASH && expects === "code") expects = "directive";
      at = afterOther(units, at, code);
      continue;
    }
    const start = at;
    at = afterWord(units, start);
    const hash = lastHash;
    listener.word(hash, start, at);
    if (hash !== VOID) seenWords[hash & SLOTS] = (hash & ~SLOTS) | turn;
    else if (mayBeCast(units, start, at)) listener.voidCast();
    if (previous === VOID) listener.voidFunction(hash, start, at);
    previous = hash;
    if (unitAt(units, at) === QUOTE) at = Math.max(at, rawStringEnd(units, start, at));
    if (expects === "macro-body") {
      listener.wordInDefinition(hash);
    } else if (expects === "macro-name") {
      listener.definition(hash, start, at);
      expects = "macro-body";
    } else if (expects === "directive") {
      expects = hash === DEFINE || hash === UNDEF ? "macro-name" : "code";
      if (INCLUDES.includes(hash)) at = readInclude(units, at, listener);
    }
  }
}

/**
 * The one loop that touches nearly every byte of a project. It passes over punctuation and the words that this file
 * has had before. It calls nothing, so that V8 compiles it early and only once.
 */
function nextNews(units: Units, from: number, stamp: number): number {
  const isPlain = PLAIN_CHARACTERS;
  const isWord = WORD_CHARACTERS;
  const seen = seenWords;
  const last = units.length - 1;
  let at = from;
  while (at < last) {
    let code = units[at] ?? 0;
    if (code <= 255 && isPlain[code] === 1) {
      at++;
      continue;
    }
    const start = at;
    let hash = SEED;
    while (code <= 255 && isWord[code] === 1 && at < last) {
      hash = Math.imul(hash ^ code, PRIME);
      code = units[++at] ?? 0;
    }
    const isKnown = seen[hash & SLOTS] === ((hash & ~SLOTS) | stamp);
    if (!isKnown || at === start || code > 255 || isPlain[code] !== 1) return start;
  }
  return at;
}

/** That of the word which `afterWord` passed last. */
let lastHash = 0;

function afterWord(units: Units, start: number): number {
  const isWord = WORD_CHARACTERS;
  let hash = SEED;
  let at = start;
  for (; at < units.length; at++) {
    let code = units[at] ?? 0;
    if (code === BACKSLASH && isWordCharacter(unitAt(units, afterSplice(units, at))))
      code = unitAt(units, (at = afterSplice(units, at)));
    if (code <= 255 && isWord[code] !== 1) break;
    hash = Math.imul(hash ^ code, PRIME);
  }
  lastHash = hash;
  return at;
}

/** Past a number, a comment, a literal or a splice; else past one character. */
function afterOther(units: Units, at: number, code: number): number {
  if (code === SLASH) return Math.max(commentEnd(units, at), at + 1);
  if (code === BACKSLASH) return Math.max(afterSplice(units, at), at + 1);
  if (code >= ZERO && code <= NINE) return numberEnd(units, at);
  if (code !== QUOTE && code !== APOSTROPHE) return at + 1;
  const end = quotedEnd(units, at);
  return end < 0 ? lineEnd(units, at) : end;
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
    while (isWordCharacter(unitAt(units, end))) end++;
    if (end > start) listener.include(readableTextOf(units, start, end));
    return from;
  }
  const closer = opener === LESS ? GREATER : QUOTE;
  let code: number;
  do code = unitAt(units, ++end);
  while (code !== closer && code !== LF && code !== CR && end < units.length);
  listener.include(readableTextOf(units, start, end));
  return code === closer ? end + 1 : end;
}
