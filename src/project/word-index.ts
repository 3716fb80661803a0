import { firstIndexWhere } from "../source/search.js";
import { hashOf } from "../syntax/scan.js";
import { type Digest, hashAfterVoid, hashInDefinition } from "./digest.js";

const NONE: readonly number[] = [];

/** Which files may hold a word. Files are known by their number in the tree. An answer may name too many, never too few. */
export class WordIndex {
  readonly #digests: readonly Digest[];
  readonly #definers = new Map<number, number[]>();
  readonly #mentioning = new Map<number, number[]>();

  constructor(digests: readonly Digest[]) {
    this.#digests = digests.toSorted((a, b) => a.first - b.first);
    for (const { definitions } of this.#digests) {
      for (let i = 0; i < definitions.length; i += 2) {
        // Thirty bits keep the keys small integers.
        const [key, file] = [(definitions[i] ?? 0) >> 2, definitions[i + 1] ?? 0];
        const files = this.#definers.get(key);
        if (!files) this.#definers.set(key, [file]);
        else if (files.at(-1) !== file) files.push(file);
      }
    }
  }

  get markerNames(): string[] {
    return [...new Set(this.#digests.flatMap((digest) => digest.markerNames))].sort();
  }

  get introducers(): string[] {
    return [...new Set(this.#digests.flatMap((digest) => digest.introducers))].sort();
  }

  /** Macros such as `DEBUG_ONLY(x)`, which keep their argument in one definition and drop it in another. */
  get optionalWrappers(): string[] {
    const dropping = new Set(this.#digests.flatMap((digest) => digest.dropping));
    return [...new Set(this.#digests.flatMap((digest) => digest.passing))].filter((name) => dropping.has(name)).sort();
  }

  /** The files in which the name follows a `void`. */
  declaringVoid(name: string): readonly number[] {
    return this.#filesWith(hashAfterVoid(hashOf(name)));
  }

  /** The files with a `#define` or `#undef` of the name. */
  defining(name: string): readonly number[] {
    return this.#definers.get(hashOf(name) >> 2) ?? NONE;
  }

  mentioning(word: string): readonly number[] {
    return this.#filesWith(hashOf(word));
  }

  #filesWith(hash: number): readonly number[] {
    const known = this.#mentioning.get(hash);
    if (known) return known;
    const files = new Set<number>();
    for (const digest of this.#digests) {
      for (let at = digest.words.indexOf(hash); at >= 0; at = digest.words.indexOf(hash, at + 1))
        files.add(fileAt(digest, at));
    }
    this.#mentioning.set(hash, [...files]);
    return [...files];
  }

  mentioningAny(words: Iterable<string>): number[] {
    return this.#holding([...words].map(hashOf));
  }

  /** The files with one of the words in the body of a macro. */
  definingWithAny(words: Iterable<string>): number[] {
    return this.#holding([...words].map((word) => hashInDefinition(hashOf(word))));
  }

  /** Those of the words that some file may hold. */
  heldAmong(words: readonly string[]): string[] {
    const held = new Set<number>();
    this.#search(words.map(hashOf), (digest, at) => held.add(digest.words[at] ?? 0));
    return words.filter((word) => held.has(hashOf(word)));
  }

  mentions(file: number, word: string): boolean {
    const { first, words, starts } = this.#digestOf(file);
    return words.subarray(starts[file - first], starts[file - first + 1]).includes(hashOf(word));
  }

  includeTargets(file: number): string[] {
    const { first, includes } = this.#digestOf(file);
    return includes[file - first]?.split("\n").filter(Boolean) ?? [];
  }

  #digestOf(file: number): Digest {
    const digest = this.#digests[firstIndexWhere(this.#digests, ({ first }) => first > file) - 1];
    if (!digest) throw new Error(`file ${file} was not scanned`);
    return digest;
  }

  #holding(hashes: readonly number[]): number[] {
    const files = new Set<number>();
    this.#search(hashes, (digest, at) => files.add(fileAt(digest, at)));
    return [...files];
  }

  #search(hashes: readonly number[], found: (digest: Digest, at: number) => void): void {
    const wanted = new Set(hashes);
    const mayBeWanted = new Uint8Array(0x10000);
    for (const hash of hashes) mayBeWanted[hash >>> 16] = 1;
    for (const digest of this.#digests) {
      const { words } = digest;
      for (let at = 0; at < words.length; at++) {
        const hash = words[at] ?? 0;
        if (mayBeWanted[hash >>> 16] === 1 && wanted.has(hash)) found(digest, at);
      }
    }
  }
}

function fileAt({ first, starts }: Digest, at: number): number {
  return first + firstIndexWhere(starts, (start) => start > at) - 1;
}
