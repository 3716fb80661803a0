/**
 * What has been worked out about one file or outline, to be dropped with it. A WeakMap would hold the same, but V8 frees
 * its values only in a full collection, and copies them about until then.
 */
export type Facts = Map<object, Map<unknown, unknown>>;

/** One kind of fact, with a value for each key. */
export class Fact<K, T> {
  /** Works the value out once. */
  of({ facts }: { readonly facts: Facts }, key: K, workOut: () => T): T {
    let values = facts.get(this) as Map<K, T> | undefined;
    if (!values) facts.set(this, (values = new Map<K, T>()));
    const known = values.get(key);
    if (known !== undefined || values.has(key)) return known as T;
    const value = workOut();
    values.set(key, value);
    return value;
  }
}
