import { readAttributeSpecifier } from "../../lexer/attributes.js";
import type { TokenRange, View, ViewPosition } from "../../lexer/view.js";
import { isKeyword, PRAGMA_OPERATORS, wordSet } from "../../lexer/words.js";
import { readName } from "../../parser/names.js";
import { parseStatements } from "../../parser/parse.js";
import type { Clause, Declaration, Statement } from "../../parser/syntax.js";
import { kindOf } from "../attribute-kinds.js";

/** What a marker does with an argument while it throws it away. */
export type Handling =
  /** Nothing: the argument is not even compiled. */
  | "omits"
  /** Names it where it is not evaluated, as under `sizeof`. */
  | "mentions"
  /** Evaluates it and drops the value. */
  | "casts"
  /** Binds it to a reference, or assigns it to `std::ignore`; so it has a value. */
  | "binds"
  /** These four call a member function when the argument is of class type. */
  | "copies"
  | "tests"
  | "assigns"
  | "addresses";

/** An empty function template takes its arguments by reference, or copies them. Anything else that is called `acts`. */
export type Passing = "binds" | "copies" | "acts";

/** What the functions of a name do with their arguments; null when there is none. */
export type EmptyFunctions = (name: string) => Passing | null;

const UNEVALUATED = wordSet("sizeof noexcept alignof __alignof__ decltype typeof __typeof__ __typeof __noop");
const CONSTANTS = wordSet("true false nullptr NULL");
const SCALARS = wordSet("bool char short int long unsigned size_t ssize_t");
const WITH_A_CONSTANT = wordSet("== != < > <= >= + && ||");

/** Reads one expansion, in which argument 0 is spelled `$0$`. Each method gives up on code that does something. */
export class DiscardReader {
  readonly handled = new Map<string, Set<Handling>>();
  /** Variables that the macro declares for itself. */
  readonly own = new Set<string>();
  /** Those of them that have no value yet. */
  readonly unassigned = new Set<string>();
  /** Those of them that no braces enclose. */
  readonly leaked = new Set<string>();
  readonly callees = new Set<string>();
  converts = false;
  usesComma = false;

  constructor(
    readonly view: View,
    readonly empty: EmptyFunctions,
  ) {}

  note(name: string, handling: Handling): true {
    const known = this.handled.get(name) ?? new Set();
    // Twice evaluated is more than any replacement would do.
    const isRepeat = handling !== "mentions" && [...known].some((one) => one !== "mentions");
    this.handled.set(name, known.add(isRepeat ? "assigns" : handling));
    return true;
  }

  /** Code that is not evaluated may still be the one use of another variable, and an array's length is evaluated. */
  mention({ first, last }: TokenRange): boolean {
    for (let at = first; at <= last; at++) {
      const text = this.view.text(at);
      if (isPlaceholder(text)) this.note(text, "mentions");
      else if (this.mayBeVariable(at) || (text === "[" && !this.isConstant(this.view.inside(at)))) return false;
    }
    return true;
  }

  isConstant(run: TokenRange): boolean {
    return this.view.slice(run).every(({ kind }) => kind !== "word");
  }

  mayBeVariable(at: number): boolean {
    const { view } = this;
    const text = view.text(at);
    const isKnown = isKeyword(text) || [UNEVALUATED, CONSTANTS, SCALARS, this.own].some((words) => words.has(text));
    const isQualified = ["::", ".", "->"].includes(view.text(at - 1));
    return view.isWord(at) && !isKnown && !isQualified && !["(", "{", "<", "::"].includes(view.text(at + 1));
  }

  statements(run: TokenRange, handling: Handling): boolean {
    const { view } = this;
    const { statements } = parseStatements({ view, roles: () => null, isC: false }, run, "code");
    // The parser passes over an attribute or a specifier that no statement follows.
    let end = (statements.at(-1)?.last ?? run.first - 1) + 1;
    while (PRAGMA_OPERATORS.has(view.text(end))) end = view.skipCall(end);
    return end > run.last && statements.every((statement) => this.statement(statement, handling));
  }

  statement(statement: Statement, handling: Handling): boolean {
    const { view } = this;
    const { first, last } = statement;
    if (statement.kind === "block") return this.block(statement.body, handling);
    if (statement.kind === "control") return this.control(statement.clauses, statement, handling);
    if (statement.kind === "declaration") return this.declaration(statement.declaration);
    if (view.text(first) === "static_assert") return this.mention(statement);
    const run = { first, last: view.text(last) === ";" ? last - 1 : last };
    return run.last < first || this.expression(run, handling);
  }

