/** Vectors are read past the end of what a block holds, by up to this many bytes. */
export const SLACK = 96;

/** Bytes that grow at their end. Nothing is ever freed, so each block is made once and used again. */
export class Block {
  start: usize = heap.alloc(1024 + SLACK);
  size: usize = 0;
  room: usize = 1024;

  /** Makes it so many bytes longer, and returns the address of the first new one. */
  extend(more: usize): usize {
    const size = this.size;
    if (size + more > this.room) this.grow(size + more);
    this.size = size + more;
    return this.start + size;
  }

  push(value: i32): void {
    store<i32>(this.extend(4), value);
  }

  pushThree(first: i32, second: i32, third: i32): void {
    const at = this.extend(12);
    store<i32>(at, first);
    store<i32>(at, second, 4);
    store<i32>(at, third, 8);
  }

  /** Makes it so many zero bytes. */
  reset(size: usize): void {
    this.size = 0;
    memory.fill(this.extend(size), 0, size);
  }

  private grow(size: usize): void {
    const old = this.start;
    this.room = max(size, this.room * 4);
    this.start = heap.alloc(this.room + SLACK);
    memory.copy(this.start, old, this.size);
  }
}
