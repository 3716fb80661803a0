const NONE: readonly number[] = [];

/**
 * A hash table from a hash to files, in two flat arrays that threads share. The low bits
 * of a hash pick its bucket, so an entry has room for the file's number in their place.
 */
export interface FilesByHash {
  readonly lowBits: number;
  /** Where each bucket starts in `entries`, and where the last one ends. */
  readonly bounds: Int32Array;
  readonly entries: Int32Array;
}

/**
 * @param lists Pairs of a hash and a file, in the order of the files.
 * @param usualBucket With long buckets a large table is still filled within the processor's cache.
 */
export function groupByHash(lists: readonly Int32Array[], fileCount: number, usualBucket: number): FilesByHash {
  const count = lists.reduce((sum, { length }) => sum + length / 2, 0);
  const buckets = 2 ** Math.ceil(Math.log2(Math.max(count / usualBucket, fileCount, 1)));
  const bounds = sharedIntegers(buckets + 1);
  const table = { lowBits: buckets - 1, bounds, entries: sharedIntegers(count) };
  for (const pairs of lists) addToCounts(table, pairs);
  for (let bucket = 1; bucket <= buckets; bucket++) bounds[bucket] = (bounds[bucket] ?? 0) + (bounds[bucket - 1] ?? 0);
  for (const pairs of lists.toReversed()) prepend(table, pairs);
  return table;
}

/** In order, each once. */
export function filesWithHash({ lowBits, bounds, entries }: FilesByHash, hash: number): readonly number[] {
  const end = bounds[(hash & lowBits) + 1] ?? 0;
  let files: number[] | undefined;
  for (let at = bounds[hash & lowBits] ?? 0; at < end; at++) {
    const entry = entries[at] ?? 0;
    if (((entry ^ hash) & ~lowBits) === 0 && files?.at(-1) !== (entry & lowBits)) (files ??= []).push(entry & lowBits);
  }
  return files ?? NONE;
}

function sharedIntegers(length: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(length * Int32Array.BYTES_PER_ELEMENT));
}

function addToCounts({ lowBits, bounds }: FilesByHash, pairs: Int32Array): void {
  for (let at = 0; at < pairs.length; at += 2) {
    const bucket = (pairs[at] ?? 0) & lowBits;
    bounds[bucket] = (bounds[bucket] ?? 0) + 1;
  }
}

/** Each bucket is filled from its end, which leaves its bound at its start. */
function prepend({ lowBits, bounds, entries }: FilesByHash, pairs: Int32Array): void {
  for (let at = pairs.length - 2; at >= 0; at -= 2) {
    const hash = pairs[at] ?? 0;
    const place = (bounds[hash & lowBits] = (bounds[hash & lowBits] ?? 0) - 1);
    entries[place] = (hash & ~lowBits) | (pairs[at + 1] ?? 0);
  }
}
