import type { Definition } from "./definition.js";
import type { Macro } from "./macro-scope.js";

/** Picks one of a macro's definitions, and the same one each time that it is asked. */
export type Choose = (macro: Macro, definitions: readonly Definition[]) => Definition | undefined;

/** Every combination of definitions. Which macros there are is learnt from what each choice is asked for. */
export function* combinations(): Generator<Choose> {
  // Each round repeats the picks of the round before, but for the last one that has another option.
  for (let picks: readonly number[] = []; ;) {
    const chosen = new Map<Macro, Definition | undefined>();
    const counts: number[] = [];
    const pickAt = (i: number): number => picks[i] ?? 0;
    yield (macro, definitions) => {
      if (definitions.length < 2) return definitions[0];
      if (!chosen.has(macro)) chosen.set(macro, definitions[pickAt(counts.push(definitions.length) - 1)]);
      return chosen.get(macro);
    };
    const last = counts.findLastIndex((count, i) => pickAt(i) + 1 < count);
    if (last < 0) return;
    picks = counts.slice(0, last + 1).map((_, i) => pickAt(i) + Number(i === last));
  }
}
