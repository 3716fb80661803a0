import { isDead } from "./conditions.js";
import type { LexedFile } from "./lexed-file.js";
import type { Conditional } from "./token.js";

/**
 * The conditionals whose branches cannot be read one after the other, because they cut through a statement or a pair
 * of brackets. Each maps to whether a branch stops in mid-statement, so that it bears on what follows the `#endif`.
 */
export type Splitting = ReadonlyMap<Conditional, { readonly runsOn: boolean }>;

/** What the tokens of a branch add up to so far. */
interface Tally {
  depth: number;
  lowest: number;
  /** What its last token ends: a statement, an item of a list, or nothing. Null before its first token. */
  ends: "statement" | "item" | "nothing" | null;
}

const ENDS: Readonly<Record<string, Tally["ends"]>> = {
  ";": "statement",
  "{": "statement",
  "}": "statement",
  ":": "statement",
  ",": "item",
  "(": "item",
};

export function findSplitting(file: LexedFile): Splitting {
  const splitting = new Map<Conditional, { runsOn: boolean }>();
  const open: { conditional: Conditional; outer: Tally; before: Tally["ends"]; branches: Tally[] }[] = [];
  let tally: Tally = { depth: 0, lowest: 0, ends: "statement" };
  let next = 0;
  let counted = 0;
  for (const directive of file.directives) {
    for (; counted < directive.before; counted++) count(tally, file.tokens[counted]?.text ?? "");
    const [upcoming, current] = [file.conditionals[next], open.at(-1)];
    if (upcoming && directive === upcoming.branches[0]?.open) {
      open.push({ conditional: upcoming, outer: tally, before: tally.ends ?? current?.before ?? null, branches: [] });
      tally = { depth: 0, lowest: 0, ends: null };
      next++;
    } else if (current && directive === current.conditional.branches[current.branches.length]?.close) {
      const { conditional, outer, before, branches } = current;
      branches.push(tally);
      tally = { depth: 0, lowest: 0, ends: null };
      if (directive !== conditional.close) continue;
      open.pop();
      tally = outer;
      const filled = branches.filter(({ ends }) => ends !== null);
      if (filled.length === 0) continue;
      const follower = file.tokens[counted]?.text;
      const isWhole = (one: Tally): boolean => one.depth === 0 && one.lowest === 0 && one.ends === before;
      const runsOn = filled.some(({ ends }) => ends !== "statement");
      if (before === "nothing" || !filled.every(isWhole) || (follower === "{" && filled.length > 1)) {
        splitting.set(conditional, { runsOn });
      }
      const live = branches.find((_, i) => !isDead(conditional.branches[i] ?? null)) ?? { depth: 0, lowest: 0 };
      outer.lowest = Math.min(outer.lowest, outer.depth + live.lowest);
      outer.depth += live.depth;
      outer.ends = filled.every(({ ends }) => ends === filled[0]?.ends) ? (filled[0]?.ends ?? null) : "nothing";
    }
  }
  return splitting;
}

function count(tally: Tally, text: string): void {
  if (text === "(" || text === "[" || text === "{") tally.depth++;
  if (text === ")" || text === "]" || text === "}") tally.lowest = Math.min(tally.lowest, --tally.depth);
  tally.ends = text.length === 1 ? (ENDS[text] ?? "nothing") : "nothing";
}
