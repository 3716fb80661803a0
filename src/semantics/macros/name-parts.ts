import { OPEN_BRACKET } from "../../../kernel/codes.js";
import { callAt } from "../../lexer/calls.js";
import type { LexedFile } from "../../lexer/lexed-file.js";
import { tokenListOf } from "../../lexer/token-list.js";
import type { Token } from "../../lexer/token.js";
import { Cache } from "../../model/cache.js";
import type { Definition } from "../../preprocessor/definition.js";
import type { Project } from "../project.js";
import { halvesOf, pastersOf, pastingsOf } from "./pastings.js";

/** The words that may bring one part of a name into an expansion: the part itself, and macros. */
interface Part {
  readonly words: ReadonlySet<string>;
  /** The definitions by which those macros bring it. */
  readonly definitions: readonly Definition[];
}

/** Two parts from which a name may be pasted, wherever both are in one use of a macro. */
export type Join = readonly [Part, Part];

/** How many macros that use one another are followed from a name. */
export const MOST_MACROS = 100;

const passedParts = new Cache<string, Part>();
const pastedParts = new Cache<string, Part>();
const passers = new Cache<string, Definition[]>();
const outerCalls = new Cache<null, Int32Array>();

export function joinsOf(project: Project, name: string, atAnyLetter: boolean): Join[] {
  const pasted = pastingsOf(project, name, atAnyLetter).map(({ pasters, missing }): Join => {
    const key = pasters.map((one) => one.name).join(" ");
    return [pastedParts.get(project, key, () => withUsers(project, [], pasters)), passedPart(project, missing)];
  });
  const passed = halvesOf(project, name, atAnyLetter).map(([head, tail]): Join => [
    passedPart(project, head),
    passedPart(project, tail),
  ]);
  return [...pasted, ...passed];
}

/** The macros that may join the parts by themselves. */
export function macrosJoining([one, other]: Join): string[] {
  // A number may come from counting, as in Boost.Preprocessor.
  if (isNumber(other)) return one.definitions.map(({ name }) => name);
  const bringing = new Set(other.definitions);
  return one.definitions
    .filter((definition) => bringing.has(definition) || leavesCallOpen(definition))
    .map(({ name }) => name);
}

/** The files that may hold both parts. */
export function filesJoining({ index }: Project, [one, other]: Join): number[] {
  // The index holds no numbers.
  return isNumber(other) ? index.mentioningAny(one.words) : index.mentioningBoth(one.words, other.words);
}

/** The words of a file's code that bring the first part to where the second is. */
export function wordsJoining(project: Project, [one, other]: Join, lexed: LexedFile): Token[] {
  const firsts = lexed.tokens.among(one.words);
  const seconds = firsts.length > 0 && !isNumber(other) ? lexed.tokens.among(other.words) : [];
  if (seconds.length === 0 && !isNumber(other)) return [];
  const calls = outerCalls.get(lexed, null, () => findOuterCalls(project, lexed));
  const callsWithSecond = new Set(seconds.map(({ index }) => calls[index]));
  // Another macro may open the call, or give it its arguments.
  const besideSecond = new Set(seconds.flatMap(({ index }) => [index - 2, index - 1]));
  return firsts.filter(
    ({ index }) =>
      besideSecond.has(index) || (calls[index] !== 0 && (isNumber(other) || callsWithSecond.has(calls[index]))),
  );
}

/** For each token, a number for the outermost use of a macro that holds it, with all the brackets that follow; else 0. */
function findOuterCalls({ table }: Project, { tokens }: LexedFile): Int32Array {
  const calls = new Int32Array(tokens.length);
  const symbols = tokens.symbols();
  for (let open = symbols.indexOf(OPEN_BRACKET); open >= 0; open = symbols.indexOf(OPEN_BRACKET, open + 1)) {
    const isFurtherList = calls[open - 1] !== 0 && open > 0;
    const close = isFurtherList || table.mayBeMacro(tokens.text(open - 1)) ? callAt(tokens, open)?.close.index : null;
    if (!close) continue;
    calls.fill(isFurtherList ? (calls[open - 1] ?? 0) : open, open - 1, close + 1);
    open = close;
  }
  return calls;
}

function isNumber({ words: [part = ""] }: Part): boolean {
  return /^\d/.test(part);
}

/** Such a macro takes its arguments from the code after it. */
function leavesCallOpen({ body }: Definition): boolean {
  return body.reduce((depth, { text }) => depth + Number(text === "(") - Number(text === ")"), 0) > 0;
}

function passedPart(project: Project, part: string): Part {
  return passedParts.get(project, part, () => withUsers(project, [part], passersOf(project, part)));
}

/** Some definitions, and the macros that use them by any route, be it with a pasted name. */
function withUsers(project: Project, parts: readonly string[], first: readonly Definition[]): Part {
  const words = new Set(parts);
  const definitions = new Set<Definition>();
  for (let added = first; added.length > 0;) {
    const names = new Set(added.map(({ name }) => name).filter((name) => !words.has(name)));
    for (const definition of added) definitions.add(definition);
    for (const name of names) words.add(name);
    if (words.size >= MOST_MACROS) break;
    added = [...project.table.definitionsMentioning(names), ...[...names].flatMap((name) => startersOf(project, name))];
  }
  return { words, definitions: [...definitions] };
}

/** The definitions that may put a macro's name together. */
function startersOf(project: Project, name: string): Definition[] {
  const heads = halvesOf(project, name, false).filter(([head]) => head.endsWith("_"));
  return [...pastersOf(project, name), ...heads.flatMap(([head]) => passersOf(project, head))];
}

/** The definitions that may hand a word to `##`. */
function passersOf(project: Project, word: string): Definition[] {
  return passers.get(project, word, () =>
    project.table
      .definitionsMentioning(new Set([word]))
      .filter((one) => one.body.some(({ text }, at) => text === word && mayBePasted(project, one, at))),
  );
}

/** Whether a word of a body stands beside `##`, or at either end of the body or of an argument of a macro. */
function mayBePasted({ table }: Project, { body, parameters }: Definition, at: number): boolean {
  const [previous = ",", next = ","] = [body[at - 1]?.text, body[at + 1]?.text];
  if (previous === "##" || next === "##") return true;
  if ([".", "->"].includes(previous) || !(["(", ","].includes(previous) || [")", ","].includes(next))) return false;
  const tokens = tokenListOf(body);
  const open = body.findLastIndex(
    ({ text }, i) => i < at && text === "(" && (callAt(tokens, i)?.close.start ?? Infinity) > (body[at]?.start ?? 0),
  );
  const callee = body[open - 1];
  return callee?.kind !== "word" || table.mayBeMacro(callee.text) || (parameters?.includes(callee.text) ?? false);
}
