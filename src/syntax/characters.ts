/** The steps over comments, literals and line splices that the lexer and the cheap scan share. */

export const TAB = 9;
export const LF = 10;
export const CR = 13;
export const SPACE = 32;
export const QUOTE = 34;
export const HASH = 35;
export const APOSTROPHE = 39;
export const STAR = 42;
export const DOT = 46;
export const SLASH = 47;
export const BACKSLASH = 92;

const WORD_CHARACTERS = Uint8Array.from({ length: 128 }, (_, code) => +/[\w$]/.test(String.fromCharCode(code)));

export function isWordCharacter(code: number): boolean {
  return code < 128 ? WORD_CHARACTERS[code] === 1 : code >= 128;
}

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

/** Past the backslash and line ending at `at`, or `at` itself. GCC and Clang allow blanks between the two. */
export function afterSplice(text: string, at: number): number {
  if (text.charCodeAt(at) !== BACKSLASH) return at;
  let end = at + 1;
  while (text.charCodeAt(end) === SPACE || text.charCodeAt(end) === TAB) end++;
  if (text.charCodeAt(end) === CR) return text.charCodeAt(end + 1) === LF ? end + 2 : end + 1;
  return text.charCodeAt(end) === LF ? end + 1 : at;
}

export function afterSplices(text: string, at: number): number {
  let end = at;
  for (let next = afterSplice(text, end); next !== end; next = afterSplice(text, end)) end = next;
  return end;
}

export function withoutSplices(text: string): string {
  return text.replace(/\\[ \t]*(?:\r\n?|\n)/g, "");
}

/** The end of the comment that the slash at `at` opens, or `at` when it opens none. */
export function commentEnd(text: string, at: number): number {
  const second = afterSplices(text, at + 1);
  const opener = text.charCodeAt(second);
  if (opener === SLASH) return lineEnd(text, second + 1);
  if (opener !== STAR) return at;
  for (let star = text.indexOf("*", second + 1); star >= 0; star = text.indexOf("*", star + 1)) {
    const after = afterSplices(text, star + 1);
    if (text.charCodeAt(after) === SLASH) return after + 1;
  }
  return text.length;
}

const LINE_STOP = /[\r\n\\]/g;

/** The first line ending at or after `from` that no backslash joins to the next line. */
export function lineEnd(text: string, from: number): number {
  LINE_STOP.lastIndex = from;
  while (LINE_STOP.test(text)) {
    const at = LINE_STOP.lastIndex - 1;
    if (text.charCodeAt(at) !== BACKSLASH) return at;
    LINE_STOP.lastIndex = Math.max(afterSplice(text, at), at + 1);
  }
  return text.length;
}

/** Past the quote that closes the literal opened at `at`; -1 when its line ends first. */
export function quotedEnd(text: string, at: number): number {
  const quote = text.charCodeAt(at);
  for (let i = at + 1; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === quote) return i + 1;
    if (code === LF || code === CR) return -1;
    if (code !== BACKSLASH) continue;
    const joined = afterSplice(text, i);
    i = joined === i ? afterSplices(text, i + 1) : joined - 1;
  }
  return -1;
}

const RAW_PREFIX = /^(?:u8|[uUL])?R$/;
const RAW_OPENER = /"([^\s()\\]{0,16})\(/y;

/** The end of the raw string whose prefix is the word from `start` to `quote`; -1 when it is none. */
export function rawStringEnd(text: string, start: number, quote: number): number {
  if (!RAW_PREFIX.test(text.slice(start, quote))) return -1;
  RAW_OPENER.lastIndex = quote;
  const opener = RAW_OPENER.exec(text);
  if (!opener) return -1;
  const closer = `)${opener[1]}"`;
  const end = text.indexOf(closer, RAW_OPENER.lastIndex);
  return end < 0 ? text.length : end + closer.length;
}

/** The end of the number at `at`, digit separators and signed exponents included. */
export function numberEnd(text: string, at: number): number {
  let end = at + 1;
  for (;;) {
    const code = text.charCodeAt(end);
    if (isWordCharacter(code) || code === DOT) end++;
    else if (code === APOSTROPHE && isWordCharacter(text.charCodeAt(end + 1))) end += 2;
    else if ((code === 43 || code === 45) && "eEpP".includes(text.charAt(end - 1))) end++;
    else return end;
  }
}
