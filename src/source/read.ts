import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { LIMITS } from "./limits.js";
import { UserError } from "./user-error.js";

/** Gets the bytes of a file of the tree. With `room`, they may be overwritten by the next call. */
export type ReadFile = (path: string, room?: Buffer) => Buffer;

/** Room for a file whose bytes are needed only until the next one is read. */
export const scratch = Buffer.allocUnsafeSlow(1 << 22);

export function readerFor(
  root: string,
  overlay: { readonly path: string; readonly bytes: Uint8Array } | null,
): ReadFile {
  return (path, room) => {
    if (path === overlay?.path) return Buffer.from(overlay.bytes);
    const descriptor = openSync(`${root}/${path}`, "r");
    try {
      // A short read of a regular file is its end, which saves asking for the size.
      const length = room ? readSync(descriptor, room, 0, room.length, 0) : 0;
      return room && length < room.length ? room.subarray(0, length) : readWhole(descriptor);
    } finally {
      closeSync(descriptor);
    }
  };
}

function readWhole(descriptor: number): Buffer {
  const { size } = fstatSync(descriptor);
  if (size > LIMITS.fileBytes) throw new UserError(`it is larger than ${LIMITS.fileBytes / 2 ** 20} MiB`);
  const bytes = Buffer.allocUnsafeSlow(size);
  let length = 0;
  for (let count = 1; count > 0 && length < size; length += count) {
    count = readSync(descriptor, bytes, length, size - length, length);
  }
  return bytes.subarray(0, length);
}
