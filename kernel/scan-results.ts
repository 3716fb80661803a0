// What the scan learns of a batch of files.
import { Block } from "./block";
import { offsetOf } from "./input";
import { hashIn, PairTable, valueIn } from "./pair-table";

/** For each word's hash, a bit for each file of the batch that holds it. */
export const wordMasks = new PairTable(1 << 12);
/** Pairs of a hash and a file: for each macro that the file defines or undefines, and each header that it includes. */
export const directivePairs = new Block();
/** Of the last file. */
export const notes = new Block();
let file = 0;

export function startBatch(): void {
  wordMasks.clear();
  directivePairs.size = 0;
}

export function finishBatch(): void {
  wordMasks.shrink();
}

/** @param number In the tree. Its low five bits are its place in the batch. */
export function startFile(number: i32): void {
  file = number;
  notes.size = 0;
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

export function noteDirective(hash: i32): void {
  directivePairs.push(hash);
  directivePairs.push(file);
}

export function note(kind: i32, start: usize, stop: usize): void {
  notes.pushThree(kind, offsetOf(start), offsetOf(stop));
}
