import { AFTER_VOID, ANY_HEADER, AS_HEADER, IN_DEFINITION, VOID_CAST } from "../../kernel/layout.js";
import { hashOf } from "../lexer/scan.js";
import type { ScanResult } from "./scan-files.js";
import { FilesByHash } from "./files-by-hash.js";
import { BATCH_FILES, maskOf } from "./word-masks.js";

/** Which files may hold a word. Files are known by their number in the tree. An answer may name too many, never too few. */
export class WordIndex {
  readonly #scans: readonly ScanResult[];
  readonly #directives: FilesByHash;
  readonly #mentioning = new Map<number, readonly number[]>();
  readonly #includes = new Map<ScanResult, readonly string[]>();

  /** @param scans One for each batch of the tree, in order. */
  constructor(scans: readonly ScanResult[]) {
    this.#scans = scans;
    this.#directives = new FilesByHash(scans.map(({ directives }) => directives));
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

  /** The files in which the name follows a `void`. */
  declaringVoid(name: string): readonly number[] {
    return this.#filesWith(hashOf(name) ^ AFTER_VOID);
  }

  /** The files with a `#define` or `#undef` of the name. */
  defining(name: string): readonly number[] {
    return this.#directives.get(hashOf(name));
  }

  /** The files that include a header of this name, in whatever folder and letter case. */
  including(name: string): readonly number[] {
    return this.#directives.get(hashOf(name.toLowerCase()) ^ AS_HEADER);
  }

  /** The files with an `#include` that does not spell its header's name in plain ASCII. */
  get includingAny(): readonly number[] {
    return this.#directives.get(ANY_HEADER);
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
    const unseen = new Set(words.map(hashOf));
    for (const scan of this.#scans) {
      for (const hash of unseen) if (maskOf(scan.words, hash) !== 0) unseen.delete(hash);
    }
    return words.filter((word) => !unseen.has(hashOf(word)));
  }

  mentions(file: number, word: string): boolean {
    const { first, words } = this.#scanOf(file);
    return (maskOf(words, hashOf(word)) & (1 << (file - first))) !== 0;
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

  #filesWith(hash: number): readonly number[] {
    let files = this.#mentioning.get(hash);
    if (!files) this.#mentioning.set(hash, (files = this.#holding([hash])));
    return files;
  }

  #holding(hashes: readonly number[]): number[] {
    const files: number[] = [];
    for (const { first, words } of this.#scans) {
      let mask = 0;
      for (const hash of hashes) mask |= maskOf(words, hash);
      for (let file = first; mask !== 0; file++, mask >>>= 1) if (mask & 1) files.push(file);
    }
    return files;
  }
}
