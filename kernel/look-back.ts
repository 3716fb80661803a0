// Reads backwards from where the scan is, token by token, as far as the last directive.
import { Block } from "./block";
import { isWordCharacter } from "./characters";
import { APOSTROPHE, QUOTE, SPACE } from "./codes";
import { byteAt } from "./input";
import { hashOf } from "./words";

/** What `stepBack` gives for a word or a number, and where it can go no further. */
export const WORD = -1;
export const UNKNOWN = -2;
/** So that the scan takes linear time. */
const FURTHEST: usize = 8192;

/** The start and end of each comment, splice and literal since `earliest`. None can be told from its end alone. */
const skipped = new Block();
let earliest: usize = 0;

let limit: usize = 0;
let nextSkipped: usize = 0;
/** Of the token that `stepBack` came to last. */
export let tokenStart: usize = 0;
export let tokenEnd: usize = 0;

/** What lies before this address is no longer looked at. */
export function forgetBefore(at: usize): void {
  earliest = at;
  skipped.size = 0;
}

export function noteSkipped(start: usize, stop: usize): usize {
  skipped.push(i32(start));
  skipped.push(i32(stop));
  return stop;
}

export function lookBackFrom(at: usize): void {
  tokenStart = at;
  limit = at - min(at - earliest, FURTHEST);
  nextSkipped = skipped.start + skipped.size;
}

/** Goes to the token before, and gives its character: a quote for any literal. */
export function stepBack(): i32 {
  for (let at = tokenStart; at > limit;) {
    const skippedEnd = nextSkipped > skipped.start ? load<usize>(nextSkipped - 4) : 0;
    tokenEnd = at;
    if (at == skippedEnd) {
      nextSkipped -= 8;
      tokenStart = at = load<usize>(nextSkipped);
      if (byteAt(at) == QUOTE || byteAt(at) == APOSTROPHE) return QUOTE;
      continue;
    }
    const code = byteAt(--at);
    if (code <= SPACE) continue;
    tokenStart = at;
    if (!isWordCharacter(code)) return code;
    while (tokenStart > max(limit, skippedEnd) && isWordCharacter(byteAt(tokenStart - 1))) tokenStart--;
    return tokenStart > limit || limit == earliest ? WORD : UNKNOWN;
  }
  return UNKNOWN;
}

export function hashOfToken(): i32 {
  return hashOf(tokenStart, tokenEnd);
}
