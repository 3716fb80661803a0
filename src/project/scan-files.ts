import { doubleByteReadingsOf } from "../files/encoding.js";
import {
  NOTICE_CLUES,
  NOTICE_LENGTH,
  NOTICE_LINES,
  openingComments,
  openingSaysGenerated,
  saysGenerated,
} from "../files/generated.js";
import type { ReadFile } from "../files/read.js";
import { causeOf, UserError } from "../files/user-error.js";
import { withoutSplices } from "../lexer/characters.js";
import { type ScanListener, Scanner } from "../lexer/scan.js";
import { type FilesByHash, groupByHash } from "./files-by-hash.js";
import { isPlainMarkerName, STEMS, wordSaysUnused } from "./marker-names.js";

/** What the cheap scan learnt of a batch of files, packed so that threads can pass it on at little cost. */
export interface ScanResult {
  /** The number of its first file. */
  readonly first: number;
  readonly count: number;
  /** From the hash of a word to the places of files in the batch. */
  readonly words: FilesByHash;
  /** Pairs of a hash and a file: for each macro that the file defines or undefines, and each header that it includes. */
  readonly directives: Int32Array;
  /** For each file, the targets of its `#include`s, one on a line: `"a.h`, `<a.h` or a macro. A CR parts the files. */
  readonly includes: string;
  /** The macros and void functions whose names say "unused", and the words that are plainly a marker's name. */
  readonly markerNames: readonly string[];
  /** The macros of one argument that some definition makes just that argument, and those that some definition makes nothing. */
  readonly passing: readonly string[];
  readonly dropping: readonly string[];
  /** The macros that put their argument into an attribute specifier. */
  readonly introducers: readonly string[];
  /** The macros whose bodies may have a brace without its partner. */
  readonly unbalanced: readonly string[];
  readonly generated: readonly number[];
  /** Files that only share an extension with sources, such as a colour profile (`.icc`). They are among the unreadable. */
  readonly binary: readonly number[];
  readonly unreadable: readonly (readonly [file: number, cause: string])[];
}

const USUAL_BUCKET = 16;

const PASSES_OR_DROPS = /^\([ \t]*(\w+)[ \t]*\)(?:[ \t]|\\\r?\n)*(?:(\1)|\w*(?:UNUSED|unused)\w*\(\1\))?[ \t]*(?:$|\/)/;
const INTRODUCES =
  /^\([ \t]*(\w+|\.\.\.)[ \t]*\)(?:[ \t]|\\\r?\n)*(?:__attribute_*|__declspec|\[\[[\w:]*?)[ \t(]*(?:\1|__VA_ARGS__)[ \t]*[)\]]/;

class Collector implements ScanListener {
  readonly markerNames = new Set<string>();
  readonly passing: string[] = [];
  readonly dropping: string[] = [];
  readonly introducers: string[] = [];
  readonly unbalanced: string[] = [];

  markerName(written: string, isDeclared: boolean): void {
    const word = withoutSplices(written);
    if (isDeclared ? wordSaysUnused(word) : isPlainMarkerName(word)) this.markerNames.add(word);
  }

  unaryMacro(name: string, rest: string): void {
    if (INTRODUCES.test(rest)) this.introducers.push(name);
    const match = PASSES_OR_DROPS.exec(rest);
    if (match) (match[2] ? this.passing : this.dropping).push(name);
  }

  unbalancedMacro(name: string): void {
    this.unbalanced.push(withoutSplices(name));
  }
}

export function newScanner(): Scanner {
  return new Scanner(STEMS, NOTICE_CLUES);
}

/** @param paths Those of one batch. */
export function scanFiles(paths: readonly string[], first: number, read: ReadFile, scanner = newScanner()): ScanResult {
  const collector = new Collector();
  const generated: number[] = [];
  const binary: number[] = [];
  const unreadable: [number, string][] = [];
  scanner.startBatch(first);
  for (const [i, path] of paths.entries()) {
    try {
      scanner.load(withEveryReading(read(path, "glance")));
      if (isBinary(scanner)) {
        binary.push(first + i);
        throw new UserError("it is a binary file, not C or C++ source");
      }
      if (isGenerated(scanner)) generated.push(first + i);
      scanner.scan(i, collector);
    } catch (error) {
      unreadable.push([first + i, causeOf(error)]);
    }
  }
  const names = { ...collector, markerNames: [...collector.markerNames] };
  const lists = scanner.finishBatch();
  const count = paths.length;
  const words = groupByHash([lists.words], count, USUAL_BUCKET);
  return { first, count, ...lists, words, ...names, generated, binary, unreadable };
}

/** Ends whatever comment, splice or literal the text before it has left open. */
const BETWEEN_READINGS = Buffer.from("\n\n/**/\n");

/** A word that is in a comment or a string under one code page may be code under another, so the index gets both. */
function withEveryReading(bytes: Buffer): Buffer {
  const others = doubleByteReadingsOf(bytes);
  return others.length === 0 ? bytes : Buffer.concat([bytes, ...others.flatMap((other) => [BETWEEN_READINGS, other])]);
}

function isGenerated(file: Scanner): boolean {
  if (file.headHasClue(NOTICE_LINES, NOTICE_LENGTH) && saysGenerated(file.slice(0, NOTICE_LENGTH))) return true;
  const opening = openingComments((length) => file.slice(0, length));
  return file.headHasClue(opening.length, opening.length) && openingSaysGenerated(opening);
}

const NEAR_START = 8000;

/** A stray NUL in a comment is allowed. Several near the start of a file are not text. */
function isBinary(file: Scanner): boolean {
  if (!file.headHasNul(NEAR_START)) return false;
  const head = file.slice(0, NEAR_START * 2);
  const first = head.indexOf("\0");
  return head.slice(first, first + NEAR_START).split("\0", 4).length > 3;
}
