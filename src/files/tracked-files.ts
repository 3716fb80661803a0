import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gitFoldersOf } from "./git-folders.js";
import { optionalText, statsOf } from "./probe.js";
import { firstIndexWhere } from "./search.js";

/** Paths have one character for each byte, so that they sort as git sorts them. */
interface GitIndex {
  readonly paths: readonly string[];
  /** Those that a sparse checkout may have left out. A whole folder ends in a slash. */
  readonly skipped: readonly string[];
}

const EMPTY: GitIndex = { paths: [], skipped: [] };
const HEADER_BYTES = 12;
/** An entry's times, mode, owner and size, which come before its hash. */
const STAT_BYTES = 40;
const HAS_EXTENDED_FLAGS = 0x4000;
const SKIP_WORKTREE = 0x4000;

/**
 * The files that a repository tracks. Its index is read directly, and only when first needed: git may be missing, or
 * may refuse a work tree that another user owns, as in many containers.
 */
export class TrackedFiles {
  #index: GitIndex | undefined;

  constructor(private readonly top: string) {}

  /** @param path From the top of the work tree. With a slash at its end, whether any file below it is tracked. */
  has(path: string): boolean {
    const { paths } = this.#read();
    const key = Buffer.from(path).toString("latin1");
    const found = paths[firstIndexWhere(paths, (tracked) => tracked >= key)] ?? "";
    return key.endsWith("/") ? found.startsWith(key) : found === key || found === `${key}/`;
  }

  /** What a sparse checkout has left out. */
  notCheckedOut(): string[] {
    const paths = this.#read().skipped.map((path) => Buffer.from(path, "latin1").toString());
    return paths.filter((path) => statsOf(join(this.top, path)) === null);
  }

  #read(): GitIndex {
    if (this.#index) return this.#index;
    const { own, shared } = gitFoldersOf(this.top);
    const hashBytes = /^\s*objectformat\s*=\s*sha256/im.test(optionalText(join(shared, "config"))) ? 32 : 20;
    return (this.#index = readIndex(own, "index", hashBytes));
  }
}

/** The format is that of gitformat-index(5), versions 2 to 4. A missing or damaged index tracks nothing. */
function readIndex(gitFolder: string, name: string, hashBytes: number): GitIndex {
  try {
    const file = join(gitFolder, name);
    const bytes = statsOf(file)?.isFile() ? readFileSync(file) : Buffer.alloc(0);
    if (bytes.toString("latin1", 0, 4) !== "DIRC") return EMPTY;
    const { end, ...index } = readEntries(bytes, hashBytes);
    const base = name === "index" ? sharedIndexOf(bytes, end, hashBytes) : null;
    if (base === null) return index;
    const { paths, skipped } = readIndex(gitFolder, `sharedindex.${base}`, hashBytes);
    return { paths: [...paths, ...index.paths].sort(), skipped: [...skipped, ...index.skipped] };
  } catch {
    return EMPTY;
  }
}

function readEntries(bytes: Buffer, hashBytes: number): GitIndex & { readonly end: number } {
  const text = bytes.toString("latin1");
  const sharesPrefixes = bytes.readUInt32BE(4) === 4;
  const paths: string[] = [];
  const skipped: string[] = [];
  let path = "";
  let entry = HEADER_BYTES;
  for (let left = bytes.readUInt32BE(8); left > 0; left--) {
    const flags = entry + STAT_BYTES + hashBytes;
    const isExtended = (bytes.readUInt16BE(flags) & HAS_EXTENDED_FLAGS) !== 0;
    const afterFlags = flags + (isExtended ? 4 : 2);
    const [dropped, start] = sharesPrefixes ? readVarint(bytes, afterFlags) : [path.length, afterFlags];
    const end = text.indexOf("\0", start);
    if (end < 0) throw new RangeError("the index is cut off");
    path = path.slice(0, path.length - dropped) + text.slice(start, end);
    paths.push(path);
    if (isExtended && bytes.readUInt16BE(flags + 2) & SKIP_WORKTREE) skipped.push(path);
    // Before version 4, NULs pad an entry to a multiple of eight bytes.
    entry = sharesPrefixes ? end + 1 : entry + ((end - entry + 8) & ~7);
  }
  return { paths, skipped, end: entry };
}

function readVarint(bytes: Buffer, from: number): [value: number, next: number] {
  let value = -1;
  for (let at = from; ; at++) {
    const byte = bytes.readUInt8(at);
    value = (value + 1) * 128 + (byte & 0x7f);
    if (byte < 0x80) return [value, at + 1];
  }
}

/** A split index holds only the latest changes, and names the file with the rest in its `link` extension. */
function sharedIndexOf(bytes: Buffer, extensions: number, hashBytes: number): string | null {
  for (let at = extensions; at + 8 <= bytes.length - hashBytes; at += 8 + bytes.readUInt32BE(at + 4)) {
    if (bytes.toString("latin1", at, at + 4) === "link") return bytes.toString("hex", at + 8, at + 8 + hashBytes);
  }
  return null;
}
