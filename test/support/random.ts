/** A seeded source of choices (mulberry32): the same seed gives the same choices on every machine. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed + 1, 0x9e3779b1);
  }

  /** From 0 up to, but not including, `bound`. */
  below(bound: number): number {
    this.#state = (this.#state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.#state ^ (this.#state >>> 15), this.#state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * bound);
  }

  between(least: number, most: number): number {
    return least + this.below(most - least + 1);
  }

  chance(percent: number): boolean {
    return this.below(100) < percent;
  }

  pick<T>(items: readonly T[]): T {
    if (items.length === 0) throw new Error("nothing to pick from");
    return items[this.below(items.length)] as T;
  }

  /** Runs one of the choices, each as often as its weight says. A weight of 0 rules a choice out. */
  oneOf<T>(...choices: readonly (readonly [weight: number, make: () => T])[]): T {
    return this.pick(choices.flatMap(([weight, make]) => Array<() => T>(weight).fill(make)))();
  }

  shuffled<T>(items: readonly T[]): T[] {
    const left = [...items];
    return items.flatMap(() => left.splice(this.below(left.length), 1));
  }

  subset<T>(items: readonly T[], percent = 50): T[] {
    return items.filter(() => this.chance(percent));
  }
}

/** The seeds that a script's arguments name: `FIRST LAST`, one seed, or with no argument the first `count`. */
export function seedsFrom(args: readonly string[], count: number): number[] {
  const [first = 1, last = first] = args.length > 0 ? args.map(Number) : [1, count];
  if (!Number.isInteger(first) || !Number.isInteger(last) || last < first) {
    console.error(`"${args.join(" ")}" is no range of seeds; give FIRST LAST, such as 1 ${count}`);
    process.exit(2);
  }
  return Array.from({ length: last - first + 1 }, (_, i) => first + i);
}
