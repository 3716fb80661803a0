import { Block, SLACK } from "./block";

const input = new Block();

/** The addresses of the text being read. Zeros follow it. */
export let first: usize = 0;
export let end: usize = 0;

/** Where the caller is to put a text of so many bytes. */
export function roomForInput(size: usize): usize {
  input.size = 0;
  first = input.extend(size);
  end = first + size;
  memory.fill(end, 0, SLACK);
  return first;
}

export function byteAt(at: usize): i32 {
  return load<u8>(at);
}

export function offsetOf(at: usize): i32 {
  return i32(at - first);
}
