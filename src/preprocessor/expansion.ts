import { LIMITS } from "../files/limits.js";
import { spell, type Token } from "../lexer/token.js";
import type { Definition } from "./definition.js";
import type { Lookup } from "./macro-scope.js";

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

class PastLimit extends Error {}

/** What follows a macro's name: so many placeholders in brackets, these very tokens, or no brackets (null). */
export type Arguments = number | readonly Token[] | null;

function placeholders(count: number): Token[] {
  const list = Array.from({ length: count }, (_, i) => [made("punctuator", ","), made("word", placeholder(i))]);
  return [made("punctuator", "("), ...list.flat().slice(1), made("punctuator", ")")];
}

/** Every expansion of one use of a macro. Null when there are too many. */
export function expandEveryWay(name: string, given: Arguments, lookup: Lookup): Expansion[] | null {
  const call = typeof given === "number" ? placeholders(given) : (given ?? []);
  const expansions: Expansion[] = [];
  const budget = { tokens: LIMITS.expansionTokens };
  // Each round repeats the choices of the round before, but for the last one that has another option.
  for (let picks: number[] | null = []; picks;) {
    if (expansions.length >= LIMITS.expansions) return null;
    const expander: Expander = new Expander(lookup, picks, budget);
    try {
      expansions.push({
        tokens: expander.expand([made("word", name), ...call]),
        definitions: [...expander.chosen.values()],
      });
    } catch (error) {
      if (error instanceof PastLimit) return null;
      throw error;
    }
    const last: number = expander.options.findLastIndex((count, i) => (picks?.[i] ?? 0) + 1 < count);
    picks = last < 0 ? null : expander.options.slice(0, last + 1).map((_, i) => (picks?.[i] ?? 0) + Number(i === last));
  }
  return expansions;
}

/** Marks the end of a macro's replacement, after which that macro may expand again. */
interface End {
  readonly ends: string;
}

class Expander {
  readonly chosen = new Map<string, Definition>();
  /** How many definitions there were at each choice. */
  readonly options: number[] = [];
  readonly #active = new Set<string>();
  #depth = 0;

  constructor(
    readonly lookup: Lookup,
    readonly picks: readonly number[],
    readonly budget: { tokens: number },
  ) {}

  expand(tokens: readonly Token[]): Token[] {
    if (++this.#depth > LIMITS.nesting) throw new PastLimit();
    const output: Token[] = [];
    const pending: (Token | End)[] = tokens.toReversed();
    for (let item = pending.pop(); item; item = pending.pop()) {
      if (--this.budget.tokens < 0) throw new PastLimit();
      if ("ends" in item) {
        this.#active.delete(item.ends);
        continue;
      }
      const definition = item.kind === "word" && !this.#active.has(item.text) ? this.#choose(item.text) : undefined;
      const values = definition?.parameters ? this.#takeArguments(pending, definition) : [];
      if (!definition || !values) {
        output.push(item);
        continue;
      }
      const replacement = this.#substitute(definition, values);
      this.#active.add(item.text);
      pending.push({ ends: item.text }, ...replacement.reverse());
    }
    this.#depth--;
    return output;
  }

  #choose(name: string): Definition | undefined {
    const known = this.chosen.get(name);
    if (known) return known;
    const macro = this.lookup(name);
    // A stray `#define size 4` in some other file says nothing about this word.
    if (!macro || (macro.source === "project" && this.chosen.size > 0 && !/[A-Z_]/.test(name))) return undefined;
    const definition = macro.definitions[this.picks[this.options.length] ?? 0];
    this.options.push(macro.definitions.length);
    if (definition) this.chosen.set(name, definition);
    return definition;
  }

  /** Null, with nothing taken, when no fitting argument list comes next. */
  #takeArguments(pending: (Token | End)[], { parameters, isVariadic }: Definition): Token[][] | null {
    const count = parameters?.length ?? 0;
    const values: Token[][] = [[]];
    let depth = 0;
    for (let at = pending.length - 1; at >= 0; at--) {
      const item = pending[at];
      if (!item || "ends" in item) continue;
      if (depth === 0 && item.text !== "(") return null;
      if (item.text === "(" && depth++ === 0) continue;
      if (item.text === ")" && --depth === 0) {
        if (values.length !== Math.max(count, 1) && !(isVariadic && values.length === count - 1)) return null;
        if (count === 0 && values[0]?.length !== 0) return null;
        for (const taken of pending.splice(at)) if ("ends" in taken) this.#active.delete(taken.ends);
        return values;
      }
      if (item.text === "," && depth === 1 && !(isVariadic && values.length === count)) values.push([]);
      else values.at(-1)?.push(item);
    }
    return null;
  }

  #substitute({ body, parameters, isVariadic }: Definition, values: readonly Token[][]): Token[] {
    const valueOf = (token: Token | undefined): Token[] | undefined => {
      const index = token?.kind === "word" ? (parameters?.indexOf(token.text) ?? -1) : -1;
      return index < 0 ? undefined : (values[index] ?? []);
    };
    const hasRest = isVariadic && (values[(parameters?.length ?? 0) - 1]?.length ?? 0) > 0;
    const tokens = isVariadic ? withoutOptional(body, hasRest) : body;
    const output: Token[] = [];
    let wasEmpty = false;
    for (let at = 0, token = tokens[0]; token; token = tokens[++at]) {
      if (token.text === "##") continue;
      const isPasted = at > 0 && tokens[at - 1]?.text === "##";
      const quoted = token.text === "#" ? valueOf(tokens[at + 1]) : undefined;
      const value = valueOf(token);
      let next = value && !isPasted && tokens[at + 1]?.text !== "##" ? this.expand(value) : (value ?? [token]);
      if (quoted) {
        next = [made("literal", JSON.stringify(spell(quoted)))];
        at++;
      }
      if (isPasted && !wasEmpty) next = pasted(output, next);
      wasEmpty = next.length === 0 && (wasEmpty || !isPasted);
      if ((this.budget.tokens -= next.length) < 0) throw new PastLimit();
      output.push(...next);
    }
    return output;
  }
}

/** What follows a `##`, with the last token of the output taken off and joined to its first. */
function pasted(output: Token[], next: Token[]): Token[] {
  const previous = output.at(-1);
  const first = next[0];
  // GNU's `, ## __VA_ARGS__` drops the comma when there is nothing after it.
  if (previous?.text === "," && !first) output.pop();
  if (!previous || !first || previous.text === ",") return next;
  output.pop();
  return [made(previous.kind, previous.text + first.text), ...next.slice(1)];
}

/** The body with each `__VA_OPT__(…)` replaced by its content, or by nothing. */
function withoutOptional(body: readonly Token[], hasRest: boolean): Token[] {
  let depth = -1;
  return body.filter(({ text }) => {
    if (text === "__VA_OPT__") depth = 0;
    else if (depth < 0) return true;
    else if (text === "(") return depth++ > 0 && hasRest;
    else if (text !== ")" || --depth > 0) return hasRest;
    else depth = -1;
    return false;
  });
}
