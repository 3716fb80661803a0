// A glance at the start of the input, which spares JavaScript a closer look at most files.
import { Block } from "./block";
import { CASE_BIT, LF } from "./codes";
import { end, first } from "./input";
import { equalTo } from "./words";

/** Four small letters each. */
const clues = new Block();

/** Takes the input for a part of a word, one of which every notice of generated code has. */
export function addClue(): void {
  clues.push(load<i32>(first));
}

/** Whether a clue may stand, in either case, in the first lines and the first bytes of the input. */
export function headHasClue(lines: i32, length: usize): bool {
  for (let at = first; at < min(end, first + length) && lines > 0; at += 16) {
    for (let clue = clues.start; clue < clues.start + clues.size; clue += 4) {
      const opens = v128.and(spells(at, clue), spells(at + 1, clue + 1));
      if (v128.any_true(v128.and(opens, v128.and(spells(at + 2, clue + 2), spells(at + 3, clue + 3))))) return true;
    }
    lines -= popcnt(i8x16.bitmask(equalTo(v128.load(at), LF)));
  }
  return false;
}

/** Which of sixteen bytes are the letter that stands at another address. */
function spells(at: usize, letter: usize): v128 {
  return i8x16.eq(v128.or(v128.load(at), i8x16.splat(i8(CASE_BIT))), v128.load8_splat(letter));
}

export function headHasNul(length: usize): bool {
  const stop = min(end, first + length);
  for (let at = first; at < stop; at += 16) {
    const found = i8x16.bitmask(equalTo(v128.load(at), 0));
    if (found != 0) return at + ctz(found) < stop;
  }
  return false;
}
