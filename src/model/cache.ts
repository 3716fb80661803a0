/**
 * The cached results that belong to one object, such as a file or a project, and are dropped with it. A WeakMap would
 * hold the same, but V8 frees its values only in a full collection, and copies them about until then.
 */
export type CachedValues = Map<object, Map<unknown, unknown>>;

/** One kind of result, computed once for each owner and key. */
export class Cache<K, T> {
  /** @param most How many results one owner holds. Past that, the oldest is dropped. */
  constructor(private readonly most = Infinity) {}

  get({ cached }: { readonly cached: CachedValues }, key: K, compute: () => T): T {
    let values = cached.get(this) as Map<K, T> | undefined;
    if (!values) cached.set(this, (values = new Map<K, T>()));
    const known = values.get(key);
    if (known !== undefined || values.has(key)) return known as T;
    const value = compute();
    values.set(key, value);
    if (values.size > this.most) values.delete(values.keys().next().value as K);
    return value;
  }
}
