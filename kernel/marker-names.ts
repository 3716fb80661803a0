import { Block } from "./block";
import { BACKSLASH, CASE_BIT } from "./codes";
import { byteAt, end, first } from "./input";
import { note } from "./scan-results";
import { chunkAt, equalTo } from "./words";

/** For each stem, four vectors: three that are each full of one of its first letters, and the stem. Then its length. */
const stems = new Block();
const WHOLE_STEM: usize = 48;
const STEM_LENGTH: usize = 64;
const STEM_BYTES: usize = 68;

/** Takes the input for a part of a word, of 3 to 16 letters, one of which every marker's name has. */
export function addStem(): void {
  for (let letter: usize = 0; letter < 3; letter++)
    v128.store(stems.extend(16), inSmallLetters(v128.load8_splat(first + letter)));
  v128.store(stems.extend(16), inSmallLetters(chunkAt(first, end)));
  stems.push(i32(end - first));
}

function inSmallLetters(bytes: v128): v128 {
  return v128.or(bytes, i8x16.splat(i8(CASE_BIT)));
}

/** Notes a word that has some stem, or a splice that may hide one. */
export function noteIfMarkerName(kind: i32, start: usize, stop: usize): void {
  for (let at = start; at + 3 <= stop; at += 16) {
    for (let found = likelyStems(at); found != 0; found &= found - 1) {
      if (isStem(at + ctz(found), stop)) return note(kind, start, stop);
    }
  }
}

/** A bit for each of sixteen bytes at which a backslash stands, or the first three letters of a stem. */
function likelyStems(at: usize): i32 {
  const one = inSmallLetters(v128.load(at));
  const two = inSmallLetters(v128.load(at + 1));
  const three = inSmallLetters(v128.load(at + 2));
  let starts = equalTo(v128.load(at), BACKSLASH);
  for (let stem = stems.start; stem < stems.start + stems.size; stem += STEM_BYTES) {
    const opens = v128.and(i8x16.eq(one, v128.load(stem)), i8x16.eq(two, v128.load(stem, 16)));
    starts = v128.or(starts, v128.and(opens, i8x16.eq(three, v128.load(stem, 32))));
  }
  return i8x16.bitmask(starts);
}

function isStem(at: usize, stop: usize): bool {
  if (at < stop && byteAt(at) == BACKSLASH) return true;
  for (let stem = stems.start; stem < stems.start + stems.size; stem += STEM_BYTES) {
    const stemEnd = at + load<usize>(stem + STEM_LENGTH);
    const differences = v128.xor(inSmallLetters(chunkAt(at, stemEnd)), v128.load(stem + WHOLE_STEM));
    if (stemEnd <= stop && !v128.any_true(differences)) return true;
  }
  return false;
}
