import { closeSync, openSync, readFileSync, readSync } from "node:fs";
import { unitsOf } from "./encoding.js";
import { lineStartsIn, withoutLoneReturns } from "./line-starts.js";
import { firstIndexWhere } from "./search.js";

export interface TextMatch {
  readonly text: string;
  readonly path: string;
  readonly line: number;
  /** In the file's code units. */
  readonly offset: number;
}

/** Git looks as far to tell a binary file. */
const HEAD_BYTES = 8000;
const head = Buffer.allocUnsafeSlow(HEAD_BYTES * 8);

/** A file's code units; empty for a binary file. It throws when the file cannot be read. */
export function readText(path: string): string {
  const descriptor = openSync(path, "r");
  try {
    const length = readSync(descriptor, head, 0, head.length, 0);
    const start = unitsOf(head.subarray(0, length));
    // A stray NUL does not make a file binary.
    if (start.slice(0, HEAD_BYTES).split("\0", 4).length > 3) return "";
    return length < head.length ? start : unitsOf(readFileSync(descriptor));
  } finally {
    closeSync(descriptor);
  }
}

/** Matches the names as whole words, and also in `-DNAME` and after the `\n` or `\t` of a string. */
export function wordsPattern(names: readonly string[], flags = ""): RegExp {
  const words = names.map((name) => name.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("|");
  // The look-behind comes last, so that the engine can skip ahead to the words.
  return new RegExp(`(${words})(?!\\w)(?<=(?:^|\\W|\\\\[nrt]|(?<!\\w)[-/][DU])\\1)`, `g${flags}`);
}

export function matchesIn(path: string, text: string, pattern: RegExp): TextMatch[] {
  const matches = [...text.matchAll(pattern)];
  const starts = matches.length > 0 ? lineStartsIn(withoutLoneReturns(text), 0) : [];
  return matches.map(({ 0: matched, index: offset }) => {
    return { text: matched, path, offset, line: firstIndexWhere(starts, (start) => start > offset) };
  });
}
