/** A batch has as many files as a mask has bits. */
export const BATCH_FILES = 32;

/**
 * A hash table from a word's hash to a mask with a bit for each file of a batch that holds the word. A slot is two
 * numbers, the hash and the mask; it is free while its mask is zero.
 */
export type WordMasks = Int32Array;

function slotOf(masks: WordMasks, hash: number): number {
  const last = masks.length - 2;
  let slot = (hash ^ (hash >>> 15)) & last;
  while (masks[slot] !== hash && masks[slot + 1] !== 0) slot = (slot + 2) & last;
  return slot;
}

export function maskOf(masks: WordMasks, hash: number): number {
  return masks[slotOf(masks, hash) + 1] ?? 0;
}

function copyInto(target: WordMasks, masks: WordMasks): WordMasks {
  for (let from = 0; from < masks.length; from += 2) {
    const mask = masks[from + 1] ?? 0;
    if (mask === 0) continue;
    const hash = masks[from] ?? 0;
    const slot = slotOf(target, hash);
    target[slot] = hash;
    target[slot + 1] = mask;
  }
  return target;
}

/** Collects the words of one batch after another. */
export class WordMasksBuilder {
  #masks: WordMasks = new Int32Array(1 << 15);
  #count = 0;

  /** Whether the word is new to the batch. */
  add(hash: number, bit: number): boolean {
    const masks = this.#masks;
    const slot = slotOf(masks, hash);
    const mask = masks[slot + 1] ?? 0;
    masks[slot + 1] = mask | bit;
    if (mask !== 0) return false;
    masks[slot] = hash;
    if (++this.#count * 4 > masks.length) this.#masks = copyInto(new Int32Array(masks.length * 2), masks);
    return true;
  }

  /** The batch's table, at most three quarters full, in memory that threads share. The builder is then empty. */
  finish(): WordMasks {
    const slots = 2 ** Math.ceil(Math.log2(((this.#count + 1) * 4) / 3));
    const shared = new Int32Array(new SharedArrayBuffer(slots * 2 * Int32Array.BYTES_PER_ELEMENT));
    copyInto(shared, this.#masks);
    this.#masks = this.#masks.length > 1 << 15 ? new Int32Array(1 << 15) : this.#masks.fill(0);
    this.#count = 0;
    return shared;
  }
}
