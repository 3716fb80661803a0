// The steps over comments, literals and line splices that the lexer and the scan share. Each takes and returns an address.
import {
  APOSTROPHE,
  BACKSLASH,
  CASE_BIT,
  CLOSE_BRACKET,
  CR,
  DOLLAR,
  DOT,
  LF,
  LOWER_A,
  LOWER_E,
  LOWER_P,
  LOWER_U,
  MINUS,
  OPEN_BRACKET,
  PLUS,
  QUOTE,
  SLASH,
  SPACE,
  STAR,
  TAB,
  UNDERSCORE,
  UPPER_U,
  ZERO,
} from "./codes";
import { byteAt, end } from "./input";

/** The step that found nothing. */
export const NOWHERE: usize = 0;

export function isDigit(code: i32): bool {
  return u32(code - ZERO) < 10;
}

export function isWordCharacter(code: i32): bool {
  return u32((code | CASE_BIT) - LOWER_A) < 26 || isDigit(code) || code == UNDERSCORE || code == DOLLAR || code >= 128;
}

/** Whether a universal character name starts here: a backslash, then `u` and four hexadecimal digits or `U` and eight. */
export function isUniversalName(at: usize): bool {
  if (byteAt(at) != BACKSLASH) return false;
  const digits: usize = byteAt(at + 1) == LOWER_U ? 4 : byteAt(at + 1) == UPPER_U ? 8 : 0;
  for (let i: usize = 0; i < digits; i++) {
    const code = byteAt(at + 2 + i);
    if (!isDigit(code) && u32((code | CASE_BIT) - LOWER_A) >= 6) return false;
  }
  return digits > 0;
}

export function endsLine(code: i32): bool {
  return code == LF || code == CR;
}

/** Whether an ASCII text stands at an address. */
export function spells(at: usize, text: string): bool {
  for (let i = 0; i < text.length; i++) if (byteAt(at + i) != text.charCodeAt(i)) return false;
  return true;
}

/** Past the backslash and line ending at `at`, or `at` itself. GCC and Clang allow blanks between the two. */
export function afterSplice(at: usize): usize {
  if (byteAt(at) != BACKSLASH) return at;
  let next = at + 1;
  while (byteAt(next) == SPACE || byteAt(next) == TAB) next++;
  if (byteAt(next) == CR) return byteAt(next + 1) == LF ? next + 2 : next + 1;
  return byteAt(next) == LF ? next + 1 : at;
}

export function afterSplices(from: usize): usize {
  let at = from;
  for (let next = afterSplice(at); next != at; next = afterSplice(at)) at = next;
  return at;
}

/** The first of three characters from `from` on, or the end of the text. */
function seek(from: usize, one: i32, two: i32, three: i32): usize {
  for (let at = from; at < end; at += 16) {
    const bytes = v128.load(at);
    const either = v128.or(i8x16.eq(bytes, i8x16.splat(i8(one))), i8x16.eq(bytes, i8x16.splat(i8(two))));
    const found = i8x16.bitmask(v128.or(either, i8x16.eq(bytes, i8x16.splat(i8(three)))));
    if (found != 0) return at + ctz(found);
  }
  return end;
}

/** The first line ending at or after `from` that no backslash joins to the next line. */
export function lineEnd(from: usize): usize {
  let at = seek(from, LF, CR, BACKSLASH);
  while (byteAt(at) == BACKSLASH) at = seek(max(afterSplice(at), at + 1), LF, CR, BACKSLASH);
  return at;
}

/** The end of the comment that the slash at `at` opens, or `at` when it opens none. */
export function commentEnd(at: usize): usize {
  const second = afterSplices(at + 1);
  if (byteAt(second) == SLASH) return lineEnd(second + 1);
  if (byteAt(second) != STAR) return at;
  for (let star = seek(second + 1, STAR, STAR, STAR); star < end; star = seek(star + 1, STAR, STAR, STAR)) {
    const after = afterSplices(star + 1);
    if (byteAt(after) == SLASH) return after + 1;
  }
  return end;
}

/** Past the quote that closes the literal opened at `open`; nowhere when its line ends first. */
export function quotedEnd(open: usize): usize {
  for (let at = open + 1; at < end; at++) {
    const code = byteAt(at);
    if (code == byteAt(open)) return at + 1;
    if (endsLine(code)) return NOWHERE;
    if (code != BACKSLASH) continue;
    const joined = afterSplice(at);
    at = joined == at ? afterSplices(at + 1) : joined - 1;
  }
  return NOWHERE;
}

/** Whether the text from `start` to `stop` is `u8`, `u`, `U` or `L`. */
export function isEncodingPrefix(start: usize, stop: usize): bool {
  if (stop == start + 2) return spells(start, "u8");
  return stop == start + 1 && (spells(start, "u") || spells(start, "U") || spells(start, "L"));
}

const LONGEST_DELIMITER: usize = 16;

/** The end of the raw string whose prefix is the word from `start` to `quote`; nowhere when it is none. */
export function rawStringEnd(start: usize, quote: usize): usize {
  if (byteAt(quote) != QUOTE || !spells(quote - 1, "R")) return NOWHERE;
  if (quote - 1 > start && !isEncodingPrefix(start, quote - 1)) return NOWHERE;
  const delimiter = quote + 1;
  let length: usize = 0;
  for (let code = byteAt(delimiter); code != OPEN_BRACKET; code = byteAt(delimiter + ++length)) {
    if (length == LONGEST_DELIMITER || code <= SPACE || code == CLOSE_BRACKET || code == BACKSLASH) return NOWHERE;
  }
  for (let at = delimiter + length + 1; at < end; at++) {
    const closes = byteAt(at) == CLOSE_BRACKET && byteAt(at + 1 + length) == QUOTE;
    if (closes && memory.compare(at + 1, delimiter, length) == 0) return at + length + 2;
  }
  return end;
}

/** The end of the number at `start`, digit separators and signed exponents included. */
export function numberEnd(start: usize): usize {
  let at = start + 1;
  for (; at < end; at++) {
    const code = byteAt(at);
    if (isWordCharacter(code) || code == DOT) continue;
    const previous = byteAt(at - 1) | CASE_BIT;
    if (code == APOSTROPHE && isWordCharacter(byteAt(at + 1))) at++;
    else if ((code != PLUS && code != MINUS) || (previous != LOWER_E && previous != LOWER_P)) break;
  }
  return at;
}
