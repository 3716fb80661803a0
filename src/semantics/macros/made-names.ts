import { Cache } from "../../model/cache.js";
import type { LexedFile } from "../../lexer/lexed-file.js";
import type { Token } from "../../lexer/token.js";
import { isKeyword, looksLikeMacro, STATEMENT_WORDS, TYPE_OPERATORS, TYPE_WORDS } from "../../lexer/words.js";
import type { Definition } from "../../preprocessor/definition.js";
import type { Project } from "../project.js";
import { filesJoining, type Join, joinOf, macrosJoining, MOST_MACROS, wordsJoining } from "./name-parts.js";
import { macrosInOpenCalls } from "./open-calls.js";
import { halvesOf, pastingsAtUnderscores, pastingsOf, piecesOf } from "./pastings.js";

/** How the preprocessor may make a name. */
export interface Sources {
  /** The macros whose expansion may hold it. */
  readonly macros: ReadonlySet<string>;
  /** The ways to paste it, or the name of one of those macros. */
  readonly joins: readonly Join[];
  /** The files that may spell the name or make it. */
  readonly files: readonly number[];
}

/** The same, only where the name is declared. */
interface Makers extends Sources {
  /** The macros whose expansion may start with it, so that it is declared only where a type comes before them. */
  readonly starting: ReadonlySet<string>;
}

const sources = new Cache<string, Sources>();
const makers = new Cache<string, Makers>();

/** @param isFunction Few functions are looked for, and a missed one breaks the build, so its name may be joined from more parts. */
export function makersOf(project: Project, name: string, isFunction = false): Makers {
  return makers.get(project, `${name} ${isFunction}`, () => {
    const [starting, whole] = [new Set([name]), new Set<string>()];
    const joins: Join[] = [];
    for (let added = new Set([name]); added.size > 0 && starting.size + whole.size < MOST_MACROS;) {
      const wanted = added;
      added = new Set();
      const add = (macro: string, set: Set<string>): void => {
        if (!set.has(macro)) added.add(macro);
        set.add(macro);
      };
      for (const definition of project.table.definitionsMentioning(wanted)) {
        const [user, body] = [definition.name, definition.peekAtBody()];
        const places = body.flatMap(({ text }, i) => (wanted.has(text) ? [i] : []));
        const isMacro = (word: string): boolean =>
          definition.parameters?.includes(word) || project.table.mayBeMacro(word);
        if (places.some((i) => whole.has(body[i]?.text ?? "") || mayFollowType(body, i, isMacro))) add(user, whole);
        else if (places.some((i) => startOfName(body, i) === 0)) add(user, starting);
      }
      for (const join of [...wanted].flatMap((word) => joinsOf(project, word, word === name, isFunction))) {
        joins.push(join);
        for (const macro of macrosJoining(project, join)) add(macro.name, whole);
      }
    }
    return {
      ...sourcesFrom(project, name, [...starting, ...whole], joins),
      starting: new Set([...starting].filter((word) => !whole.has(word))),
    };
  });
}

/** Whether a word of a macro's body may stand in such a place. */
const PLACES = {
  anywhere: () => true,
  // No macro can part a name from the brackets after it, unless that name is a macro itself.
  "not called": (body, at) => body[at + 1]?.text !== "(",
  "variable's type": (body, at) =>
    mayBeTypeOfVariable(body[at - 1], body[at + 1]) || mayHaveSecondDeclarator(body.slice(at + 1)),
  "not a qualifier": (body, at) => body[at + 1]?.text !== "::",
  "namespace alias": (body, at) =>
    body[at - 1]?.text !== "using" && body.slice(at).find(({ text }) => text === "{" || text === "=")?.text !== "{",
} satisfies Record<string, (body: readonly Token[], at: number) => boolean>;

/**
 * How the preprocessor may make a word in some place.
 * @param definers The files whose definitions may spell it there, if they are known to be few.
 */
