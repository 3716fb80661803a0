import { Cache } from "../../model/cache.js";
import type { Token } from "../../lexer/token.js";
import { isKeyword, looksLikeMacro, STATEMENT_WORDS, TYPE_OPERATORS, TYPE_WORDS } from "../../lexer/words.js";
import type { Definition } from "../../preprocessor/definition.js";
import type { Project } from "../project.js";

const pastingMacros = new Cache<string, Definition[]>();
const makers = new Cache<string, Makers>();

/** How many macros that use one another are followed from a name. */
const MOST_MACROS = 100;

/** The definitions that may make a name by pasting: `ATTR_##x` makes `ATTR_COLD` if the project has the word `COLD`. */
export function pastersOf(project: Project, name: string): Definition[] {
  return halvesOf(project, name).flatMap(([head, tail]) => [
    ...definitionsPasting(project, head, 1),
    ...definitionsPasting(project, tail, -1),
  ]);
}

/** How the preprocessor may make a name where it is declared. */
interface Makers {
  /** The macros whose expansion may start with it, so that it is declared only where a type comes before them. */
  readonly starting: ReadonlySet<string>;
  /** Those, the macros that may declare it by themselves, and its first halves, which a macro may paste. */
  readonly words: ReadonlySet<string>;
  readonly halves: ReadonlyMap<string, string>;
}

export function makersOf(project: Project, name: string): Makers {
  return makers.get(project, name, () => {
    const starting = new Set([name]);
    const whole = new Set(pastersOf(project, name).map((one) => one.name));
    for (let added = new Set([name, ...whole]); added.size > 0 && starting.size + whole.size < MOST_MACROS;) {
      const wanted = added;
      added = new Set();
      for (const definition of project.table.definitionsMentioning(wanted)) {
        const body = definition.peekAtBody();
        const places = body.flatMap(({ text }, i) =>
          wanted.has(text) && !definition.parameters?.includes(text) ? [i] : [],
        );
        const isWhole = places.some((i) => whole.has(body[i]?.text ?? "") || mayFollowType(body, i));
        const set = isWhole ? whole : places.some((i) => startOfName(body, i) === 0) ? starting : null;
        if (set && !set.has(definition.name)) added.add(definition.name);
        set?.add(definition.name);
      }
    }
    const halves = new Map(
      halvesOf(project, name).filter(([head, tail]) => head.endsWith("_") || tail.startsWith("_")),
    );
    const words = new Set([...starting, ...whole, ...halves.keys()].filter((word) => word !== name));
    return { starting: new Set([...starting].filter((word) => !whole.has(word))), words, halves };
  });
}

/** A name, and the other words from which the preprocessor may make it. */
export function wordsSpelling(project: Project, name: string): string[] {
  return [name, ...makersOf(project, name).words];
}

/** The first of a name's qualifiers. */
function startOfName(tokens: readonly Token[], index: number): number {
  let at = index;
  while (tokens[at - 1]?.text === "::")
    at -= tokens[at - 2]?.kind === "word" && !isKeyword(tokens[at - 2]?.text ?? "") ? 2 : 1;
  return at;
}

/** Whether a type, or a macro that takes the word as an argument, may stand before one of some tokens. */
export function mayFollowType(tokens: readonly Token[], index: number): boolean {
  const at = startOfName(tokens, index);
  const previous = tokens[at - 1];
  if (!previous) return false;
  if (previous.kind === "word") return !STATEMENT_WORDS.has(previous.text);
  if (["*", "&", "&&", ">", "]", "~"].includes(previous.text)) return true;
  if (previous.text === "}") return tokens[index + 1]?.text !== "(";
  if (!["(", ",", ")"].includes(previous.text)) return false;
  let open = at - 1;
  for (let depth = 0; open >= 0 && depth >= 0; open--) {
    const { text = "" } = tokens[open] ?? {};
    if (text === ";") return true;
    depth += Number(text === ")" && open < at - 1) - Number(text === "(");
  }
  const callee = tokens[open];
  return (
    !callee ||
    looksLikeMacro(callee.text) ||
    TYPE_WORDS.has(callee.text) ||
    TYPE_OPERATORS.has(callee.text) ||
    callee.text === "alignas"
  );
}

/** The ways to cut a name in two words of the project, beside an underscore or before its closing digits. */
function halvesOf({ index }: Project, name: string): [string, string][] {
  const isAvailable = (part: string): boolean => /^\d+$/.test(part) || index.mentioning(part).length > 0;
  const joints = [...name.matchAll(/(?<=.)(?=_)|(?<=_)(?=.)|(?<=\D)(?=\d+$)/g)];
  return joints
    .map(({ index: at }): [string, string] => [name.slice(0, at), name.slice(at)])
    .filter((halves) => halves.every(isAvailable));
}

/** @param side Where `##` stands: 1 after the word, -1 before it. */
function definitionsPasting(project: Project, word: string, side: 1 | -1): Definition[] {
  return pastingMacros.get(project, `${word} ${side}`, () =>
    project.table.definitionsMentioning(new Set([word])).filter((definition) => {
      const body = definition.peekAtBody();
      return (
        !definition.parameters?.includes(word) &&
        body.some(({ text }, i) => text === word && body[i + side]?.text === "##")
      );
    }),
  );
}
