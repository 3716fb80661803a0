import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { LIMITS } from "./limits.js";
import { UserError } from "./user-error.js";

/** Gets the bytes of a file of the tree. With `scratch`, they may be overwritten by the next call. */
export type ReadFile = (path: string, scratch?: Buffer) => Buffer;

export function readerFor(
  root: string,
  overlay: { readonly path: string; readonly bytes: Uint8Array } | null,
): ReadFile {
  return (path, scratch) => {
    if (path === overlay?.path) return Buffer.from(overlay.bytes);
    const descriptor = openSync(`${root}/${path}`, "r");
    try {
      // A short read of a regular file is its end, which saves asking for the size.
      const length = scratch ? readSync(descriptor, scratch, 0, scratch.length, 0) : 0;
      return scratch && length < scratch.length ? scratch.subarray(0, length) : readWhole(descriptor);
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
