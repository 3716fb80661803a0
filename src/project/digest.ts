import { toUnits, wideEncodingOf } from "../source/encoding.js";
import { saysGenerated } from "../source/generated.js";
import type { ReadFile } from "../source/read.js";
import { causeOf, UserError } from "../source/user-error.js";
import { withoutSplices } from "../syntax/characters.js";
import { hashOf, scan, type ScanListener } from "../syntax/scan.js";
import { wordSaysUnused } from "./macros/marker-names.js";

/** What the cheap scan learnt of a run of files, packed so that threads can pass it on at little cost. */
export interface Digest {
  /** The number of its first file. */
  readonly first: number;
  /** The hashes of each file's words; those of file `first + i` start at `starts[i]`. */
  readonly words: Int32Array;
  readonly starts: Int32Array;
  /** Pairs of a macro name's hash and the file that defines or undefines it. */
  readonly definitions: Int32Array;
  /** For each file, the targets of its `#include`s, one on a line. */
  readonly includes: readonly string[];
  /** The macros, void functions and words in capitals whose names say "unused". */
  readonly markerNames: readonly string[];
  /** The macros of one argument that some definition makes just that argument, and those that some definition makes nothing. */
  readonly passing: readonly string[];
  readonly dropping: readonly string[];
  /** The macros that put their argument into an attribute specifier. */
  readonly introducers: readonly string[];
  readonly generated: readonly number[];
  readonly unreadable: readonly (readonly [file: number, cause: string])[];
}

/** Stands among a file's words when it may cast something to void. */
export const VOID_CAST = "(void)";

export function hashInDefinition(hash: number): number {
  return hash ^ 0x5bd1e995;
}

export function hashAfterVoid(hash: number): number {
  return hash ^ 0x2545f491;
}

const PASSES_OR_DROPS =
  /\([ \t]*(\w+)[ \t]*\)(?:[ \t]|\\\r?\n)*(?:(\1)|\w*(?:UNUSED|unused)\w*\(\1\))?[ \t]*(?:$|[\r\n/])/y;
const INTRODUCES =
  /\([ \t]*(\w+|\.\.\.)[ \t]*\)(?:[ \t]|\\\r?\n)*(?:__attribute_*|__declspec|\[\[[\w:]*?)[ \t(]*(?:\1|__VA_ARGS__)[ \t]*[)\]]/y;
const OPEN_BRACKET = 40;
const LOWER_CASE = 97;
const scratch = Buffer.allocUnsafeSlow(1 << 18);

class Collector implements ScanListener {
  words = new Int32Array(1 << 14);
  count = 0;
  file = 0;
  includes: string[] = [];
  readonly definitions: number[] = [];
  readonly markerNames = new Set<string>();
  readonly passing: string[] = [];
  readonly dropping: string[] = [];
  readonly introducers: string[] = [];

  add(hash: number): void {
    if (this.count === this.words.length) {
      const full = this.words;
      (this.words = new Int32Array(full.length * 2)).set(full);
    }
    this.words[this.count++] = hash;
  }

  word(hash: number, text: string, start: number, end: number): void {
    this.add(hash);
    if (text.charCodeAt(end - 1) < LOWER_CASE) this.noteMarkerName(text, start, end);
  }

  voidFunction(hash: number, text: string, start: number, end: number): void {
    this.add(hashAfterVoid(hash));
    this.noteMarkerName(text, start, end);
  }

  noteMarkerName(text: string, start: number, end: number): void {
    if (wordSaysUnused(text, start, end)) this.markerNames.add(withoutSplices(text.slice(start, end)));
  }

  wordInDefinition(hash: number): void {
    this.add(hashInDefinition(hash));
  }

  definition(hash: number, text: string, start: number, end: number): void {
    this.definitions.push(hash, this.file);
    this.noteMarkerName(text, start, end);
    if (text.charCodeAt(end) !== OPEN_BRACKET) return;
    PASSES_OR_DROPS.lastIndex = INTRODUCES.lastIndex = end;
    if (INTRODUCES.test(text)) this.introducers.push(text.slice(start, end));
    const match = PASSES_OR_DROPS.exec(text);
    if (match) (match[2] ? this.passing : this.dropping).push(text.slice(start, end));
  }

  include(target: string): void {
    this.includes.push(target);
  }

  voidCast(): void {
    this.add(hashOf(VOID_CAST));
  }
}

export function digestFiles(paths: readonly string[], first: number, read: ReadFile): Digest {
  const collector = new Collector();
  const starts = new Int32Array(paths.length + 1);
  const generated: number[] = [];
  const unreadable: [number, string][] = [];
  const includes = paths.map((path, i) => {
    collector.file = first + i;
    collector.includes = [];
    let isWide = false;
    try {
      const bytes = read(path, scratch);
      const wide = wideEncodingOf(bytes);
      const text = toUnits(bytes, wide ?? "legacy");
      isWide = wide !== null;
      if (isBinary(text)) throw new UserError("it is a binary file, not C or C++ source");
      if (saysGenerated(text)) generated.push(first + i);
      scan(text, collector);
    } catch (error) {
      unreadable.push([first + i, causeOf(error)]);
    }
    starts[i + 1] = collector.count;
    const targets = collector.includes.join("\n");
    // A copy, because a slice of the text would keep the whole file in memory.
    return Buffer.from(targets, isWide ? "utf8" : "latin1").toString();
  });
  const words = shared(collector.words.subarray(0, collector.count));
  const { passing, dropping, introducers } = collector;
  const names = structuredClone({ markerNames: [...collector.markerNames], passing, dropping, introducers });
  return {
    first,
    words,
    starts,
    definitions: shared(collector.definitions),
    includes,
    ...names,
    generated,
    unreadable,
  };
}

/** A stray NUL in a comment is allowed. Several near the start of a file are not text. */
function isBinary(text: string): boolean {
  const first = text.indexOf("\0");
  return first >= 0 && first < 8000 && text.slice(first, first + 8000).split("\0", 4).length > 3;
}

function shared(numbers: ArrayLike<number>): Int32Array {
  const copy = new Int32Array(new SharedArrayBuffer(numbers.length * Int32Array.BYTES_PER_ELEMENT));
  copy.set(numbers);
  return copy;
}
