import { saysGenerated } from "../source/generated.js";
import { type ReadFile, scratch } from "../source/read.js";
import { textOf, unitAt, type Units, unitsOfBytes } from "../source/units.js";
import { causeOf, UserError } from "../source/user-error.js";
import { lineEnd, withoutSplices } from "../syntax/characters.js";
import { CLOSE_BRACKET, COMMA, OPEN_BRACKET } from "../syntax/codes.js";
import { scan, type ScanListener } from "../syntax/scan.js";
import { hashOf } from "../syntax/word-hash.js";
import { wordSaysUnused } from "./macros/marker-names.js";
import { type WordMasks, WordMasksBuilder } from "./word-masks.js";

/** What the cheap scan learnt of a batch of files, packed so that threads can pass it on at little cost. */
export interface Digest {
  /** The number of its first file. */
  readonly first: number;
  readonly words: WordMasks;
  /** Pairs of a hash and a file: for each macro that the file defines or undefines, and each header that it includes. */
  readonly directives: Int32Array;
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
/** Stands for the name of a header that only a macro, or a path such as `a.h/.`, tells. */
export const ANY_HEADER = "";

export function hashInDefinition(hash: number): number {
  return hash ^ 0x5bd1e995;
}

export function hashAfterVoid(hash: number): number {
  return hash ^ 0x2545f491;
}

/** @param name Without its folders. */
export function hashOfHeader(name: string): number {
  return hashOf(name.toLowerCase()) ^ 0x1b873593;
}

function headerNamedBy(target: string): string {
  if (target[0] !== '"' && target[0] !== "<") return ANY_HEADER;
  const name = target.slice(Math.max(target.lastIndexOf("/"), target.lastIndexOf("\\"), 0) + 1);
  return name === "." || name === ".." ? ANY_HEADER : name;
}

const PASSES_OR_DROPS = /^\([ \t]*(\w+)[ \t]*\)(?:[ \t]|\\\r?\n)*(?:(\1)|\w*(?:UNUSED|unused)\w*\(\1\))?[ \t]*(?:$|\/)/;
const INTRODUCES =
  /^\([ \t]*(\w+|\.\.\.)[ \t]*\)(?:[ \t]|\\\r?\n)*(?:__attribute_*|__declspec|\[\[[\w:]*?)[ \t(]*(?:\1|__VA_ARGS__)[ \t]*[)\]]/;
const LOWER_CASE = 97;
const VOID_CAST_HASH = hashOf(VOID_CAST);
const words = new WordMasksBuilder();

class Collector implements ScanListener {
  units: Units = scratch;
  file = 0;
  /** The file's bit in the masks of its batch. */
  bit = 0;
  includes: string[] = [];
  readonly directives: number[] = [];
  readonly markerNames = new Set<string>();
  readonly passing: string[] = [];
  readonly dropping: string[] = [];
  readonly introducers: string[] = [];

  word(hash: number, start: number, end: number): void {
    if (words.add(hash, this.bit) && unitAt(this.units, end - 1) < LOWER_CASE) this.noteMarkerName(start, end);
  }

  voidFunction(hash: number, start: number, end: number): void {
    if (words.add(hashAfterVoid(hash), this.bit)) this.noteMarkerName(start, end);
  }

  noteMarkerName(start: number, end: number): void {
    if (wordSaysUnused(this.units, start, end)) this.markerNames.add(withoutSplices(textOf(this.units, start, end)));
  }

  wordInDefinition(hash: number): void {
    words.add(hashInDefinition(hash), this.bit);
  }

  definition(hash: number, start: number, end: number): void {
    const { units } = this;
    this.directives.push(hash, this.file);
    this.noteMarkerName(start, end);
    if (!hasOneParameter(units, end)) return;
    const rest = textOf(units, end, lineEnd(units, end));
    if (INTRODUCES.test(rest)) this.introducers.push(textOf(units, start, end));
    const match = PASSES_OR_DROPS.exec(rest);
    if (match) (match[2] ? this.passing : this.dropping).push(textOf(units, start, end));
  }

  include(target: string): void {
    this.includes.push(target);
    this.directives.push(hashOfHeader(headerNamedBy(target)), this.file);
  }

  voidCast(): void {
    words.add(VOID_CAST_HASH, this.bit);
  }
}

function hasOneParameter(units: Units, open: number): boolean {
  if (unitAt(units, open) !== OPEN_BRACKET) return false;
  let at = open;
  while (at < units.length && units[at] !== COMMA && units[at] !== CLOSE_BRACKET && at < open + 200) at++;
  return unitAt(units, at) !== COMMA;
}

/** @param paths Those of one batch. */
export function digestFiles(paths: readonly string[], first: number, read: ReadFile): Digest {
  const collector = new Collector();
  const generated: number[] = [];
  const unreadable: [number, string][] = [];
  const includes = paths.map((path, i) => {
    collector.file = first + i;
    collector.bit = 1 << i;
    collector.includes = [];
    try {
      const units = (collector.units = unitsOfBytes(read(path, scratch)));
      if (isBinary(units)) throw new UserError("it is a binary file, not C or C++ source");
      if (saysGenerated(units)) generated.push(first + i);
      scan(units, collector);
    } catch (error) {
      unreadable.push([first + i, causeOf(error)]);
    }
    return collector.includes.join("\n");
  });
  const { markerNames, passing, dropping, introducers } = collector;
  return {
    first,
    words: words.finish(),
    directives: Int32Array.from(collector.directives),
    includes,
    markerNames: [...markerNames],
    passing,
    dropping,
    introducers,
    generated,
    unreadable,
  };
}

const NEAR_START = 8000;

/** A stray NUL in a comment is allowed. Several near the start of a file are not text. */
function isBinary(units: Units): boolean {
  const first = units.indexOf(0);
  if (first < 0 || first >= NEAR_START) return false;
  return textOf(units, first, first + NEAR_START).split("\0", 4).length > 3;
}
