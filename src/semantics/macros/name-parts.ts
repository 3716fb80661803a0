// Where the parts of a pasted name may come together.
import { wordsPattern } from "../../files/text-search.js";
import { callAt } from "../../lexer/calls.js";
import type { LexedFile } from "../../lexer/lexed-file.js";
import { indicesOf, type TokenList, tokenListOf } from "../../lexer/token-list.js";
import type { Token } from "../../lexer/token.js";
import { looksLikeMacro } from "../../lexer/words.js";
import { Cache } from "../../model/cache.js";
import type { FileLine } from "../../model/migration.js";
import type { Definition } from "../../preprocessor/definition.js";
import type { MacroTable } from "../../preprocessor/macro-table.js";
import type { Project } from "../project.js";
import { openCallsIn } from "./open-calls.js";
import { halvesOf, pastersOf, type Pasting, pastingsAtUnderscores, piecesOf } from "./pastings.js";

/** The words that may bring one part of a name into an expansion: the part itself, and macros. */
interface Part {
  readonly words: ReadonlySet<string>;
  /** The definitions by which those macros bring it. */
  readonly definitions: ReadonlySet<Definition>;
  /** Those of them that take their arguments from the code after them. */
  readonly leavingCallOpen: ReadonlySet<Definition>;
  /** Null when it is spelled in a run of `##`. */
  readonly passed: Passed | null;
}

/** A part that is given to a macro. Only a word at an end of an argument is pasted, so it must stand there. */
interface Passed {
  readonly text: string;
  readonly opensName: boolean;
  readonly endsName: boolean;
}

/** The parts from which a name may be pasted, wherever all are in one use of a macro. */
export type Join = readonly Part[];

/** A macro or a file, by its name or path. */
interface Joiner {
  readonly name: string;
  readonly place: FileLine | null;
}

/** How many macros that use one another are followed from a name. */
export const MOST_MACROS = 100;

const passedParts = new Cache<string, Part>();
const pastedParts = new Cache<Pasting["pasters"], Part>();
const passers = new Cache<string, Definition[]>();
const outerCalls = new Cache<null, Int32Array>();

export function joinOf(project: Project, name: string, { pasters, missing }: Pasting): Join {
  const pasted = pasters.length > 0 ? [pastedParts.get(project, pasters, () => withUsers(project, null, pasters))] : [];
  // A number may come from counting, as in Boost.Preprocessor, so it is taken to be there.
  const given = missing
    .filter((text) => !/^\d/.test(text))
    .map((text): Passed => ({ text, opensName: name.startsWith(text), endsName: name.endsWith(text) }))
    .map((passed) =>
      passedParts.get(project, JSON.stringify(passed), () => withUsers(project, passed, passersOf(project, passed))),
    );
  return [...new Set([...pasted, ...given])];
}

/** Where `JOIN(a, b)` or `a##_##b` may be given the parts of a name; else null. */
export function joinerOf(project: Project, name: string): Joiner | null {
  const pastings = [halvesOf(project, name, true), pastingsAtUnderscores(project, name), piecesOf(project, name)];
  for (const pasting of pastings.flat()) {
    const join = joinOf(project, name, pasting);
    const [macro] = macrosJoining(project, join);
    if (macro) return { name: macro.name, place: placeOfDefinition(project, macro) };
    for (const file of filesJoining(project, join)) {
      const lexed = project.files.consult(file);
      const [word] = wordsJoining(project, join, lexed);
      const { source } = lexed;
      if (word) return { name: source.path, place: { path: source.path, line: source.lineAt(word.start).number } };
    }
  }
  return null;
}

/** A `--define` stands in no file, so its place is the first line that names it; null when none does. */
export function placeOfDefinition({ files, index }: Project, { name, origin }: Definition): FileLine | null {
  for (const file of origin.kind === "file" ? [origin.file] : index.mentioning(name)) {
    const { source } = files.consult(file);
    const start = origin.kind === "file" ? origin.directive.start : source.text.search(wordsPattern([name]));
    if (start >= 0) return { path: source.path, line: source.lineAt(start).number };
  }
  return null;
}

/** The macros that may join the parts by themselves. */
export function macrosJoining(project: Project, join: Join): Definition[] {
  const joins = (definition: Definition): boolean => {
    if (join.length === 1 || join[0]?.leavingCallOpen.has(definition)) return true;
    if (!join.every(({ definitions }) => definitions.has(definition))) return false;
    const { parameters } = definition;
    const tokens = definition.peekAtBody().map((token, index) => ({ ...token, index }));
    const list = tokenListOf(tokens);
    const calls = findOuterCalls(list, (name) => parameters?.includes(name) || project.table.mayBeMacro(name));
    // No word stands for a run of `##`.
    const brings = (token: Token, part: Part): boolean =>
      part.words.has(token.text) ? canPaste(part, token, list, project.table) : !part.passed && token.text === "##";
    return (
      whereJoined(
        join.map((part) => tokens.filter((token) => brings(token, part))),
        calls,
      ).length > 0
    );
  };
  return [...(join[0]?.definitions ?? [])].filter(joins);
}

/** The files that may hold all the parts. */
export function filesJoining({ index }: Project, join: Join): number[] {
  return index.mentioningEach(join.map(({ words }) => words));
}

/** The words of a file's code that bring the first part to where the others are. */
export function wordsJoining({ table }: Project, join: Join, lexed: LexedFile): Token[] {
  const places: Token[][] = [];
  for (const part of join) {
    places.push(lexed.tokens.among(part.words).filter((token) => canPaste(part, token, lexed.tokens, table)));
    if (places.at(-1)?.length === 0) return [];
  }
  const calls = outerCalls.get(lexed, null, () => findOuterCalls(lexed.tokens, (name) => table.mayBeMacro(name)));
  return whereJoined(places, calls);
}

