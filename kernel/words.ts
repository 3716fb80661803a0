import { Block } from "./block";
import { afterSplices, isUniversalName, isWordCharacter } from "./characters";
import {
  APOSTROPHE,
  BACKSLASH,
  CASE_BIT,
  DOLLAR,
  HASH,
  PERCENT,
  LOWER_A,
  QUOTE,
  SLASH,
  SPACE,
  UNDERSCORE,
  ZERO,
} from "./codes";
import { byteAt } from "./input";

export function equalTo(bytes: v128, code: i32): v128 {
  return i8x16.eq(bytes, i8x16.splat(i8(code)));
}

function between(bytes: v128, lowest: i32, count: i32): v128 {
  // Shifted so that the range starts at the lowest signed byte, one comparison tests both of its ends.
  return i8x16.lt_s(i8x16.add(bytes, i8x16.splat(i8(128 - lowest))), i8x16.splat(i8(count - 128)));
}

/** The top bit of a lane is set where the byte may be part of a word. It is so already for all that are not ASCII. */
export function wordLanes(bytes: v128): v128 {
  const letters = between(v128.or(bytes, i8x16.splat(i8(CASE_BIT))), LOWER_A, 26);
  const signs = v128.or(equalTo(bytes, UNDERSCORE), equalTo(bytes, DOLLAR));
  return v128.or(v128.or(letters, between(bytes, ZERO, 10)), v128.or(signs, bytes));
}

/** The characters with which a literal, a comment, a splice or a directive starts. */
export function signLanes(bytes: v128): v128 {
  const quotes = v128.or(equalTo(bytes, QUOTE), equalTo(bytes, APOSTROPHE));
  const slashes = v128.or(equalTo(bytes, SLASH), equalTo(bytes, BACKSLASH));
  return v128.or(v128.or(quotes, slashes), v128.or(equalTo(bytes, HASH), equalTo(bytes, PERCENT)));
}

/** The end of the word at `start`, or of its part before a backslash. */
export function wordEnd(start: usize): usize {
  let at = start;
  let length: i32;
  do at += length = ctz(~i8x16.bitmask(wordLanes(v128.load(at))));
  while (length == 16);
  return at;
}

export function afterSpaces(start: usize): usize {
  let at = start;
  let length: i32;
  do at += length = ctz(~i8x16.bitmask(equalTo(v128.load(at), SPACE)));
  while (length == 16);
  return at;
}

/** Sixteen bytes of ones and sixteen of zeros, from which a mask of any length is read. */
const MASKS = memory.data<i64>([-1, -1, 0, 0]);

/** Up to sixteen bytes from `at`, with zeros from `stop` on. */
export function chunkAt(at: usize, stop: usize): v128 {
  return v128.and(v128.load(at), v128.load(MASKS + 16 - min(stop - at, 16)));
}

const MULTIPLIER: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;

function mix(hash: u64, bytes: u64): u64 {
  const product = (hash ^ bytes) * MULTIPLIER;
  return product ^ (product >> 32);
}

/**
 * Linux defines five million long names in capitals, in a few huge headers of registers. They get one half of all hashes,
 * so that the lookup of an ordinary word never leads to those headers by chance.
 */
const LONG_CAPITALS = 1 << 30;
const LONGEST_ORDINARY: usize = 20;

export function hashOf(start: usize, stop: usize): i32 {
  let hash: u64 = 0;
  for (let at = start; at < stop; at += 16) {
    const chunk = chunkAt(at, stop);
    hash = mix(mix(hash, i64x2.extract_lane(chunk, 0)), i64x2.extract_lane(chunk, 1));
  }
  const isLongCapitals = stop - start > LONGEST_ORDINARY && byteAt(stop - 1) < LOWER_A;
  return isLongCapitals ? i32(hash) | LONG_CAPITALS : i32(hash) & ~LONG_CAPITALS;
}

/** Holds a word that does not stand in the text as it is. */
export const spelled = new Block();

export function spell(text: string): void {
  spelled.size = 0;
  for (let i = 0; i < text.length; i++) store<u8>(spelled.extend(1), text.charCodeAt(i));
}

export function hashOfSpelled(): i32 {
  return hashOf(spelled.start, spelled.start + spelled.size);
}

export function hashOfText(text: string): i32 {
  spell(text);
  return hashOfSpelled();
}

/** Whether a word goes on at an address, perhaps after a splice or with a universal character name. */
export function wordGoesOn(at: usize): bool {
  const next = afterSplices(at);
  return isWordCharacter(byteAt(next)) || isUniversalName(next);
}

/** Spells the word at `start` without its splices, and returns its end. */
export function spellJoined(start: usize): usize {
  spelled.size = 0;
  let at = start;
  while (wordGoesOn(at)) {
    at = afterSplices(at);
    store<u8>(spelled.extend(1), byteAt(at++));
  }
  return at;
}
