import { closeSync, openSync, readSync } from "node:fs";
import { LIMITS } from "./limits.js";
import type { Span } from "./source-file.js";
import { UserError } from "./user-error.js";

/**
 * Gets the bytes of a file of the tree. With `glance`, or a range of bytes to read, the result may be overwritten by the
 * next call.
 */
export type ReadFile = (path: string, use?: "glance" | Span) => Buffer;

export function readerFor(
  root: string,
  overlay: { readonly path: string; readonly bytes: Uint8Array } | null,
): ReadFile {
  // Only the pages that a file has filled take up memory.
  let scratch: Buffer | undefined;
  return (path, use) => {
    const range = typeof use === "object" ? use : undefined;
    if (path === overlay?.path) return Buffer.from(overlay.bytes.subarray(range?.start, range?.end));
    const buffer = (scratch ??= Buffer.allocUnsafeSlow(LIMITS.fileBytes + 1));
    const descriptor = openSync(`${root}/${path}`, "r");
    try {
      if (range) return buffer.subarray(0, readSync(descriptor, buffer, 0, range.end - range.start, range.start));
      const length = fill(buffer, descriptor, use === "glance");
      if (length > LIMITS.fileBytes) throw new UserError(`it is larger than ${LIMITS.fileBytes / 2 ** 20} MiB`);
      return use === "glance" ? buffer.subarray(0, length) : copyOf(buffer, length);
    } finally {
      closeSync(descriptor);
    }
  };
}

/** The most that is asked for in one system call. */
const LONGEST_READ = 1 << 22;

/** A short read of a regular file is its end, which saves a system call. For a file that may be edited, we make sure. */
function fill(buffer: Buffer, descriptor: number, trustsShortRead: boolean): number {
  for (let length = 0; ;) {
    const wanted = Math.min(LONGEST_READ, buffer.length - length);
    const count = readSync(descriptor, buffer, length, wanted, length);
    length += count;
    if (count === 0 || (trustsShortRead && count < wanted)) return length;
  }
}

/** In memory of its own, since a message between threads takes all of a buffer's memory along. */
function copyOf(buffer: Buffer, length: number): Buffer {
  const bytes = Buffer.allocUnsafeSlow(length);
  buffer.copy(bytes, 0, 0, length);
  return bytes;
}
