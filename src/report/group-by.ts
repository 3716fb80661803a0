/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** The groups, largest first. Items with no key are left out. */
export function rankBy<T>(items: Iterable<T>, keyOf: (item: T) => string | undefined): [string, T[]][] {
  return [...groupBy(items, keyOf)]
    .filter((group): group is [string, T[]] => group[0] !== undefined)
    .sort(([, a], [, b]) => b.length - a.length);
}
