/** A batch has as many files as a mask has bits. */
export const BATCH_FILES = 32;

/**
 * A table of kernel/pair-table.ts, from a word's hash to a mask with a bit for each file of a batch that holds the word.
 * A slot is two numbers, the hash and the mask; it is free while its mask is zero.
 */
export type WordMasks = Int32Array;

export function maskOf(masks: WordMasks, hash: number): number {
  const last = masks.length - 1;
  let slot = (hash << 1) & last;
  while (masks[slot] !== hash && masks[slot + 1] !== 0) slot = (slot + 2) & last;
  return masks[slot + 1] ?? 0;
}
