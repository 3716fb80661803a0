import { LIMITS } from "../files/limits.js";
import { whenAllTaken } from "../lexer/conditions.js";
import { spell, type Token } from "../lexer/token.js";
import { View } from "../lexer/view.js";
import { PRAGMA_OPERATORS } from "../lexer/words.js";
import { Cache } from "../model/cache.js";
import { groupBy } from "../model/grouping.js";
import { combinations } from "./combinations.js";
import { branchesOf, type Definition, parseDefine } from "./definition.js";
import { expand } from "./expander.js";
import { expansionsOf } from "./macro-variants.js";
import type { Lookup, Macro } from "./macro-scope.js";

/** What a macro's use becomes with one choice of definition for each macro on the way. */
export interface Expansion {
  readonly tokens: readonly Token[];
  readonly definitions: readonly Definition[];
}

/** Stands for an argument, so that one expansion serves every use. */
export function placeholder(index: number): string {
  return `$${index}$`;
}

export const PLACEHOLDERS = /\$(\d+)\$/g;

function made(kind: Token["kind"], text: string): Token {
  return { kind, text, start: -1, end: -2, index: -1, branch: null, startsLine: false };
}

/** What follows a macro's name: so many placeholders in brackets, these very tokens, or no brackets (null). */
export type Arguments = number | readonly Token[] | null;

function placeholders(count: number): Token[] {
  const list = Array.from({ length: count }, (_, i) => [made("punctuator", ","), made("word", placeholder(i))]);
  return [made("punctuator", "("), ...list.flat().slice(1), made("punctuator", ")")];
}

function useOf(name: string, given: Arguments): Token[] {
  return [made("word", name), ...(typeof given === "number" ? placeholders(given) : (given ?? []))];
}

/** Enough expansions to see each definition once: they tell what a macro is for, and prove nothing. */
export function expandSomeWays(name: string, given: Arguments, lookup: Lookup): Expansion[] {
  return [...expansionsOf(useOf(name, given), ({ text }) => lookup(text))].map(({ tokens }) => ({
    tokens,
    definitions: [],
  }));
}

/** Every expansion of one use of a macro, for each combination of definitions. Null when there are too many. */
export function expandEveryWay(name: string, given: Arguments, lookup: Lookup): Expansion[] | null {
  const use = useOf(name, given);
  const expansions: Expansion[] = [];
  const pragmas = new Map<string, boolean>();
  let budget: number = LIMITS.expansionTokens;
  for (const choose of combinations()) {
    if (expansions.length >= LIMITS.expansions) return null;
    const chosen = new Map<string, Definition>();
    const definitions: Definition[] = [];
    const { tokens, tooLarge, costs } = expand(use, ({ text }) => {
      const macro = chosen.has(text) ? null : lookup(text);
      // A stray `#define size 4` in some other file says nothing about this word.
      if (!macro || (macro.source === "project" && text !== name && !/[A-Z_]/.test(text)))
        return chosen.get(text) ?? null;
      if (text !== name && isOnlyPragmas(macro, lookup, pragmas)) return anyPragma(macro);
      const copies = copiesIn(macro);
      const definition = choose(macro, [...copies.keys()]);
      if (!definition) return null;
      chosen.set(text, definition);
      definitions.push(...(copies.get(definition) ?? []));
      return definition;
    });
    for (const cost of costs.values()) budget -= cost;
    if (tooLarge.size > 0 || budget < 0) return null;
    expansions.push({ tokens, definitions });
  }
  return expansions;
}

const copiesOfFirst = new Cache<null, Map<Definition, Definition[]>>();

/** The definitions with the same text under the same tests, by the first of them. A tree may have a header once for each board. */
function copiesIn(macro: Macro): ReadonlyMap<Definition, readonly Definition[]> {
  const textOf = (one: Definition): string =>
    JSON.stringify([one.parameters, one.isVariadic, spell(one.body), whenAllTaken(branchesOf(one))]);
  return copiesOfFirst.get(
    macro,
    null,
    () => new Map([...groupBy(macro.definitions, textOf).values()].map((same) => [same[0], same])),
  );
}

const anyPragmas: Definition[] = [];

/** One definition for all of a ladder of pragmas, which would else multiply the combinations. */
function anyPragma({ definitions }: Macro): Definition {
  const takesArguments = definitions.some(({ parameters }) => parameters);
  return (anyPragmas[Number(takesArguments)] ??= parseDefine(`PRAGMA${takesArguments ? "(...)" : ""}=_Pragma("")`, {
    kind: "option",
  }));
}

/** Whether some definition of a macro is pragmas, and none is more. */
function isOnlyPragmas(macro: Macro, lookup: Lookup, known: Map<string, boolean>): boolean {
  const answer = known.get(macro.name);
  if (answer !== undefined) return answer;
  known.set(macro.name, false);
  const holdsNoMore = ({ body, parameters }: Definition): boolean => {
    const view = new View(body);
    for (let at = 0; at < view.length; at = view.skipCall(at)) {
      const text = view.text(at);
      const inner = view.isWord(at) && !parameters?.includes(text) ? lookup(text) : null;
      if (!PRAGMA_OPERATORS.has(text) && !(inner && isOnlyPragmas(inner, lookup, known))) return false;
    }
    return true;
  };
  const result = macro.definitions.some(({ body }) => body.length > 0) && macro.definitions.every(holdsNoMore);
  known.set(macro.name, result);
  return result;
}
