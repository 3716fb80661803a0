import { readName } from "../../parser/names.js";
import type { TokenRange, View } from "../../lexer/view.js";
import { wordSet } from "../../lexer/words.js";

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

/** How an empty function takes its arguments; null when the name is not that of an empty function. */
export type EmptyFunctions = (name: string) => "binds" | "copies" | null;

const UNEVALUATED = wordSet("sizeof noexcept alignof __alignof__ decltype typeof __typeof__ __typeof __noop");
const CONSTANTS = wordSet("true false nullptr NULL");
const DEDUCING = wordSet("const auto & && *");
const SCALARS = wordSet("bool char short int long unsigned size_t ssize_t");
const WITH_A_CONSTANT = wordSet("== != < > <= >= +");

/** Reads one expansion, in which argument 0 is spelled `$0$`. Each method gives up on code that does something. */
export class DiscardReader {
  readonly handled = new Map<string, Set<Handling>>();
  /** Variables that the macro declares for itself. */
  readonly own = new Set<string>();
  converts = false;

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

  mention(run: TokenRange): true {
    for (const { text } of this.view.slice(run)) if (isPlaceholder(text)) this.note(text, "mentions");
    return true;
  }

  statements({ first, last }: TokenRange, handling: Handling): boolean {
    for (let at: number | null = first; at <= last;) {
      at = this.statement(at, last, handling);
      if (at === null) return false;
    }
    return true;
  }

  /** The position after the statement at `at`; null when that statement does something. */
  statement(at: number, last: number, handling: Handling): number | null {
    const { view } = this;
    const text = view.text(at);
    if (at > last || text === ";") return at + 1;
    if (text === "{") return this.statements(view.inside(at), handling) ? view.skip(at) : null;
    if (text === "_Pragma" || text === "__pragma") return view.skipCall(at);
    if (text === "static_assert") return this.mention(view.inside(at + 1)) && view.skipCall(at);
    if (text === "do") return this.doOnce(at, last, handling);
    if ((text === "if" || text === "while") && view.text(at + 1) === "(") return this.branch(at, last, handling);
    const semicolon = view.seek({ first: at, last }, ";");
    const run = { first: at, last: semicolon < 0 ? last : semicolon - 1 };
    return this.declaration(run) || this.expression(run, handling) ? run.last + 1 : null;
  }

  /** `do … while (0)`. */
  doOnce(at: number, last: number, handling: Handling): number | null {
    const { view } = this;
    let end = this.statement(at + 1, last, handling);
    if (end === null) return null;
    while (view.text(end) === "__pragma") end = view.skipCall(end);
    return view.text(end) === "while" && this.isFalse(view.inside(end + 1)) ? view.skipCall(end) : null;
  }

  /** `if (0) …`, `while (0) …`, or `if (x)` with branches that handle no other argument. */
  branch(at: number, last: number, handling: Handling): number | null {
    const { view } = this;
    const condition = view.inside(at + 1);
    const body = view.skipCall(at);
    const isDead = this.isFalse(condition);
    if (!isDead && (view.text(at) === "while" || !this.expression(condition, within(handling, "tests")))) return null;
    const before = this.handled.size;
    let end = this.statement(body, last, isDead ? "mentions" : handling);
    if (end !== null && view.text(end) === "else") end = this.statement(end + 1, last, handling);
    return isDead || this.handled.size === before ? end : null;
  }

  isFalse(run: TokenRange): boolean {
    const text = this.bare(run);
    // No object has the address 0.
    const [, object] = /^&(\$\d+\$)==(?:0|NULL|nullptr)$/.exec(text) ?? [];
    return object ? this.note(object, "addresses") : /^(?:void0,|0,)?(?:0|false)$/.test(text);
  }

  /** `auto &&ignored = (x)` or `__typeof__(x) result = x`. */
  declaration(run: TokenRange): boolean {
    const { view } = this;
    const equals = view.seek(run, "=");
    const words: string[] = [];
    for (let at = run.first; at < equals; at = view.text(at) === "[" ? view.skip(at) : view.skipCall(at)) {
      if (view.text(at) !== "__attribute__" && view.text(at) !== "[") words.push(view.text(at));
    }
    const name = words.pop();
    const isPlainType = words.every((word) => DEDUCING.has(word) || SCALARS.has(word) || UNEVALUATED.has(word));
    // Outside braces, the code after the macro may use the variable, unless it is marked as unused.
    const isPrivate = view.parent(run.first) >= 0 || view.seek({ ...run, last: equals }, "__attribute__", "[") >= 0;
    if (!name || words.length === 0 || !isPlainType || !isPrivate) return false;
    this.converts ||= words.some((word) => SCALARS.has(word));
    this.own.add(name);
    const handling = words.some((word) => word.startsWith("&")) ? "binds" : "copies";
    return this.expression({ first: equals + 1, last: run.last }, handling);
  }

  expression(run: TokenRange, handling: Handling): boolean {
    const { view } = this;
    const { first, last } = run;
    const parts = view.split(run, ",");
    const evaluated = (as: Handling): Handling => within(handling, as);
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
    if (text === "{" && view.partner(first) === last) return this.statements(view.inside(first), evaluated("casts"));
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

  /** The `x` of `x < 0`, `x == -1` or `x + 1`. */
  besideConstant({ first, last }: TokenRange): TokenRange | null {
    const { view } = this;
    const operator = view.text(last - 1) === "-" ? last - 2 : last - 1;
    const isOne = view.skip(first) === operator && WITH_A_CONSTANT.has(view.text(operator));
    return isOne && view.at(last).kind === "number" ? { first, last: operator - 1 } : null;
  }

  /** `std::ignore = x` or `x = x`. */
  assignment(left: TokenRange, right: TokenRange, handling: Handling): boolean {
    const target = this.bare(left);
    if (target === "std::ignore" || target === "::std::ignore")
      return this.expression(right, within(handling, "binds"));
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
    const passing = name?.last === callee.last ? this.empty(name.text) : null;
    if (passing === null) return false;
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

function isPlaceholder(text: string): boolean {
  return /^\$\d+\$$/.test(text);
}
