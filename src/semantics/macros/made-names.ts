import { Cache } from "../../model/cache.js";
import { callAt } from "../../lexer/calls.js";
import type { LexedFile } from "../../lexer/lexed-file.js";
import { tokenListOf } from "../../lexer/token-list.js";
import type { Token } from "../../lexer/token.js";
import { isKeyword, looksLikeMacro, STATEMENT_WORDS, TYPE_OPERATORS, TYPE_WORDS } from "../../lexer/words.js";
import type { Definition } from "../../preprocessor/definition.js";
import type { Project } from "../project.js";

const pastingMacros = new Cache<string, Definition[]>();
const available = new Cache<string, boolean>();
const makers = new Cache<string, Makers>();

/** How many macros that use one another are followed from a name. */
const MOST_MACROS = 100;

/** The definitions that may make a name by pasting: `ATTR_##x` makes `ATTR_COLD` if the project has the word `COLD`. */
export function pastersOf(project: Project, name: string): Definition[] {
  return pastingsOf(project, name).flatMap(([spelled, , side]) => definitionsPasting(project, spelled, side));
}

/** The ways to paste a name: the part in a macro's body, the part beside it, and on which side that one is. */
function pastingsOf(
  project: Project,
  name: string,
  joints = jointsOf(name),
): (readonly [spelled: string, missing: string, side: 1 | -1])[] {
  // `on_##name##_trap` has two joints.
  const triples = joints.flatMap((at, i) =>
    joints.slice(i + 1).map((next) => [name.slice(0, at), name.slice(at, next), name.slice(next)] as const),
  );
  return [
    ...joints
      .flatMap((at) => [
        [name.slice(0, at), name.slice(at), 1] as const,
        [name.slice(at), name.slice(0, at), -1] as const,
      ])
      .filter(([spelled, missing]) => project.index.pasting(spelled).length > 0 && isAvailable(project, missing)),
    ...triples
      .filter(([head]) => project.index.pasting(head).length > 0)
      .filter((parts) => parts.every((part) => part !== "_" && isAvailable(project, part)))
      .map(([head, middle]) => [head, middle, 1] as const),
  ];
}

/** How the preprocessor may make a name where it is declared. */
interface Makers {
  /** The macros whose expansion may start with it, so that it is declared only where a type comes before them. */
  readonly starting: ReadonlySet<string>;
  /** Those, the macros that may declare it by themselves, and its first halves, which a macro may paste. */
  readonly words: ReadonlySet<string>;
  readonly halves: ReadonlyMap<string, string>;
  /** By a half of the name, the macros that make the name only when they are given that half. */
  readonly completing: ReadonlyMap<string, ReadonlySet<string>>;
  /** The files that may spell the name or make it. */
  readonly files: readonly number[];
}

/** @param isFunction Few functions are looked for, and a missed one breaks the build, so its name may be joined at any letter. */
export function makersOf(project: Project, name: string, isFunction = false): Makers {
  return makers.get(project, `${name} ${isFunction}`, () => {
    const joints = isFunction ? Array.from({ length: name.length - 1 }, (_, i) => i + 1) : jointsOf(name);
    const cuts = halvesOf(project, name, joints);
    const { starting, whole } = usersOf(project, [name], []);
    const completing = new Map<string, ReadonlySet<string>>();
    for (const [spelled, missing, side] of pastingsOf(project, name, joints)) {
      const pasters = definitionsPasting(project, spelled, side);
      const users = usersOf(
        project,
        [],
        pasters.map((one) => one.name),
      );
      // A body that leaves a call open takes the arguments from the code after it.
      const supplies = ({ body }: Definition): boolean =>
        body.some(({ text }, i) =>
          users.whole.has(text)
            ? !callAt(tokenListOf(body), i + 1)
            : text === missing && mayBePasted(body[i - 1], body[i + 1]),
        );
      // A number may come from counting, as in Boost.Preprocessor.
      const isSupplied = /^\d/.test(missing) || [...pasters, ...users.definitions].some(supplies);
      for (const macro of isSupplied ? users.whole : []) whole.add(macro);
      if (!isSupplied && pasters.length > 0) completing.set(missing, users.whole);
    }
    const halves = new Map(cuts.filter(([head, tail]) => isFunction || head.endsWith("_") || tail.startsWith("_")));
    const words = new Set([...starting, ...whole, ...halves.keys()].filter((word) => word !== name));
    return {
      starting: new Set([...starting].filter((word) => !whole.has(word))),
      words,
      halves,
      completing,
      files: filesMaking(
        project,
        [name, ...starting, ...whole],
        [...halves].map(([head, tail]) => [head, [tail]] as const),
        completing,
      ),
    };
  });
}