  /** Without a semicolon, as in `{ x, 0 }`, the braces are an initialiser. */
  block(open: ViewPosition, handling: Handling): boolean {
    const { view } = this;
    const isCode =
      view.seek(view.inside(open), ";") >= 0 ||
      view.text(open + 1) === "}" ||
      view.text(view.partner(open) - 1) === "}";
    return isCode && this.statements(view.inside(open), handling);
  }

  /** `do … while (0)`, `if (0) …`, `while (0) …`, or `if (x)` with branches that handle no other argument. */
  control([clause, ...others]: readonly Clause[], whole: TokenRange, handling: Handling): boolean {
    const { view } = this;
    if (!clause) return true;
    const { keyword, head, body } = clause;
    const discards = (as: Handling): boolean => body.every((statement) => this.statement(statement, as));
    if (keyword === "else") return discards(handling);
    if (keyword === "do") {
      const test = view.seek({ ...whole, first: (body.at(-1)?.last ?? whole.last) + 1 }, "while") + 1;
      return discards(handling) && this.isFalse(view.inside(test));
    }
    if ((keyword !== "if" && keyword !== "while") || view.text(head - 1) !== keyword) return false;
    if (this.isFalse(view.inside(head))) return discards("mentions") && this.control(others, whole, handling);
    if (keyword === "while" || !this.expression(view.inside(head), within(handling, "tests"))) return false;
    const before = this.handled.size;
    return discards(handling) && this.control(others, whole, handling) && this.handled.size === before;
  }

  isFalse(run: TokenRange): boolean {
    const text = this.bare(run);
    // No object has the address 0.
    const [, object] = /^&(\$\d+\$)==(?:0|NULL|nullptr)$/.exec(text) ?? [];
    return object ? this.note(object, "addresses") : /^(?:void0,|0,)?(?:0|false)$/.test(text);
  }

  /** `auto &&ignored = (x)` or `__typeof__(x) result = x`. The value may also come in a later assignment. */
  declaration({ first, type, specifiers, decorations, guessedMacros, declarators }: Declaration): boolean {
    const { view } = this;
    const { name, derivations = [], initialiser } = declarators[0] ?? {};
    if (!type || !name || (initialiser && view.text(initialiser.first) !== "=") || declarators.length > 1) return false;
    const isScalar = view.slice(type).every(({ text }) => SCALARS.has(text));
    const isDeduced = view.text(type.first) === "auto" || UNEVALUATED.has(view.text(type.first));
    const saysUnused = (at: number): boolean =>
      readAttributeSpecifier(view, at)?.attributes.every((one) => kindOf(one) === "maybe_unused") ?? false;
    const isPlain =
      guessedMacros.length === 0 && decorations.every(saysUnused) && [...specifiers].every((word) => word === "const");
    const isInBraces = view.parent(first) >= 0;
    // Outside braces, the variable is meant for the code after the macro, unless it is marked as unused.
    const isPrivate = isInBraces || decorations.length > 0;
    if (!isPlain || !isPrivate || isPlaceholder(name.text) || !(isScalar || isDeduced)) return false;
    this.converts ||= isScalar;
    this.own.add(name.text);
    if (!isInBraces) this.leaked.add(name.text);
    if (!initialiser) {
      this.unassigned.add(name.text);
      return derivations.length === 0;
    }
    const value = { ...initialiser, first: initialiser.first + 1 };
    return this.expression(value, derivations.includes("reference") ? "binds" : "copies");
  }

