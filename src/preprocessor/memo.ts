import type { Lookup, Macro } from "./macro-scope.js";

interface Entry<T> {
  readonly argumentCount: number | null;
  readonly asked: ReadonlyMap<string, Macro | null>;
  readonly value: T;
}

/** Results that follow from macro lookups alone. One serves every place at which those lookups give the same answers. */
export class Memo<T> {
  readonly #entries = new Map<Macro, Entry<T>[]>();

  get(macro: Macro, argumentCount: number | null, lookup: Lookup, compute: (lookup: Lookup) => T): T {
    const entries = this.#entries.get(macro) ?? [];
    this.#entries.set(macro, entries);
    const fitting = entries.find((entry) => entry.argumentCount === argumentCount && answersAlike(entry.asked, lookup));
    if (fitting) return fitting.value;
    const asked = new Map<string, Macro | null>();
    const value = compute((name) => {
      const answer = lookup(name);
      asked.set(name, answer);
      return answer;
    });
    entries.push({ argumentCount, asked, value });
    return value;
  }
}

function answersAlike(asked: ReadonlyMap<string, Macro | null>, lookup: Lookup): boolean {
  for (const [name, macro] of asked) if (lookup(name) !== macro) return false;
  return true;
}
