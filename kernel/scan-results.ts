// What the scan learns of a batch of files.
import { Block } from "./block";
import { CR, LF } from "./codes";
import { offsetOf } from "./input";
import { hashIn, PairTable, valueIn } from "./pair-table";

/** For each word's hash, a bit for each file of the batch that holds it. */
export const wordMasks = new PairTable(1 << 12);
/** Pairs of a hash and a file: for each macro that it defines or undefines, header that it includes, void function and word in a macro. */
export const directivePairs = new Block();
/** The targets of the batch's `#include`s, with a line feed between two of one file, and a CR between two files. */
export const includeText = new Block();
/** Of the last file: its notes, and the start and end of each of its targets. */
export const notes = new Block();
export const includeSpans = new Block();
/** For a hash, one more than the last file that was listed under it. */
const listed = new PairTable(1 << 10);
let file = 0;
/** The place in the batch up to which `includeText` has come. */
let place = 0;

export function startBatch(): void {
  wordMasks.clear();
  listed.clear();
  directivePairs.size = includeText.size = 0;
  place = 0;
}

export function finishBatch(): void {
  wordMasks.shrink();
}

/** @param number In the tree. Its low five bits are its place in the batch. */
export function startFile(number: i32): void {
  file = number;
  notes.size = includeSpans.size = 0;
  for (; place < (number & 31); place++) store<u8>(includeText.extend(1), CR);
}

/** Whether the hash is new to the batch. */
export function noteHash(hash: i32): bool {
  let slot = wordMasks.first(hash);
  for (; valueIn(slot) != 0; slot = wordMasks.next(slot)) {
    if (hashIn(slot) != hash) continue;
    store<i32>(slot, valueIn(slot) | (1 << file), 4);
    return false;
  }
  wordMasks.fill(slot, hash, 1 << file);
  return true;
}

/** Lists the file under a hash once. Such a list is found at one step, where a word takes a step for each batch. */
export function noteDirectiveOnce(hash: i32): void {
  let slot = listed.first(hash);
  for (; valueIn(slot) != 0; slot = listed.next(slot)) {
    if (hashIn(slot) != hash) continue;
    if (valueIn(slot) != file + 1) noteDirective(hash);
    store<i32>(slot, file + 1, 4);
    return;
  }
  listed.fill(slot, hash, file + 1);
  noteDirective(hash);
}

export function noteDirective(hash: i32): void {
  directivePairs.push(hash);
  directivePairs.push(file);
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
