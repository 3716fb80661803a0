// What the scan learns of a batch of files.
import { Block } from "./block";
import { CR, LF } from "./codes";
import { HashSet } from "./hash-set";
import { end, first, offsetOf } from "./input";

/** Pairs of a hash and a file's place in the batch, for each word that the file holds. */
export const wordPairs = new Block();
/** Pairs of a hash and a file: for each macro that it defines or undefines, header that it includes, void function and word in a macro. */
export const directivePairs = new Block();
/** The targets of the batch's `#include`s, with a line feed between two of one file, and a CR between two files. */
export const includeText = new Block();
/** Of the last file: its notes, and the start and end of each of its targets. */
export const notes = new Block();
export const includeSpans = new Block();
/** The hashes under which the file has been listed. */
const listed = new HashSet();
/** Code has about one new word in so many bytes. */
const BYTES_FOR_A_WORD: usize = 128;
const MOST_EXPECTED_WORDS: usize = 2000;
let firstFile = 0;
/** The file's place in the batch, up to which `includeText` has come. */
let place = 0;

/** @param file The number of its first file in the tree. */
export function startBatch(file: i32): void {
  wordPairs.size = directivePairs.size = includeText.size = 0;
  firstFile = file;
  place = 0;
}

export function startFile(placeInBatch: i32): void {
  listed.clear(min((end - first) / BYTES_FOR_A_WORD, MOST_EXPECTED_WORDS));
  notes.size = includeSpans.size = 0;
  for (; place < placeInBatch; place++) store<u8>(includeText.extend(1), CR);
}

/** Whether the hash is new to the file. */
export function noteHash(hash: i32): bool {
  if (!listed.add(hash)) return false;
  wordPairs.push(hash);
  wordPairs.push(place);
  return true;
}

/** Lists the file under a hash once. Such a list is found at one step, where a word takes a step for each batch. */
export function noteDirectiveOnce(hash: i32): void {
  if (listed.add(hash)) noteDirective(hash);
}

export function noteDirective(hash: i32): void {
  directivePairs.push(hash);
  directivePairs.push(firstFile + place);
}

export function noteInclude(start: usize, stop: usize): void {
  if (includeSpans.size > 0) store<u8>(includeText.extend(1), LF);
  memory.copy(includeText.extend(stop - start), start, stop - start);
  includeSpans.push(offsetOf(start));
  includeSpans.push(offsetOf(stop));
}

export function note(kind: i32, start: usize, stop: usize): void {
  notes.pushThree(kind, offsetOf(start), offsetOf(stop));
}
