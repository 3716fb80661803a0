/** The value at a key, which is computed and stored if there is none. Node 20 lacks `Map.getOrInsertComputed`. */
export function remembered<Key, T>(values: Map<Key, T>, key: Key, compute: () => T): T {
  if (!values.has(key)) values.set(key, compute());
  return values.get(key) as T;
}

/** A function that computes its result once for each key. */
export function memoised<Key, T>(compute: (key: Key) => T): (key: Key) => T {
  const values = new Map<Key, T>();
  return (key) => remembered(values, key, () => compute(key));
}

/** A list to hold for long. One that grew by `push` or `filter` has room for sixteen more items, and most have one or two. */
export function trimmed<T>(items: readonly T[]): T[] {
  return items.slice();
}
