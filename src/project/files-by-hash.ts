const NONE: readonly number[] = [];
/** With few buckets the table is filled within the processor's cache. A long bucket is still quick to read. */
const USUAL_BUCKET = 128;

/**
 * A hash table from a hash to files, in two flat arrays: Linux has five million entries. The low bits of a hash pick its
 * bucket, so an entry has room for the file's number in their place.
 */
export class FilesByHash {
  readonly #lowBits: number;
  /** Where each bucket starts in `#entries`, and where the last one ends. */
  readonly #bounds: Int32Array;
  readonly #entries: Int32Array;

  /** @param lists Pairs of a hash and a file, in the order of the files. */
  constructor(lists: readonly Int32Array[], fileCount: number) {
    const count = lists.reduce((sum, { length }) => sum + length / 2, 0);
    const buckets = 2 ** Math.ceil(Math.log2(Math.max(count / USUAL_BUCKET, fileCount, 1)));
    this.#lowBits = buckets - 1;
    const bounds = (this.#bounds = new Int32Array(buckets + 1));
    this.#entries = new Int32Array(count);
    for (const pairs of lists) this.#count(pairs);
    for (let bucket = 1; bucket <= buckets; bucket++)
      bounds[bucket] = (bounds[bucket] ?? 0) + (bounds[bucket - 1] ?? 0);
    for (const pairs of lists.toReversed()) this.#prepend(pairs);
  }

  /** In order, each once. */
  get(hash: number): readonly number[] {
    const lowBits = this.#lowBits;
    const end = this.#bounds[(hash & lowBits) + 1] ?? 0;
    let files: number[] | undefined;
    for (let at = this.#bounds[hash & lowBits] ?? 0; at < end; at++) {
      const entry = this.#entries[at] ?? 0;
      if (((entry ^ hash) & ~lowBits) === 0 && files?.at(-1) !== (entry & lowBits))
        (files ??= []).push(entry & lowBits);
    }
    return files ?? NONE;
  }

  #count(pairs: Int32Array): void {
    const bounds = this.#bounds;
    for (let at = 0; at < pairs.length; at += 2) {
      const bucket = (pairs[at] ?? 0) & this.#lowBits;
      bounds[bucket] = (bounds[bucket] ?? 0) + 1;
    }
  }

  /** Each bucket is filled from its end, which leaves its bound at its start. */
  #prepend(pairs: Int32Array): void {
    const bounds = this.#bounds;
    const lowBits = this.#lowBits;
    for (let at = pairs.length - 2; at >= 0; at -= 2) {
      const hash = pairs[at] ?? 0;
      const place = (bounds[hash & lowBits] = (bounds[hash & lowBits] ?? 0) - 1);
      this.#entries[place] = (hash & ~lowBits) | (pairs[at + 1] ?? 0);
    }
  }
}
