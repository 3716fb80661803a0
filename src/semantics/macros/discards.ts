import type { Token } from "../../lexer/token.js";
import { type TokenRange, View } from "../../lexer/view.js";
import { PRAGMA_OPERATORS } from "../../lexer/words.js";
import { placeholder } from "../../preprocessor/expansion.js";
import { DiscardReader, type EmptyFunctions, type Handling, isPlaceholder } from "./discard-reader.js";

export interface Discard {
  /** Across all definitions and arguments. */
  readonly handlings: ReadonlySet<Handling>;
  /** Whether every definition ends its own statement. */
  readonly endsItself: boolean;
  /** Some definition ends in an `if`, which an `else` after it would join. */
  readonly takesElse: boolean;
  /** Every definition is one expression. */
  readonly isExpression: boolean;
  /** Some definition is an expression with a value, such as `(x)`, so a use of it may be more than a discard. */
  readonly givesValue?: boolean;
  /** Some definition is a block, or a value with a semicolon. A use of it may be a function's body, or end an assignment. */
  readonly mayEndOuterCode?: boolean;
  /** Some definition has an argument after its first statement, which an `if` with no braces does not guard. */
  readonly spansStatements?: boolean;
  /** Some definition has the arguments in another order. */
  readonly reorders?: boolean;
  /** Some definition copies an argument into a type that it names, as `int result = (x)` does. */
  readonly converts?: boolean;
  /** Some definition has an argument as the left operand of a comma. */
  readonly usesComma?: boolean;
  /** The empty functions that it calls with no qualifier, so that a local could hide them. */
  readonly callees?: ReadonlySet<string>;
  /** The variables that it leaves in scope, such as `unused_$0$`. */
  readonly leaked?: ReadonlySet<string>;
}

/** No marker is longer, and the reader recurses. */
const MOST_TOKENS = 400;
const MOST_TOKENS_PER_ARGUMENT = 40;

/** Whether expansions do nothing but discard their arguments, and how. Null when one of them does more. */
export function readDiscard(
  expansions: readonly (readonly Token[])[],
  count: number,
  empty: EmptyFunctions,
): Discard | null {
  const handlings = new Set<Handling>();
  const discard = {
    handlings,
    endsItself: true,
    takesElse: false,
    isExpression: true,
    givesValue: false,
    mayEndOuterCode: false,
    spansStatements: false,
    reorders: false,
    converts: false,
    usesComma: false,
    callees: new Set<string>(),
    leaked: new Set<string>(),
  };
  if (expansions.some(isPragma) && expansions.every((tokens) => tokens.length === 0 || isPragma(tokens))) return null;
  for (const tokens of expansions) {
    const view = new View(tokens);
    const reader = new DiscardReader(view, empty);
    const whole = { first: 0, last: tokens.length - 1 };
    if (view.unmatched.length > 0 || tokens.length > MOST_TOKENS + MOST_TOKENS_PER_ARGUMENT * count) return null;
    if (!reader.statements(whole, "casts") || reader.unassigned.size > 0) return null;
    for (let index = 0; index < count; index++) {
      const own = [...(reader.handled.get(placeholder(index)) ?? ["omits" as const])];
      // An argument that is evaluated once may be named in a `typeof` as well.
      for (const handling of own) if (handling !== "mentions" || own.length === 1) handlings.add(handling);
    }
    const isExpression = tokens.length > 0 && view.seek(whole, ";", "{", "if", "while") < 0;
    discard.endsItself &&= [";", "}"].includes(view.text(whole.last));
    discard.takesElse ||= view.seek(whole, "if") >= 0;
    discard.mayEndOuterCode ||= view.text(0) === "{" || (!isExpression && startsWithValue(view, reader));
    discard.spansStatements ||= spansStatements(view);
    discard.reorders ||= reorders([...reader.handled.keys()]);
    discard.converts ||= reader.converts;
    discard.usesComma ||= reader.usesComma;
    for (const name of reader.callees) discard.callees.add(name);
    for (const name of reader.leaked) discard.leaked.add(name);
    discard.isExpression &&= isExpression;
    discard.givesValue ||= isExpression && !isVoid(whole, view, reader);
  }
  return discard;
}

function isVoid(range: TokenRange, view: View, reader: DiscardReader): boolean {
  const operand = view.split(range, ",").at(-1) ?? range;
  const isBracketed = view.text(operand.first) === "(" && view.partner(operand.first) === operand.last;
  return isBracketed
    ? isVoid(view.inside(operand.first), view, reader)
    : /^(?:void|static_cast<void>)/.test(reader.bare(operand));
}

function startsWithValue(view: View, reader: DiscardReader): boolean {
  const end = view.seek({ first: 0, last: view.length - 1 }, ";", "{", "if", "while", "do");
  return end > 0 && view.text(end) === ";" && !isVoid({ first: 0, last: end - 1 }, view, reader);
}

function spansStatements(view: View): boolean {
  const last = view.length - 1;
  const end = view.seek({ first: 0, last }, ";", "{");
  return end >= 0 && view.slice({ first: view.skip(end), last }).some(({ text }) => isPlaceholder(text));
}

/** @param handled The placeholders, in the order in which they are first met. */
function reorders(handled: readonly string[]): boolean {
  return handled.some((text, index) => text !== placeholder(index));
}

/** One pragma operator or more, and perhaps a semicolon. */
function isPragma(tokens: readonly Token[]): boolean {
  const view = new View(tokens);
  let end = 0;
  while (PRAGMA_OPERATORS.has(view.text(end))) end = view.skipCall(end);
  return end > 0 && end >= tokens.length - 1;
}
