import { LRUCache } from "lru-cache";
import {
  AFTER_VOID,
  ANY_HEADER,
  AS_HEADER,
  BESIDE_HASH,
  hashOf,
  IN_DEFINITION,
  NO_OP_NAME,
  NO_OP_STATEMENT,
  NOT_A_NUMBER,
  VOID_CAST,
} from "../lexer/scan.js";
import { type FilesByHash, filesWithHash } from "./files-by-hash.js";
import type { TreeScan } from "./tree-scan.js";
import { BATCH_FILES, maskOf } from "./word-masks.js";

type Batch = TreeScan["batches"][number];

/** How many file numbers to hold of the latest answers. */
const ANSWER_BUDGET = 2_000_000;

/** Which files may hold a word. Files are known by their number in the tree. An answer may name too many, never too few. */
export class WordIndex {
  readonly markerNames: readonly string[];
  readonly introducers: readonly string[];
  readonly optionalWrappers: readonly string[];
  readonly #batches: readonly Batch[];
  readonly #directives: FilesByHash;
  /** The answer to every question while STDATTR_NO_INDEX is set. Tests set it to show that the index decides nothing. */
  readonly #everyFile: readonly number[] | undefined;
  readonly #answers = new LRUCache<number, readonly number[]>({
    maxSize: ANSWER_BUDGET,
    sizeCalculation: ({ length }) => length + 16,
  });
  readonly #defining = new Map<string, readonly number[]>();
  readonly #includes = new Map<Batch, readonly string[]>();

  constructor({ batches, directives, markerNames, introducers, optionalWrappers }: TreeScan) {
    this.#batches = batches;
    this.#directives = directives;
    this.markerNames = markerNames;
    this.introducers = introducers;
    this.optionalWrappers = optionalWrappers;
    if (process.env.STDATTR_NO_INDEX)
      this.#everyFile = batches.flatMap((batch) => this.#includesIn(batch).map((_, place) => batch.first + place));
  }

  /** False while STDATTR_NO_INDEX is set, when the size of an answer says nothing. */
  get narrows(): boolean {
    return !this.#everyFile;
  }

  /** The files that may cast something to void. */
  get castingToVoid(): readonly number[] {
    return this.#filesWith(VOID_CAST);
  }

  /** The files that may hold `x;`, `x = x;` or `#pragma unused(x)`. */
  get withNoOpStatement(): readonly number[] {
    return this.#filesWith(NO_OP_STATEMENT);
  }

  /** Whether a file may hold `x;` or `x = x;` with this name. */
  mayHoldNoOp(file: number, name: string): boolean {
    const { first, words } = this.#batchOf(file);
    const mask = maskOf(words, hashOf(name) ^ NO_OP_NAME) | maskOf(words, NO_OP_NAME);
    return this.#everyFile !== undefined || (mask & (1 << (file - first))) !== 0;
  }

  /** Whether every line that names the macro defines it as numbers and operators, like `(1 << 4)`. */
  isNumeric(name: string): boolean {
    return this.defining(name).length > 0 && this.#withDirective(hashOf(name) ^ NOT_A_NUMBER).length === 0;
  }

  /** The files in which the name may be that of a function that returns `void`. */
  declaringVoid(name: string): readonly number[] {
    return this.#withDirective(hashOf(name) ^ AFTER_VOID);
  }

  /** The files with a `#define`, `#undef`, `#pragma push_macro` or `#pragma pop_macro` of the name. */
  defining(name: string): readonly number[] {
    let files = this.#defining.get(name);
    if (files) return files;
    files = this.#withDirective(hashOf(name));
    if (files.length > 0) this.#defining.set(name, files);
    return files;
  }

  /** The files that include a header of this name, in whatever folder and letter case. */
  including(name: string): readonly number[] {
    return this.#withDirective(hashOf(name.toLowerCase()) ^ AS_HEADER);
  }

  /** The files with an `#include` that does not spell its header's name in plain ASCII. */
  get includingAny(): readonly number[] {
    return this.#withDirective(ANY_HEADER);
  }

  mentioning(word: string): readonly number[] {
    return this.#filesWith(hashOf(word));
  }

  mentioningAny(words: Iterable<string>): number[] {
    return filesIn(this.#masksOf([...words].map(hashOf)));
  }

  /** The files that may hold a word of each set. */
  mentioningEach(sets: readonly ReadonlySet<string>[]): number[] {
    let masks: Int32Array | undefined;
    for (const words of sets.toSorted((a, b) => a.size - b.size)) masks = this.#masksOf([...words].map(hashOf), masks);
    return masks ? filesIn(masks) : [];
  }

  /** The files with one of the words in the body of a macro. */
  definingWithAny(words: Iterable<string>): number[] {
    const files = new Set([...words].flatMap((word) => this.#withDirective(hashOf(word) ^ IN_DEFINITION)));
    return [...files].sort((a, b) => a - b);
  }

  /** The files in which the word may stand beside `##` in the body of a macro. */
  pasting(word: string): readonly number[] {
    return this.#withDirective(hashOf(word) ^ BESIDE_HASH);
  }

  /** Those of the words that some file may hold. */
  heldAmong(words: readonly string[]): string[] {
    const unseen = new Set(words.map(hashOf).filter((hash) => this.#withDirective(hash).length === 0));
    for (const batch of this.#batches) {
      if (unseen.size === 0) break;
      for (const hash of unseen) if (maskOf(batch.words, hash) !== 0) unseen.delete(hash);
    }
    return words.filter((word) => !unseen.has(hashOf(word)));
  }

  mentions(file: number, word: string): boolean {
    const { first, words } = this.#batchOf(file);
    const hash = hashOf(word);
    return (maskOf(words, hash) & (1 << (file - first))) !== 0 || this.#withDirective(hash).includes(file);
  }

  includeTargets(file: number): string[] {
    const batch = this.#batchOf(file);
    const targets = this.#includesIn(batch)[file - batch.first];
    return targets ? targets.split("\n") : [];
  }

  /** Whether the target of any `#include` in the tree matches a pattern. */
  includesMatch(pattern: RegExp): boolean {
    return this.#batches.some((batch) => this.#includesIn(batch).some((targets) => pattern.test(targets)));
  }

  #includesIn(batch: Batch): readonly string[] {
    let byFile = this.#includes.get(batch);
    if (!byFile) this.#includes.set(batch, (byFile = batch.includes.split("\r")));
    return byFile;
  }

  #batchOf(file: number): Batch {
    const batch = this.#batches[Math.floor(file / BATCH_FILES)];
    if (!batch) throw new Error(`file ${file} was not scanned`);
    return batch;
  }

  #withDirective(hash: number): readonly number[] {
    return this.#everyFile ?? filesWithHash(this.#directives, hash);
  }

  #filesWith(hash: number): readonly number[] {
    let files = this.#answers.get(hash);
    if (!files) this.#answers.set(hash, (files = filesIn(this.#masksOf([hash]))));
    return files;
  }

  /** For each batch, a bit for each file that may hold one of the hashes, and is among some others. */
  #masksOf(hashes: readonly number[], among?: Int32Array): Int32Array {
    const masks = new Int32Array(this.#batches.length);
    // A macro's name in its own `#define` is among the directives alone, and not among the words.
    for (const file of hashes.flatMap((hash) => this.#withDirective(hash))) {
      const batch = Math.floor(file / BATCH_FILES);
      masks[batch] = (masks[batch] ?? 0) | (1 << (file % BATCH_FILES));
    }
    this.#batches.forEach(({ words }, batch) => {
      const wanted = among?.[batch] ?? -1;
      let mask = masks[batch] ?? 0;
      for (let at = 0; at < hashes.length && (wanted & ~mask) !== 0; at++) mask |= maskOf(words, hashes[at] ?? 0);
      masks[batch] = mask & wanted;
    });
    return masks;
  }
}

function filesIn(masks: Int32Array): number[] {
  const files: number[] = [];
  masks.forEach((bits, batch) => {
    for (let file = batch * BATCH_FILES, mask = bits; mask !== 0; file++, mask >>>= 1) if (mask & 1) files.push(file);
  });
  return files;
}
