/** Holds values up to a total weight. Past that, those that were used longest ago are dropped. */
export class RecentlyUsed<K, V> {
  readonly #values = new Map<K, V>();
  #weight = 0;

  constructor(
    readonly budget: number,
    readonly weightOf: (value: V) => number,
  ) {}

  /** It does not count as a use. */
  peek(key: K): V | undefined {
    return this.#values.get(key);
  }

  get(key: K, make: () => V): V {
    let value = this.#values.get(key);
    if (value === undefined) {
      value = make();
      for (const [oldest, dropped] of this.#values) {
        if (this.#weight < this.budget) break;
        this.#weight -= this.weightOf(dropped);
        this.#values.delete(oldest);
      }
      this.#weight += this.weightOf(value);
    }
    this.#values.delete(key);
    this.#values.set(key, value);
    return value;
  }
}
