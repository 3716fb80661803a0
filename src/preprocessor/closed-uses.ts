// On Linux, `readl` has a definition for each of twenty architectures, and each leads to more. A use of such a macro that
// is one closed expression or statement in all of them stands as a call, with the names that it may mention.
import { remembered } from "../files/remembered.js";
import { spell, type Token } from "../lexer/token.js";
import { View } from "../lexer/view.js";
import { wordSet } from "../lexer/words.js";
import type { UseInCode } from "./expander.js";
import type { Lookup } from "./macro-scope.js";
import { hasClosedArguments, macrosFrom, type Summary, summaryOf } from "./macro-summary.js";
import type { MacroOf } from "./macro-variants.js";

/** A use is expanded while it leads to no more than so many macros, with so many further definitions. */
const MOST_MACROS = 40;
const MOST_ALTERNATIVES = 8;

const BEFORE_OPERAND = wordSet("return else do case sizeof throw");
const BEFORE_STATEMENT = wordSet("; { } ) : else do (");
const AFTER_TYPE_OR_LABEL = wordSet("* & && < ( [ :: :");

/** The macros as the body of a macro sees them, when that is used at a token. */
export function lookupWithin(word: Token, macroOf: MacroOf): Lookup {
  const origin = { use: word.origin?.use ?? word, copyOf: null };
  const { start, end, branch } = word;
  return (text) => macroOf({ kind: "word", text, start, end, index: -1, branch, startsLine: false, origin });
}

/** The test for the uses of one function. Its variants mostly have the same uses, so it remembers its answers. */
export function standsAsCallWith(macroOf: MacroOf): (use: UseInCode) => boolean {
  const answers = new Map<string, boolean>();
  return (use) => {
    const { previous, name, tokens } = use;
    if (!standsAlone(use)) return false;
    return remembered(answers, `${name.start} ${previous.text} ${spell(tokens)}`, () => {
      const lookup = lookupWithin(name, macroOf);
      return isClosed(use, lookup) && isLarge(wordsOf(tokens), lookup);
    });
  };
}

/** Whether one of some tokens of the file is part of a use, or is the macro that made it. */
export function isAround({ tokens }: UseInCode, wanted: ReadonlySet<Token>): boolean {
  return wanted.size > 0 && tokens.some((one) => wanted.has(one.origin?.use ?? one));
}

/** Whether the tokens around it show that it is a whole operand or statement, and no type, attribute or head of a loop. */
function standsAlone({ previous, tokens, next }: UseInCode): boolean {
  if (next?.kind !== "punctuator" || next.text === "{" || next.text === "}") return false;
  if (previous.kind !== "punctuator" && !BEFORE_OPERAND.has(previous.text)) return false;
  if (BEFORE_STATEMENT.has(previous.text) && AFTER_TYPE_OR_LABEL.has(next.text)) return false;
  return !tokens.some(({ text }) => text === "{" || text === ";");
}

function wordsOf(tokens: readonly Token[]): string[] {
  return tokens.filter(({ kind }) => kind === "word").map(({ text }) => text);
}

function isLarge(words: readonly string[], lookup: Lookup): boolean {
  let [macros, alternatives] = [0, 0];
  for (const { definitions } of macrosFrom(words, lookup, "words")) {
    alternatives += definitions.length - 1;
    if (++macros > MOST_MACROS || alternatives > MOST_ALTERNATIVES) return true;
  }
  return false;
}

function isClosed({ previous, name, tokens }: UseInCode, lookup: Lookup): boolean {
  const place = BEFORE_STATEMENT.has(previous.text) ? "statement" : "operand";
  const summaries: Summary[] = [];
  for (const macro of macrosFrom([name.text], lookup, "outerWords")) {
    if (!summaryOf(macro).isClosedAs[place]) return false;
    summaries.push(summaryOf(macro));
  }
  return (
    place === "operand" ||
    !summaries.some(({ passesArgument }) => passesArgument) ||
    (summaries.every((summary) => summary.hasClosedArguments) && hasClosedArguments(new View(tokens), 1))
  );
}

/** What the expansions of a use may do to the function around it. */
export class PossibleNames {
  /** The names in capitals that they run, and that are no macros. */
  readonly unknown: readonly string[];
  readonly #words = new Set<string>();
  readonly #pieces: ReadonlySet<string>;

  constructor(tokens: readonly Token[], lookup: Lookup) {
    const summaries = [...macrosFrom(wordsOf(tokens), lookup, "words")].map(summaryOf);
    for (const { words } of summaries) for (const word of words) this.#words.add(word);
    this.unknown = summaries.flatMap(({ called }) => [...called].filter((name) => !lookup(name)));
    const pastes = summaries.some((summary) => summary.pastes);
    const fragments = pastes ? summaries.flatMap((summary) => [...summary.fragments]) : [];
    this.#pieces = new Set(pastes ? [...this.#words, ...fragments, ...tokens.map(({ text }) => text)] : []);
  }

  /** Whether a body spells the name, or may paste it together. */
  has(name: string): boolean {
    const ends = [0];
    for (let end = 1; end <= name.length; end++) {
      const isCut = (start: number): boolean => end - start < name.length && this.#pieces.has(name.slice(start, end));
      if (ends.some(isCut)) ends.push(end);
    }
    return this.#words.has(name) || ends.at(-1) === name.length;
  }
}
