// The HTML report runs this file in a browser, so it must import nothing of Node's.

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, [T, ...T[]]> {
  const groups = new Map<Key, [T, ...T[]]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** The first item for each key, in order. */
export function distinctBy<T>(items: Iterable<T>, keyOf: (item: T) => unknown): T[] {
  return Array.from(groupBy(items, keyOf).values(), ([first]) => first);
}

/** The groups, largest first. Items with no key are left out. */
export function rankBy<T>(items: Iterable<T>, keyOf: (item: T) => string | undefined): [string, T[]][] {
  return [...groupBy(items, keyOf)]
    .filter((group): group is [string, [T, ...T[]]] => group[0] !== undefined)
    .sort(([, a], [, b]) => b.length - a.length);
}

/** Cuts a list into runs of neighbours. `joins` is given the last item of the run so far. */
export function runsOf<T>(
  items: readonly T[],
  joins: (last: T, item: T) => boolean,
): { first: T; last: T; items: T[] }[] {
  const runs: { first: T; last: T; items: T[] }[] = [];
  for (const item of items) {
    const run = runs.at(-1);
    if (run && joins(run.last, item)) {
      run.items.push(item);
      run.last = item;
    } else runs.push({ first: item, last: item, items: [item] });
  }
  return runs;
}