  expression(run: TokenRange, handling: Handling): boolean {
    const { view } = this;
    const { first, last } = run;
    const parts = view.split(run, ",");
    const evaluated = (as: Handling): Handling => within(handling, as);
    this.usesComma ||= parts.length > 1 && parts.some((part) => isPlaceholder(this.bare(part)));
    if (parts.length > 1)
      return parts.every((part) => this.expression(part, part === parts.at(-1) ? handling : evaluated("casts")));
    const text = view.text(first);
    if (first === last) {
      if (isPlaceholder(text)) return this.note(text, handling);
      return view.at(first).kind === "number" || CONSTANTS.has(text) || this.own.has(text);
    }
    const question = view.seek(run, "?");
    if (question >= 0) return this.choice(run, question, handling);
    const equals = view.seek(run, "=");
    if (equals >= 0) return this.assignment({ first, last: equals - 1 }, { first: equals + 1, last }, handling);
    const skipped = this.shortCircuited(run);
    if (skipped) return this.mention(skipped);
    const compared = this.besideConstant(run);
    if (compared) return this.expression(compared, evaluated("tests"));
    if (text === "(" && view.partner(first) === last) return this.expression(view.inside(first), handling);
    if (text === "(" && this.bare(view.inside(first)) === "void")
      return this.expression({ first: view.skip(first), last }, evaluated("casts"));
    if (text === "!" || text === "&")
      return this.expression({ first: first + 1, last }, evaluated(text === "!" ? "tests" : "addresses"));
    if (text === "__extension__") return this.expression({ first: first + 1, last }, handling);
    if (text === "{" && view.partner(first) === last) return this.block(first, evaluated("casts"));
    if (UNEVALUATED.has(text)) return view.skip(first + 1) > last && this.mention(run);
    const open = view.partner(last);
    return view.text(last) === ")" && this.call({ first, last: open - 1 }, view.inside(open), handling);
  }

  /** The `x` of `0 && x` or `true || x`. */
  shortCircuited({ first, last }: TokenRange): TokenRange | null {
    const start = this.bare({ first, last: first + 1 });
    const isWhole = this.view.skip(first + 2) === last + 1;
    return isWhole && ["0&&", "false&&", "1||", "true||"].includes(start) ? { first: first + 2, last } : null;
  }

  /** The `x` of `x < 0`, `x == -1`, `x + 1` or `x && 1`. */
  besideConstant({ first, last }: TokenRange): TokenRange | null {
    const { view } = this;
    const operator = view.text(last - 1) === "-" ? last - 2 : last - 1;
    const isOne = view.skip(first) === operator && WITH_A_CONSTANT.has(view.text(operator));
    return isOne && view.at(last).kind === "number" ? { first, last: operator - 1 } : null;
  }

  /** `std::ignore = x`, `x = x`, or `own = x`. */
  assignment(left: TokenRange, right: TokenRange, handling: Handling): boolean {
    const target = this.bare(left);
    if (target === "std::ignore" || target === "::std::ignore")
      return this.expression(right, within(handling, "binds"));
    if (this.unassigned.delete(target)) return this.expression(right, within(handling, "copies"));
    return isPlaceholder(target) && target === this.bare(right) && this.note(target, within(handling, "assigns"));
  }

  /** `0 ? a : b` evaluates only `b`. */
  choice({ first, last }: TokenRange, question: number, handling: Handling): boolean {
    const colon = this.view.seek({ first: question, last }, ":");
    const test = this.bare({ first, last: question - 1 });
    const [yes, no] = [
      { first: question + 1, last: colon - 1 },
      { first: colon + 1, last },
    ];
    if (colon < 0 || !["0", "false", "1", "true"].includes(test)) return false;
    const [taken, skipped] = test === "0" || test === "false" ? [no, yes] : [yes, no];
    return this.mention(skipped) && this.expression(taken, handling);
  }

  call(callee: TokenRange, values: TokenRange, handling: Handling): boolean {
    const spelled = this.bare(callee);
    if (spelled === "void" || spelled === "static_cast<void>")
      return values.last < values.first || this.expression(values, within(handling, "casts"));
    const name = readName(this.view, callee.first);
    const passing = name?.word === callee.last ? this.empty(name.text) : null;
    if (!name || passing === null || passing === "acts") return false;
    if (name.first === name.word) this.callees.add(name.text);
    return this.view.split(values, ",").every((value) => this.expression(value, within(handling, passing)));
  }

  /** The tokens as one word, without round brackets. */
  bare(run: TokenRange): string {
    return this.view
      .slice(run)
      .map(({ text }) => text)
      .filter((text) => text !== "(" && text !== ")")
      .join("");
  }
}

/** Inside an operand that is not evaluated, nothing is. */
function within(outer: Handling, inner: Handling): Handling {
  return outer === "mentions" ? outer : inner;
}

export function isPlaceholder(text: string): boolean {
  return /^\$\d+\$$/.test(text);
}
