import { Block } from "./block";

const SLOT: usize = 8;

/** An open hash table. A slot is a hash and a value, and is free while its value is zero. */
export class PairTable {
  slots: Block = new Block();
  count: usize = 0;
  private spare: Block = new Block();

  constructor(private usualSlots: usize) {
    this.clear();
  }

  clear(): void {
    this.slots.reset(this.usualSlots * SLOT);
    this.count = 0;
  }

  /** The address of the first slot to look at. */
  first(hash: i32): usize {
    return this.slots.start + ((usize(hash) * SLOT) & (this.slots.size - 1));
  }

  next(slot: usize): usize {
    return this.slots.start + ((slot - this.slots.start + SLOT) & (this.slots.size - 1));
  }

  /** Fills a free slot. Slots may move. */
  fill(slot: usize, hash: i32, value: i32): void {
    store<i32>(slot, hash);
    store<i32>(slot, value, 4);
    if (++this.count * SLOT * 2 > this.slots.size) this.resize(this.slots.size * 2);
  }

  /** Makes it as small as it can be while a quarter is free. */
  shrink(): void {
    let size = SLOT;
    while (size * 3 < (this.count + 1) * SLOT * 4) size *= 2;
    this.resize(size);
  }

  private resize(size: usize): void {
    const old = this.slots;
    this.slots = this.spare;
    this.spare = old;
    this.slots.reset(size);
    for (let from = old.start; from < old.start + old.size; from += SLOT) {
      if (valueIn(from) == 0) continue;
      let slot = this.first(hashIn(from));
      while (valueIn(slot) != 0) slot = this.next(slot);
      store<u64>(slot, load<u64>(from));
    }
  }
}

export function hashIn(slot: usize): i32 {
  return load<i32>(slot);
}

export function valueIn(slot: usize): i32 {
  return load<i32>(slot, 4);
}