export function sourcesOf(
  project: Project,
  name: string,
  place: keyof typeof PLACES,
  definers?: readonly number[],
): Sources {
  const brings = (definition: Definition): boolean =>
    definition.peekAtBody().some(({ text }, at, body) => text === name && PLACES[place](body, at));
  return sources.get(project, `${name} ${place}`, () => {
    const { table } = project;
    const names = table.namesLeadingTo(table.definitionsMentioning(new Set([name]), definers).filter(brings));
    const joins: Join[] = [];
    // The macros that are found by way of a pasted name are soon most of a project's, so only so many are followed.
    const followed = new Set([name, ...names]);
    for (const word of followed) {
      if (followed.size >= MOST_MACROS && word !== name) break;
      const more = joinsOf(project, word, word === name, ["anywhere", "not called"].includes(place));
      const users = word === name || names.has(word) ? [] : table.definitionsMentioning(new Set([word]));
      for (const user of [...users, ...more.flatMap((join) => macrosJoining(project, join))]) followed.add(user.name);
      joins.push(...more);
    }
    return sourcesFrom(project, name, [...followed], joins);
  });
}

/** The ways to paste the name of one of some macros together, and the files that may do so. */
export function pastedUsesOf(project: Project, macros: Iterable<string>): Omit<Sources, "macros"> {
  const joins = [...macros].slice(0, MOST_MACROS).flatMap((macro) => joinsOf(project, macro, false, false));
  return sourcesFrom(project, "", [], joins);
}

/** The variable's name may follow the end of a macro's body or argument. */
export function mayBeTypeOfVariable(previous: Token | undefined, next: Token | undefined): boolean {
  const opensArgument = ["(", ",", ")"].includes(previous?.text ?? "") || looksLikeMacro(previous?.text ?? "");
  const endsArgument = opensArgument && [",", ")"].includes(next?.text ?? "");
  return previous?.text !== "::" && (!next || next.kind === "word" || endsArgument);
}

/** As after the type in `T *p, q;`. */
function mayHaveSecondDeclarator(rest: readonly Token[]): boolean {
  const end = rest.find(({ text }) => [",", ";", ")"].includes(text));
  return ["*", "&"].includes(rest[0]?.text ?? "") && end?.text === ",";
}

/** @param isSought It is the name itself, and not that of a macro on the way to it. */
function joinsOf(project: Project, word: string, isSought: boolean, isFunction: boolean): Join[] {
  return [
    ...pastingsOf(project, word, isSought),
    ...halvesOf(project, word, isSought),
    ...(isSought ? pastingsAtUnderscores(project, word) : []),
    ...(isSought && isFunction ? piecesOf(project, word) : []),
  ].map((pasting) => joinOf(project, word, pasting));
}

function sourcesFrom(project: Project, name: string, words: readonly string[], joins: readonly Join[]): Sources {
  const joined = joins.map((join) => filesJoining(project, join));
  const files = [...project.index.mentioningAny(words), ...joined.flat()];
  return {
    macros: new Set(words.filter((word) => word !== name)),
    joins: joins.filter((_, i) => joined[i]?.length),
    files: [...new Set(files)].sort((a, b) => a - b),
  };
}

/** The words of a file's code from which the preprocessor may make the name. */
export function wordsMaking(project: Project, { macros, joins }: Omit<Sources, "files">, lexed: LexedFile): Token[] {
  const joining = joins.flatMap((join) => wordsJoining(project, join, lexed));
  return [...lexed.tokens.among(macros), ...joining, ...macrosInOpenCalls(project, lexed)];
}

/** The first of a name's qualifiers. */
function startOfName(tokens: readonly Token[], index: number): number {
  let at = index;
  while (tokens[at - 1]?.text === "::")
    at -= tokens[at - 2]?.kind === "word" && !isKeyword(tokens[at - 2]?.text ?? "") ? 2 : 1;
  return at;
}

function opensEnum(tokens: readonly Token[], brace: number): boolean {
  return tokens.slice(0, brace).findLast(({ text }) => ["enum", ";", "{", "}", "="].includes(text))?.text === "enum";
}

/** Whether a type, the start of an enum, or a macro that takes the word as an argument, may stand before one of some tokens. */
export function mayFollowType(tokens: readonly Token[], index: number, isMacro?: (word: string) => boolean): boolean {
  const at = startOfName(tokens, index);
  const previous = tokens[at - 1];
  if (!previous) return false;
  if (previous.kind === "word") return !STATEMENT_WORDS.has(previous.text);
  if (["*", "&", "&&", ">", "]", "~"].includes(previous.text)) return true;
  if (previous.text === "{") return opensEnum(tokens, at - 1);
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
    isMacro?.(callee.text) ||
    TYPE_WORDS.has(callee.text) ||
    TYPE_OPERATORS.has(callee.text) ||
    callee.text === "alignas"
  );
}
