import { LRUCache } from "lru-cache";
import { AFTER_VOID, ANY_HEADER, AS_HEADER, hashOf, IN_DEFINITION, NO_OP_STATEMENT, VOID_CAST } from "../lexer/scan.js";
import type { ScanResult } from "./scan-files.js";
import { FilesByHash } from "./files-by-hash.js";
import { BATCH_FILES, maskOf } from "./word-masks.js";

/** How many file numbers to hold of the latest answers. */
const ANSWER_BUDGET = 2_000_000;

/** Which files may hold a word. Files are known by their number in the tree. An answer may name too many, never too few. */
export class WordIndex {
  readonly #scans: readonly ScanResult[];
  readonly #directives: FilesByHash;
  /** The answer to every question while STDATTR_NO_INDEX is set. Tests set it to show that the index decides nothing. */
  readonly #everyFile: readonly number[] | undefined;
  readonly #answers = new LRUCache<number, readonly number[]>({
    maxSize: ANSWER_BUDGET,
    sizeCalculation: ({ length }) => length + 16,
  });
  readonly #defining = new Map<string, readonly number[]>();
  readonly #includes = new Map<ScanResult, readonly string[]>();

  /** @param scans One for each batch of the tree, in order. */
  constructor(scans: readonly ScanResult[]) {
    this.#scans = scans;
    const lists = scans.map(({ directives }) => directives);
    this.#directives = new FilesByHash(lists, scans.length * BATCH_FILES);
    if (process.env.STDATTR_NO_INDEX)
      this.#everyFile = scans.flatMap((scan) => this.#includesIn(scan).map((_, place) => scan.first + place));
  }

  get markerNames(): string[] {
    return [...new Set(this.#scans.flatMap((scan) => scan.markerNames))].sort();
  }

  get introducers(): string[] {
    return [...new Set(this.#scans.flatMap((scan) => scan.introducers))].sort();
  }

  /** Macros such as `DEBUG_ONLY(x)`, which keep their argument in one definition and drop it in another. */
  get optionalWrappers(): string[] {
    const dropping = new Set(this.#scans.flatMap((scan) => scan.dropping));
    return [...new Set(this.#scans.flatMap((scan) => scan.passing))].filter((name) => dropping.has(name)).sort();
  }

  /** The files that may cast something to void. */
  get castingToVoid(): readonly number[] {
    return this.#filesWith(VOID_CAST);
  }

  /** The files that may hold `x;`, `x = x;` or `#pragma unused(x)`. */
  get withNoOpStatement(): readonly number[] {
    return this.#filesWith(NO_OP_STATEMENT);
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
    return this.#holding([...words].map(hashOf));
  }

  /** The files with one of the words in the body of a macro. */
  definingWithAny(words: Iterable<string>): number[] {
    return this.#holding([...words].map((word) => hashOf(word) ^ IN_DEFINITION));
  }

  /** Those of the words that some file may hold. */
  heldAmong(words: readonly string[]): string[] {
    const unseen = new Set(words.map(hashOf).filter((hash) => this.#withDirective(hash).length === 0));
    for (const scan of this.#scans) {
      for (const hash of unseen) if (maskOf(scan.words, hash) !== 0) unseen.delete(hash);
    }
    return words.filter((word) => !unseen.has(hashOf(word)));
  }

  mentions(file: number, word: string): boolean {
    const { first, words } = this.#scanOf(file);
    const hash = hashOf(word);
    return (maskOf(words, hash) & (1 << (file - first))) !== 0 || this.#withDirective(hash).includes(file);
  }

  includeTargets(file: number): string[] {
    const scan = this.#scanOf(file);
    const targets = this.#includesIn(scan)[file - scan.first];
    return targets ? targets.split("\n") : [];
  }

  /** Whether the target of any `#include` in the tree matches a pattern. */
  includesMatch(pattern: RegExp): boolean {
    return this.#scans.some((scan) => this.#includesIn(scan).some((targets) => pattern.test(targets)));
  }

  #includesIn(scan: ScanResult): readonly string[] {
    let byFile = this.#includes.get(scan);
    if (!byFile) this.#includes.set(scan, (byFile = scan.includes.split("\r")));
    return byFile;
  }

  #scanOf(file: number): ScanResult {
    const scan = this.#scans[Math.floor(file / BATCH_FILES)];
    if (!scan) throw new Error(`file ${file} was not scanned`);
    return scan;
  }

  #withDirective(hash: number): readonly number[] {
    return this.#everyFile ?? this.#directives.get(hash);
  }

  #filesWith(hash: number): readonly number[] {
    let files = this.#answers.get(hash);
    if (!files) this.#answers.set(hash, (files = this.#holding([hash])));
    return files;
  }

  /** A macro's name in its own `#define` is among the directives alone, and not among the words. */
  #holding(hashes: readonly number[]): number[] {
    const defining = new Int32Array(this.#scans.length);
    for (const file of hashes.flatMap((hash) => this.#withDirective(hash))) {
      const batch = Math.floor(file / BATCH_FILES);
      defining[batch] = (defining[batch] ?? 0) | (1 << (file % BATCH_FILES));
    }
    const files: number[] = [];
    for (const { first, words } of this.#scans) {
      let mask = defining[first / BATCH_FILES] ?? 0;
      for (const hash of hashes) mask |= maskOf(words, hash);
      for (let file = first; mask !== 0; file++, mask >>>= 1) if (mask & 1) files.push(file);
    }
    return files;
  }
}
