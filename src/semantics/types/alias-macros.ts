// Finds the macros that may put a word into the declaration of an alias.
import { callAt } from "../../lexer/calls.js";
import { tokenListOf } from "../../lexer/token-list.js";
import type { Token } from "../../lexer/token.js";
import { CLASS_KEYS, TYPE_OPERATORS, wordSet } from "../../lexer/words.js";
import { Cache } from "../../model/cache.js";
import type { Definition } from "../../preprocessor/definition.js";
import type { MacroTable } from "../../preprocessor/macro-table.js";
import { pastersOf } from "../macros/pastings.js";
import type { Project } from "../project.js";

export const ALIAS_KEYWORDS = wordSet("typedef using");

const handingOn = new Cache<null, Map<string, boolean>>();

/** Some words, and the macros whose expansion may have one outside all casts, parameter lists and blocks. */
export function withMacros(
  project: Project,
  words: readonly string[],
  except: ReadonlySet<string> = new Set(),
): Set<string> {
  const { table } = project;
  const found = new Set(words);
  for (let added = new Set(words), isFirst = true; added.size > 0; isFirst = false) {
    const wanted = added;
    const users = table.definitionsMentioning(wanted).filter((definition) => {
      const isWanted = (word: string): boolean => wanted.has(word) && !definition.parameters?.includes(word);
      return definition.peekAtBody().some(({ text }, i) => isWanted(text) && mayReachAlias(definition, i, table));
    });
    // `DEFINE_##kind` may be nearly any macro, so pastes are followed only from the macros that spell a word themselves.
    const pasters = users.flatMap(({ name }) => (isFirst ? pastersOf(project, name) : []));
    added = new Set(
      [...users, ...pasters].map(({ name }) => name).filter((name) => !found.has(name) && !except.has(name)),
    );
    for (const name of added) found.add(name);
  }
  return found;
}

/** As in `asm volatile`, or `ASM volatile ("nop")`. */
function isInAsm(body: readonly Token[], index: number): boolean {
  const isQualifier = /^_*volatile_*$/.test(body[index]?.text ?? "");
  return /^_*asm/.test(body[index - 1]?.text ?? "") || (isQualifier && body[index + 2]?.kind === "literal");
}

/** Whether a token of a body may end up in an alias that the code after the macro sees. */
function mayReachAlias(definition: Definition, index: number, table: MacroTable): boolean {
  const body = definition.peekAtBody();
  if (isInAsm(body, index) || isInBlock(body, index)) return false;
  // No cast or parameter holds `typedef` or `using`, so brackets around those are a macro's.
  if (ALIAS_KEYWORDS.has(body[index]?.text ?? "")) return true;
  const tokens = tokenListOf(body);
  const brackets = bracketsAround(body, index, "(", ")");
  return brackets.every((open, depth) => {
    const callee = tokens.text(open - 1);
    if (TYPE_OPERATORS.has(callee) || definition.parameters?.includes(callee)) return tokens.text(open - 2) !== "##";
    const valueOf = (at: number): readonly (readonly Token[])[] => callAt(tokens, at)?.values ?? [];
    // A macro may take the brackets off an argument.
    const isArgument = valueOf(brackets[depth + 1] ?? -1).some(
      (value) => value[0] === body[open] && value.at(-1) === callAt(tokens, open)?.close,
    );
    const argument = valueOf(open).findIndex((value) => value.some((token) => token === body[index]));
    return isArgument || (table.mayBeMacro(callee) && handsOn(callee, argument, table));
  });
}

/** Whether a macro may put one of its arguments into such an alias. */
function handsOn(macro: string, argument: number, table: MacroTable): boolean {
  const known = handingOn.get(table, null, () => new Map());
  const key = `${macro} ${argument}`;
  if (known.has(key)) return known.get(key) ?? true;
  // This is the answer for a macro that leads back to itself.
  known.set(key, true);
  const passes = (definition: Definition): boolean => {
    const { parameters } = definition;
    const parameter = parameters?.[argument] ?? parameters?.at(-1);
    const isPassed = ({ text }: Token, at: number): boolean =>
      text === parameter && mayReachAlias(definition, at, table);
    return !parameters || definition.peekAtBody().some(isPassed);
  };
  const definitions = table.inProject(macro);
  const answer = definitions.length === 0 || definitions.some(passes);
  known.set(key, answer);
  return answer;
}

/** An alias in the braces of a class or a namespace is seen outside them. */
function isInBlock(body: readonly Token[], index: number): boolean {
  const headOf = (end: number): readonly Token[] => {
    const before = body.slice(0, end);
    return before.slice(before.findLastIndex(({ text }) => [";", "{", "}"].includes(text)) + 1);
  };
  const opensScope = (open: number): boolean =>
    body[open - 1]?.text !== ")" && headOf(open).some(({ text }) => CLASS_KEYS.has(text) || text === "namespace");
  const braces = bracketsAround(body, index, "{", "}");
  return (
    braces.length > 0 && !(braces.every(opensScope) && headOf(index + 1).some(({ text }) => ALIAS_KEYWORDS.has(text)))
  );
}

/** Where the pairs of brackets open that a body has around one of its tokens, innermost first. */
function bracketsAround(body: readonly Token[], index: number, open: string, close: string): number[] {
  const opened: number[] = [];
  const around: number[] = [];
  for (const [at, { text }] of body.entries()) {
    if (text === open) opened.push(at);
    const start = text === close ? opened.pop() : undefined;
    if (start !== undefined && start < index && index < at) around.push(start);
  }
  return around;
}
