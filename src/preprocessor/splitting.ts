import { characterTable } from "../lexer/characters.js";
import { isDead } from "../lexer/conditions.js";
import type { LexedFile } from "../lexer/lexed-file.js";
import type { TokenTable } from "../lexer/token-table.js";
import type { Conditional } from "../lexer/token.js";

interface Split {
  /** A branch stops in mid-statement, so that it bears on what follows the `#endif`. */
  readonly runsOn: boolean;
  /** Each branch holds all that stands between a semicolon or a block, and the opening brace after the `#endif`. */
  readonly isHead: boolean;
}

/** The conditionals whose branches cannot be read one after the other, because they cut through a statement or a pair of brackets. */
export type Splitting = ReadonlyMap<Conditional, Split>;

/** What the tokens of a branch add up to so far. */
interface Tally {
  depth: number;
  lowest: number;
  /** What its last token ends: a statement, an item of a list, or nothing. Null before its first token. */
  ends: "statement" | "item" | "nothing" | null;
}

const ENDS = new Map<string, Tally["ends"]>([
  [";", "statement"],
  ["{", "statement"],
  ["}", "statement"],
  [":", "statement"],
  [",", "item"],
  ["(", "item"],
]);
const OPENS = characterTable(/[([{]/);
const CLOSES = characterTable(/[)\]}]/);

export function findSplitting(file: LexedFile): Splitting {
  const splitting = new Map<Conditional, Split>();
  const open: { conditional: Conditional; outer: Tally; before: Tally["ends"]; branches: Tally[] }[] = [];
  let tally: Tally = { depth: 0, lowest: 0, ends: "statement" };
  let next = 0;
  let counted = 0;
  // After a `try` under an `#if`, handlers are there only in the configurations that have it.
  let hasOptionalTry = false;
  for (const directive of file.directives) {
    count(tally, file.tokens, counted, directive.before);
    counted = directive.before;
    hasOptionalTry ||= file.tokens.text(counted - 1) === "try";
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
      const follower = file.tokens.text(counted);
      const isWhole = (one: Tally): boolean => one.depth === 0 && one.lowest === 0 && one.ends === before;
      const runsOn = filled.some(({ ends }) => ends !== "statement");
      const firsts = conditional.branches.map((branch) => branch.open.before);
      const isHandler = hasOptionalTry && firsts.some((at) => file.tokens.text(at) === "catch");
      if (before === "nothing" || isHandler || !filled.every(isWhole) || (follower === "{" && filled.length > 1)) {
        const isHead =
          before === "statement" && follower === "{" && firsts.every((at) => file.tokens.kind(at) === "word");
        splitting.set(conditional, { runsOn, isHead });
      }
      const live = branches.find((_, i) => !isDead(conditional.branches[i] ?? null)) ?? { depth: 0, lowest: 0 };
      outer.lowest = Math.min(outer.lowest, outer.depth + live.lowest);
      outer.depth += live.depth;
      outer.ends = filled.every(({ ends }) => ends === filled[0]?.ends) ? (filled[0]?.ends ?? null) : "nothing";
    }
  }
  return splitting;
}

function count(tally: Tally, tokens: TokenTable, first: number, end: number): void {
  const symbols = tokens.symbols();
  for (let at = first; at < end; at++) {
    const symbol = symbols[at] ?? 0;
    if (OPENS[symbol] === 1) tally.depth++;
    else if (CLOSES[symbol] === 1) tally.lowest = Math.min(tally.lowest, --tally.depth);
  }
  if (end > first) tally.ends = ENDS.get(tokens.text(end - 1)) ?? "nothing";
}
