// A report and a write need each file as the search read it, even if it changes on the disk in the meantime.
import { createRequire } from "node:module";
import { SourceFile } from "../files/source-file.js";

/** Plain data, which a worker can send. */
export interface HeldFile {
  readonly path: string;
  readonly bytes: Uint8Array;
  readonly isCompressed: boolean;
}

const require = createRequire(import.meta.url);
/** A short run never needs it. */
const zlib = (): typeof import("node:zlib") => require("node:zlib");

export function hold({ path, bytes }: SourceFile, isCompressed: boolean): HeldFile {
  if (!isCompressed) return { path, bytes, isCompressed };
  const { brotliCompressSync, constants } = zlib();
  const compressed = brotliCompressSync(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 0 } });
  // The result may be a part of a larger buffer.
  return { path, bytes: new Uint8Array(compressed), isCompressed };
}

export function sourceOfHeld({ path, bytes, isCompressed }: HeldFile): SourceFile {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return new SourceFile(path, isCompressed ? () => zlib().brotliDecompressSync(buffer) : buffer);
}