/** Whether a word between these tokens opens or ends an argument, or stands beside `##`. */
function mayBePasted(previous: Token | undefined, next: Token | undefined): boolean {
  return (
    [previous?.text, next?.text].includes("##") ||
    ["(", ","].includes(previous?.text ?? "") ||
    [")", ","].includes(next?.text ?? "")
  );
}

/** The uses in a file of the macros that may make a name out of a half that they are given. */
export function completingUses({ completing }: Makers, lexed: LexedFile): Token[] {
  const { tokens } = lexed;
  const isArgument = ({ index }: Token): boolean => mayBePasted(tokens.get(index - 1), tokens.get(index + 1));
  return [...completing].flatMap(([half, users]) => {
    const given = lexed.occurrences(half).filter(isArgument);
    return given.length > 0
      ? tokens.among(users).filter(({ index }) => {
          const close = callAt(tokens, index + 1)?.close.index ?? index;
          return given.some((one) => index < one.index && one.index < close);
        })
      : [];
  });
}

/** The macros that use some others, by any route, where those could declare a name. */
function usersOf(
  project: Project,
  startingWords: readonly string[],
  wholeWords: readonly string[],
): { starting: Set<string>; whole: Set<string>; definitions: Definition[] } {
  const [starting, whole] = [new Set(startingWords), new Set(wholeWords)];
  const definitions: Definition[] = [];
  for (let added = new Set([...starting, ...whole]); added.size > 0 && starting.size + whole.size < MOST_MACROS;) {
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
      if (set) definitions.push(definition);
      set?.add(definition.name);
    }
    // The name of one of those macros may be pasted in its turn.
    for (const { name } of [...added].flatMap((macro) => pastersOf(project, macro))) {
      if (!whole.has(name)) added.add(name);
      whole.add(name);
    }
  }
  return { starting, whole, definitions };
}

/** The files that hold one of the words, or a half together with one of its partners. */
function filesMaking(
  { index }: Project,
  words: readonly string[],
  ...pairs: Iterable<readonly [half: string, partners: Iterable<string>]>[]
): number[] {
  const withPartner = pairs
    .flatMap((some) => [...some])
    .flatMap(([half, partners]) => {
      const list = [...partners];
      // The index holds no numbers.
      if (list.some((partner) => /^\d/.test(partner))) return index.mentioning(half);
      const holders = new Set(index.mentioning(half));
      return index.mentioningAny(list).filter((file) => holders.has(file));
    });
  return [...new Set([...index.mentioningAny(words), ...withPartner])].sort((a, b) => a - b);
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

/** Where a name may be put together: beside an underscore, before a capital that starts a word, or before its closing digits. */
function jointsOf(name: string): number[] {
  return [...name.matchAll(/(?<=.)(?=_)|(?<=_)(?=.)|(?<=[a-z])(?=[A-Z])|(?<=\D)(?=\d+$)/g)].map(({ index }) => index);
}

function isAvailable(project: Project, part: string): boolean {
  return /^\d+$/.test(part) || available.get(project, part, () => project.index.heldAmong([part]).length > 0);
}

/** The ways to cut a name in two words of the project. */
function halvesOf(project: Project, name: string, joints: readonly number[]): [string, string][] {
  const cuts = joints.map((at): [string, string] => [name.slice(0, at), name.slice(at)]);
  return cuts.filter((halves) => halves.every((half) => isAvailable(project, half)));
}

/** @param side Where `##` stands: 1 after the word, -1 before it. */
function definitionsPasting(project: Project, word: string, side: 1 | -1): Definition[] {
  return pastingMacros.get(project, `${word} ${side}`, () =>
    project.table.definitionsMentioning(new Set([word]), project.index.pasting(word)).filter((definition) => {
      const body = definition.peekAtBody();
      return (
        !definition.parameters?.includes(word) &&
        body.some(({ text }, i) => text === word && body[i + side]?.text === "##")
      );
    }),
  );
}
