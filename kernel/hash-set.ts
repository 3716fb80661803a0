import { Block } from "./block";

const SLOT: usize = 4;

/** A set of hashes, as an open table in which a free slot is zero. */
export class HashSet {
  private slots: Block = new Block();
  private spare: Block = new Block();
  private count: usize = 0;
  private hasZero: bool = false;

  /** @param expected About how many hashes will be added. */
  clear(expected: usize): void {
    this.slots.reset((SLOT * 4) << (32 - clz(max(expected, 16))));
    this.count = 0;
    this.hasZero = false;
  }

  /** Whether the hash is new. */
  add(hash: i32): bool {
    if (hash == 0) {
      const isNew = !this.hasZero;
      this.hasZero = true;
      return isNew;
    }
    const slot = this.slotOf(hash);
    if (load<i32>(slot) != 0) return false;
    store<i32>(slot, hash);
    if (++this.count * SLOT * 2 > this.slots.size) this.grow();
    return true;
  }

  /** The address of the slot that holds a hash, or of the free one where it belongs. */
  private slotOf(hash: i32): usize {
    const start = this.slots.start;
    const last = this.slots.size - 1;
    let at = (usize(hash) * SLOT) & last;
    while (load<i32>(start + at) != 0 && load<i32>(start + at) != hash) at = (at + SLOT) & last;
    return start + at;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = this.spare;
    this.spare = old;
    this.slots.reset(old.size * 2);
    for (let from = old.start; from < old.start + old.size; from += SLOT) {
      const hash = load<i32>(from);
      if (hash != 0) store<i32>(this.slotOf(hash), hash);
    }
  }
}