/** Whether a word that brings a part is a macro, or stands at the right end of an argument or a body. */
function canPaste(
  { passed }: Pick<Part, "passed">,
  { text, index, branch }: Token,
  tokens: TokenList,
  table: MacroTable,
): boolean {
  if (passed?.text !== text) return true;
  const [previous, next] = [tokens.text(index - 1), tokens.text(index + 1)];
  // That is a run of `##`, which is matched as a whole.
  if (passed.opensName && next === "##") return false;
  // A macro beside it may be empty, or hold the bracket. A word in another branch may not be there.
  const mayVanish = (word: string, at: number): boolean =>
    looksLikeMacro(word) || (tokens.kind(at) === "word" && table.mayBeMacro(word)) || tokens.get(at)?.branch !== branch;
  const isFirst = ["", "(", ")", ",", "##"].includes(previous) || mayVanish(previous, index - 1);
  const isLast = ["", ")", ",", "##"].includes(next) || mayVanish(next, index + 1);
  return (isFirst && (isLast || passed.endsName)) || (isLast && passed.opensName);
}

/** @param places For each part, the tokens that bring it. A macro that brings all of them does not count here. */
function whereJoined([firsts = [], ...others]: readonly (readonly Token[])[], calls: Int32Array): Token[] {
  // Another macro may open the call, or give it its arguments, so a word just after one counts too.
  const keysOf = ({ index }: Token): number[] => (calls[index] ? [calls[index]] : [-index, 1 - index, 2 - index]);
  const byCall = others.map((tokens) => {
    const found = new Map<number, Token[]>();
    for (const token of tokens)
      for (const key of keysOf(token)) found.set(key, [token, ...(found.get(key) ?? []).slice(0, 1)]);
    return found;
  });
  return firsts.filter((first) => {
    const near = byCall.map((found) => found.get(calls[first.index] || -first.index) ?? []);
    return near.length === 0 || (near.every(({ length }) => length > 0) && near.flat().some((one) => one !== first));
  });
}

/** For each token, a number for the outermost use of a macro that holds it, with all the brackets that follow; else 0. */
function findOuterCalls(tokens: TokenList, isMacro: (name: string) => boolean): Int32Array {
  const calls = new Int32Array(tokens.length);
  for (const open of indicesOf(tokens, "(")) {
    if (calls[open]) continue;
    const before = calls[open - 1] ?? 0;
    const close = before !== 0 || isMacro(tokens.text(open - 1)) ? callAt(tokens, open)?.close.index : null;
    if (close) calls.fill(before || open, open - 1, close + 1);
  }
  for (const { first, last } of openCallsIn(tokens)) calls.fill(last + 1, first, last + 1);
  return calls;
}

function leavesCallOpen(definition: Definition): boolean {
  return (
    definition.peekAtBody().reduce((depth, { text }) => depth + Number(text === "(") - Number(text === ")"), 0) > 0
  );
}

/** Some definitions, and the macros that use them by any route, be it with a pasted name. */
function withUsers(project: Project, passed: Passed | null, first: readonly Definition[]): Part {
  const words = new Set(passed ? [passed.text] : []);
  const definitions = new Set<Definition>();
  for (let added = first; added.length > 0;) {
    const names = new Set(added.map(({ name }) => name).filter((name) => !words.has(name)));
    for (const definition of added) definitions.add(definition);
    for (const name of names) words.add(name);
    if (words.size >= MOST_MACROS) break;
    added = [...project.table.definitionsMentioning(names), ...[...names].flatMap((name) => startersOf(project, name))];
  }
  return { words, definitions, leavingCallOpen: new Set([...definitions].filter(leavesCallOpen)), passed };
}

/** The definitions that may put a macro's name together from its first part and an argument. */
function startersOf(project: Project, name: string): Definition[] {
  const passing = [...name.matchAll(/(?<=[^_])_/g)].flatMap(({ index }) => {
    const found = passersOf(project, { text: name.slice(0, index + 1), opensName: true, endsName: false });
    return found.length > 0 && project.index.isHeld(name.slice(index + 1)) ? found : [];
  });
  return [...pastersOf(project, name), ...passing];
}

/** The definitions that may hand a word to `##`. */
function passersOf(project: Project, passed: Passed): Definition[] {
  const passes = (definition: Definition): boolean => {
    const body = definition.peekAtBody();
    const tokens = tokenListOf(body);
    return body.some(
      (token, index) =>
        token.text === passed.text &&
        canPaste({ passed }, { ...token, index }, tokens, project.table) &&
        !isGivenToFunction(project, definition, body, index),
    );
  };
  const mentioning = (): Definition[] => project.table.definitionsMentioning(new Set([passed.text]));
  return passers.get(project, JSON.stringify(passed), () => mentioning().filter(passes));
}

function isGivenToFunction(
  { table }: Project,
  { parameters }: Definition,
  body: readonly Token[],
  at: number,
): boolean {
  if (body[at - 1]?.text === "##" || body[at + 1]?.text === "##") return false;
  let open = at - 1;
  for (let depth = 0; open >= 0; open--)
    if ((depth += Number(body[open]?.text === ")") - Number(body[open]?.text === "(")) < 0) break;
  const callee = body[open - 1];
  return callee?.kind === "word" && !table.mayBeMacro(callee.text) && !parameters?.includes(callee.text);
}
