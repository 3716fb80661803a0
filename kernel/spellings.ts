// Gives each distinct word a number, so that a token is a few integers and not an object.
import { Block } from "./block";
import { FIRST_LISTED } from "./layout";
import { hashIn, PairTable, valueIn } from "./pair-table";
import { chunkAt, hashOf, spell, spelled } from "./words";

/** All spellings in a row, and where each of them starts and the last one ends. */
export const spellingBytes = new Block();
export const spellingBounds = new Block();
spellingBounds.push(0);
const ids = new PairTable(1 << 12);

export function idOf(start: usize, stop: usize): i32 {
  const hash = hashOf(start, stop);
  let slot = ids.first(hash);
  for (; valueIn(slot) != 0; slot = ids.next(slot)) {
    if (hashIn(slot) == hash && isSpelled(valueIn(slot), start, stop)) return valueIn(slot);
  }
  const id = FIRST_LISTED + i32(ids.count);
  memory.copy(spellingBytes.extend(stop - start), start, stop - start);
  spellingBounds.push(i32(spellingBytes.size));
  ids.fill(slot, hash, id);
  return id;
}

export function idOfText(text: string): i32 {
  spell(text);
  return idOf(spelled.start, spelled.start + spelled.size);
}

function isSpelled(id: i32, start: usize, stop: usize): bool {
  const bounds = spellingBounds.start + usize(id - FIRST_LISTED) * 4;
  const known = spellingBytes.start + load<usize>(bounds);
  const length = stop - start;
  if (load<usize>(bounds, 4) - load<usize>(bounds) != length) return false;
  for (let at: usize = 0; at < length; at += 16) {
    if (v128.any_true(v128.xor(chunkAt(start + at, stop), chunkAt(known + at, known + length)))) return false;
  }
  return true;
}
