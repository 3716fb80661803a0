// What can be said of a macro from the text of its definitions, without expanding it.
import type { Token } from "../lexer/token.js";
import { type TokenRange, View, type ViewPosition } from "../lexer/view.js";
import { isInCapitals, isKeyword, isMemberAccess, PRAGMA_OPERATORS, wordSet } from "../lexer/words.js";
import { Cache } from "../model/cache.js";
import type { Definition } from "./definition.js";
import type { Lookup, Macro } from "./macro-scope.js";

/** Of the bodies of one macro, leaving aside the macros that they use. */
export interface Summary {
  /** Every word that may be a macro, or a name of the caller's. */
  readonly words: ReadonlySet<string>;
  /** Those of them that stand outside all brackets. */
  readonly outerWords: ReadonlySet<string>;
  /** The names in capitals that are called or stand as statements. */
  readonly called: ReadonlySet<string>;
  /** The numbers and the names of members, which count only as parts of a pasted name. */
  readonly fragments: ReadonlySet<string>;
  readonly pastes: boolean;
  /** Whether each body `isClosed` at the start of a statement, and within an expression. */
  readonly isClosedAs: Readonly<Record<Place, boolean>>;
  /** A parameter stands outside all brackets, so its argument must be closed too. */
  readonly passesArgument: boolean;
  readonly hasClosedArguments: boolean;
}

type Place = "statement" | "operand";

const summaries = new Cache<null, Summary>();

export function summaryOf(macro: Macro): Summary {
  return summaries.get(macro, null, () => summarise(macro.definitions));
}

/** The macros among some words, and then those that they use, as far as the caller goes on asking. */
export function* macrosFrom(
  words: Iterable<string>,
  lookup: Lookup,
  through: "words" | "outerWords",
): Generator<Macro> {
  const names = new Set(words);
  for (const name of names) {
    const macro = lookup(name);
    if (!macro) continue;
    yield macro;
    for (const word of summaryOf(macro)[through]) names.add(word);
  }
}

function summarise(definitions: readonly Definition[]): Summary {
  const summary = {
    words: new Set<string>(),
    outerWords: new Set<string>(),
    called: new Set<string>(),
    fragments: new Set<string>(),
    pastes: false,
    isClosedAs: { statement: true, operand: true },
    passesArgument: false,
    hasClosedArguments: true,
  };
  for (const definition of definitions) {
    const body = definition.peekAtBody();
    const view = new View(body);
    for (const place of ["statement", "operand"] as const)
      summary.isClosedAs[place] &&=
        view.unmatched.length === 0 && isClosed(view, { first: 0, last: view.length - 1 }, place);
    body.forEach(({ kind, text }, at) => {
      const isOuter = view.parent(at) < 0;
      const previous = view.text(at - 1);
      summary.pastes ||= text === "##" && previous !== ",";
      // The text of a pragma may name a variable.
      if (kind === "literal" && /pragma/i.test(view.text(at - 2)))
        for (const word of text.match(/\w+/g) ?? []) summary.words.add(word);
      if (kind === "number") summary.fragments.add(text);
      if (kind !== "word" || isKeyword(text)) return;
      if (definition.parameters?.includes(text)) return void (summary.passesArgument ||= isOuter);
      (isMemberAccess(previous) && !isInCapitals(text) ? summary.fragments : summary.words).add(text);
      if (isOuter) summary.outerWords.add(text);
      if (isOuter && view.text(at + 1) === "(" && view.unmatched.length === 0)
        summary.hasClosedArguments &&= hasClosedArguments(view, at + 1);
      if (isInCapitals(text) && mayRun(body, at)) summary.called.add(text);
    });
  }
  return summary;
}

function mayRun(body: readonly Token[], at: number): boolean {
  const [previous = "", text, next] = [body[at - 1]?.text, body[at]?.text, body[at + 1]?.text];
  if (text === "__VA_OPT__" || previous === "##" || isMemberAccess(previous)) return false;
  return next === "(" || (next === ";" && ["", ";", "{", "}"].includes(previous));
}

export function hasClosedArguments(view: View, open: ViewPosition): boolean {
  return view.split(view.inside(open), ",").every((argument) => isClosed(view, argument, "statement"));
}

const BEFORE_CONDITION = wordSet("if while for switch");
const BEFORE_STATEMENT = wordSet("; else do");
const OPENS_NO_DECLARATION =
  wordSet(`return break continue goto throw delete new sizeof this true false nullptr asm __asm
  __asm__ static_assert _Static_assert static_cast const_cast reinterpret_cast dynamic_cast`);
/** After a name that opens a statement, these may go on with a declaration, a label or a pasted name. */
const AFTER_TYPE_OR_LABEL = wordSet("* & && < { : ##");

/** Whether some tokens are expressions or statements that leave no name or label behind. In doubt, they are not. */
function isClosed(view: View, { first, last }: TokenRange, place: Place): boolean {
  let opensStatement = place === "statement";
  for (let at = first; at <= last; at = view.skip(at)) {
    const text = view.text(at);
    if (BEFORE_CONDITION.has(text) && view.text(at + 1) === "(") at++;
    else if (opensStatement && view.isWord(at) && !BEFORE_STATEMENT.has(text) && mayDeclare(view, at, last))
      return false;
    opensStatement = BEFORE_CONDITION.has(text) || BEFORE_STATEMENT.has(text) || text === "{";
  }
  return true;
}

function mayDeclare(view: View, word: ViewPosition, last: ViewPosition): boolean {
  const text = view.text(word);
  if (isKeyword(text) || PRAGMA_OPERATORS.has(text)) return !OPENS_NO_DECLARATION.has(text);
  // A macro for `asm`.
  if (/^_*(?:volatile|goto)_*$/.test(view.text(word + 1)) && view.text(word + 2) === "(") return false;
  let end = word;
  while (view.text(end + 1) === "::" && view.isWord(end + 2)) end += 2;
  const next = view.skipCall(end);
  return next <= last && (view.isWord(next) || AFTER_TYPE_OR_LABEL.has(view.text(next)));
}
