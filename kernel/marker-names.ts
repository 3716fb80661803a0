import { Block } from "./block";
import { BACKSLASH, CASE_BIT } from "./codes";
import { byteAt, first } from "./input";
import { MARKER_NAME } from "./layout";
import { note } from "./scan-results";

/** The first three letters of each stem, in small letters, as an integer. */
const stems = new Block();
const THREE_BYTES = 0xffffff;
const SMALL_LETTERS = CASE_BIT * 0x010101;

/** Takes the input for a part of a word, one of which every marker's name has. */
export function addStem(): void {
  stems.push(threeLettersAt(first));
}

function threeLettersAt(at: usize): i32 {
  return (load<i32>(at) & THREE_BYTES) | SMALL_LETTERS;
}

/** Notes a word in which some stem starts, or a splice may hide one. */
export function noteIfMarkerName(start: usize, stop: usize): void {
  for (let at = start; at + 3 <= stop; at++) {
    let isFound = byteAt(at) == BACKSLASH;
    const letters = threeLettersAt(at);
    for (let stem = stems.start; stem < stems.start + stems.size; stem += 4)
      if (load<i32>(stem) == letters) isFound = true;
    if (isFound) return note(MARKER_NAME, start, stop);
  }
}
