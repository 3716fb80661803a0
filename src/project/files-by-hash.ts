const NONE: readonly number[] = [];

/** A chained hash table in flat arrays. A large tree has some hundred thousand entries, and few are ever asked for. */
export class FilesByHash {
  readonly #pairs: Int32Array;
  /** For each bucket and each pair, one more than the place of the next pair in the chain. */
  readonly #heads: Int32Array;
  readonly #next: Int32Array;

  /** @param lists Pairs of a hash and a file, in the order of the files. */
  constructor(lists: readonly Int32Array[]) {
    const pairs = (this.#pairs = new Int32Array(lists.reduce((sum, { length }) => sum + length, 0)));
    lists.reduce((at, list) => (pairs.set(list, at), at + list.length), 0);
    const count = pairs.length / 2;
    const heads = (this.#heads = new Int32Array(2 ** Math.ceil(Math.log2(count + 1))));
    const next = (this.#next = new Int32Array(count));
    for (let pair = count - 1; pair >= 0; pair--) {
      const bucket = (pairs[pair * 2] ?? 0) & (heads.length - 1);
      next[pair] = heads[bucket] ?? 0;
      heads[bucket] = pair + 1;
    }
  }

  /** In order, each once. */
  get(hash: number): readonly number[] {
    let files: number[] | undefined;
    const head = this.#heads[hash & (this.#heads.length - 1)] ?? 0;
    for (let pair = head - 1; pair >= 0; pair = (this.#next[pair] ?? 0) - 1) {
      const file = this.#pairs[pair * 2 + 1] ?? 0;
      if (this.#pairs[pair * 2] === hash && files?.at(-1) !== file) (files ??= []).push(file);
    }
    return files ?? NONE;
  }
}
