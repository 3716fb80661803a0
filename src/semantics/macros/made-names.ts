import { Cache } from "../../model/cache.js";
import type { LexedFile } from "../../lexer/lexed-file.js";
import type { Token } from "../../lexer/token.js";
import { isKeyword, looksLikeMacro, STATEMENT_WORDS, TYPE_OPERATORS, TYPE_WORDS } from "../../lexer/words.js";
import type { Project } from "../project.js";
import { filesJoining, type Join, joinOf, macrosJoining, MOST_MACROS, wordsJoining } from "./name-parts.js";
import { halvesOf, pastingsAtUnderscores, pastingsOf } from "./pastings.js";

/** How the preprocessor may make a name where it is declared. */
interface Makers {
  /** The macros whose expansion may start with it, so that it is declared only where a type comes before them. */
  readonly starting: ReadonlySet<string>;
  /** Those, and the macros that may declare it by themselves. */
  readonly macros: ReadonlySet<string>;
  /** The ways to paste it, or the name of one of those macros. */
  readonly joins: readonly Join[];
  /** The files that may spell the name or make it. */
  readonly files: readonly number[];
}

const makers = new Cache<string, Makers>();

/** @param isFunction Few functions are looked for, and a missed one breaks the build, so its name may be joined at any letter. */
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
        if (places.some((i) => whole.has(body[i]?.text ?? "") || mayFollowType(body, i))) add(user, whole);
        else if (places.some((i) => startOfName(body, i) === 0)) add(user, starting);
      }
      for (const word of wanted) {
        const atAnyLetter = isFunction && word === name;
        const general = word === name ? pastingsAtUnderscores(project, name) : [];
        for (const pasting of [
          ...pastingsOf(project, word, atAnyLetter),
          ...halvesOf(project, word, atAnyLetter),
          ...general,
        ]) {
          const join = joinOf(project, word, pasting);
          joins.push(join);
          for (const macro of macrosJoining(project, join)) add(macro.name, whole);
        }
      }
    }
    const macros = new Set([...starting, ...whole].filter((word) => word !== name));
    const joined = joins.map((join) => filesJoining(project, join));
    const files = [...project.index.mentioningAny([name, ...macros]), ...joined.flat()];
    return {
      starting: new Set([...starting].filter((word) => !whole.has(word))),
      macros,
      joins: joins.filter((_, i) => joined[i]?.length),
      files: [...new Set(files)].sort((a, b) => a - b),
    };
  });
}

/** The words of a file's code from which the preprocessor may make the name. */
export function wordsMaking(project: Project, { macros, joins }: Makers, lexed: LexedFile): Token[] {
  return [...lexed.tokens.among(macros), ...joins.flatMap((join) => wordsJoining(project, join, lexed))];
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
