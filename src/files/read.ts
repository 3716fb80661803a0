import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { LIMITS } from "./limits.js";
import { UserError } from "./user-error.js";

/** Gets the bytes of a file of the tree. For a `glance`, they may be overwritten by the next call. */
export type ReadFile = (path: string, use?: "glance") => Buffer;

const scratch = Buffer.allocUnsafeSlow(1 << 22);

export function readerFor(
  root: string,
  overlay: { readonly path: string; readonly bytes: Uint8Array } | null,
): ReadFile {
  return (path, use) => {
    if (path === overlay?.path) return Buffer.from(overlay.bytes);
    const descriptor = openSync(`${root}/${path}`, "r");
    try {
      const length = readSync(descriptor, scratch, 0, scratch.length, 0);
      // A short read of a regular file is its end, which saves asking for the size. For a file to edit, we make sure.
      if (length === scratch.length) return readWhole(descriptor);
      if (use === "glance") return scratch.subarray(0, length);
      return readSync(descriptor, scratch, length, 1, length) > 0 ? readWhole(descriptor) : copyOf(length);
    } finally {
      closeSync(descriptor);
    }
  };
}

/** In memory of its own, since a message between threads takes all of a buffer's memory along. */
function copyOf(length: number): Buffer {
  const bytes = Buffer.allocUnsafeSlow(length);
  scratch.copy(bytes, 0, 0, length);
  return bytes;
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
