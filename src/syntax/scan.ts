import { markLength } from "../source/encoding.js";
import * as characters from "./characters.js";

const { APOSTROPHE, BACKSLASH, CR, HASH, LF, QUOTE, SLASH, SPACE } = characters;
const { afterSplice, commentEnd, isDigit, isWordCharacter, lineEnd, numberEnd, quotedEnd, rawStringEnd } = characters;

/** What the cheap scan tells of a file. It only finds candidates: whatever it reports is checked with the lexer. */
export interface ScanListener {
  /** Once or more for each distinct word outside comments and literals. `hash` is that of `hashOf`. */
  word(hash: number, text: string, start: number, end: number): void;
  /** The same for words in the body of a `#define`. */
  wordInDefinition(hash: number): void;
  /** `end` is where the macro's name ends. */
  definition(hash: number, text: string, start: number, end: number): void;
  /** `"a.h`, `<a.h`, or the name of a macro. */
  include(target: string): void;
  /** The word after a `void`, which may name a function. */
  voidFunction(hash: number, text: string, start: number, end: number): void;
  voidCast(): void;
}

export function hashOf(word: string): number {
  let hash = SEED;
  for (let i = 0; i < word.length; i++) hash = Math.imul(hash ^ word.charCodeAt(i), PRIME);
  return hash;
}

const SEED = 0x811c9dc5 | 0;
const PRIME = 0x01000193;
const VOID = hashOf("void");
const DEFINE = hashOf("define");
const UNDEF = hashOf("undef");
const INCLUDES = ["include", "include_next", "import"].map(hashOf);
const INCLUDE_TARGET = /(?:[ \t]|\/\*.*?\*\/|\\\r?\n)*("[^"\r\n]*|<[^>\r\n]*|\w+)[">]?/y;
const AFTER_VOID = /\s*(?:\)\s*(?!(?:const|override|noexcept|throw|final)\b)[\w(!:/\\$\x80-\uffff]|>\s*\(|\/\*|\\)/y;
const WORD_CHARACTERS = Uint8Array.from({ length: 128 }, (_, code) => +isWordCharacter(code));

// Remembers the words of the present file: the high bits of a hash, beside the file's turn in the low bits.
const SLOTS = 0x1fff;
const seen = new Int32Array(SLOTS + 1);
const seenInDefinition = new Int32Array(SLOTS + 1);
let turn = 0;

/** The one loop that touches every byte of a project. */
export function scan(text: string, listener: ScanListener): void {
  if (++turn > SLOTS) {
    turn = 1;
    seen.fill(0);
    seenInDefinition.fill(0);
  }
  const stamp = turn;
  const isWord = WORD_CHARACTERS;
  const { length } = text;
  let expects: "code" | "directive" | "macro-name" | "macro-body" = "code";
  let previous = 0;
  let at = markLength(text);
  while (at < length) {
    let code = text.charCodeAt(at);
    if (code <= SPACE) {
      if (code === LF || code === CR) expects = "code";
      at++;
    } else if (code >= 128 || isWord[code] === 1) {
      if (isDigit(code)) {
        at = numberEnd(text, at);
        continue;
      }
      const start = at;
      let hash = SEED;
      for (;;) {
        do {
          hash = Math.imul(hash ^ code, PRIME);
          code = ++at < length ? text.charCodeAt(at) : 0;
        } while (code >= 128 || isWord[code] === 1);
        if (code !== BACKSLASH || !isWordCharacter(text.charCodeAt(afterSplice(text, at)))) break;
        code = text.charCodeAt((at = afterSplice(text, at)));
      }
      if (code === QUOTE) at = Math.max(at, rawStringEnd(text, start, at));

      const slot = hash & SLOTS;
      const entry = (hash & ~SLOTS) | stamp;
      if (seen[slot] !== entry) {
        seen[slot] = entry;
        listener.word(hash, text, start, at);
      }
      if (hash === VOID && mayBeCast(text, start, at)) listener.voidCast();
      if (previous === VOID) listener.voidFunction(hash, text, start, at);
      previous = hash;
      if (expects === "code") continue;
      if (expects === "macro-body") {
        if (seenInDefinition[slot] !== entry) listener.wordInDefinition(hash);
        seenInDefinition[slot] = entry;
      } else if (expects === "macro-name") {
        listener.definition(hash, text, start, at);
        expects = "macro-body";
      } else {
        expects = hash === DEFINE || hash === UNDEF ? "macro-name" : "code";
        if (INCLUDES.includes(hash)) at = readInclude(text, at, listener);
      }
    } else if (code === SLASH) {
      at = Math.max(commentEnd(text, at), at + 1);
    } else if (code === QUOTE || code === APOSTROPHE) {
      const end = quotedEnd(text, at);
      at = end < 0 ? lineEnd(text, at) : end;
    } else if (code === BACKSLASH) {
      at = Math.max(afterSplice(text, at), at + 1);
    } else {
      if (code === HASH && expects === "code") expects = "directive";
      at++;
    }
  }
}

function mayBeCast(text: string, start: number, end: number): boolean {
  AFTER_VOID.lastIndex = end;
  return (
    AFTER_VOID.test(text) &&
    (text.charCodeAt(end) !== 62 || /static_cast\s*<\s*$/.test(text.slice(Math.max(0, start - 20), start)))
  );
}

function readInclude(text: string, at: number, listener: ScanListener): number {
  INCLUDE_TARGET.lastIndex = at;
  const target = INCLUDE_TARGET.exec(text)?.[1];
  if (target === undefined) return at;
  listener.include(target);
  return /^\w/.test(target) ? at : INCLUDE_TARGET.lastIndex;
}
