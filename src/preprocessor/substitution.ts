import type { Token, TokenKind } from "../lexer/token.js";
import type { Definition } from "./definition.js";

/** A token on its way through the expander. */
export interface Pending {
  readonly token: Token;
  readonly hasSpaceBefore: boolean;
  /** It was met inside the expansion of the macro of its own name, so it is never expanded again. */
  readonly isBlocked?: boolean;
}

/** One use of a macro. */
export interface Invocation {
  readonly definition: Definition;
  readonly values: readonly (readonly Pending[])[];
  /** Makes a token that comes from this use. */
  make(kind: TokenKind, text: string, copyOf: Token | null): Token;
  expand(value: readonly Pending[]): Pending[];
}

/** The body of a macro with its arguments put in, and `#`, `##` and `__VA_OPT__` applied. */
export function substitute(invocation: Invocation): Pending[] {
  return new Substitution(invocation).of(invocation.definition.body);
}

/** The parameters that the body does not pass on exactly once and unchanged. An edit in such an argument does more than it shows. */
export function parametersNotPassedOnce({ body, parameters }: Definition): number[] {
  return (parameters ?? []).flatMap((name, index) => {
    const places = body.flatMap(({ text }, at) => (text === name ? [at] : []));
    const [at = -1] = places;
    const isJoined = body[at + 1]?.text === "##" || (body[at - 1]?.text === "##" && body[at - 2]?.text !== ",");
    return places.length === 1 && !isJoined && body[at - 1]?.text !== "#" ? [] : [index];
  });
}

class Substitution {
  readonly #expanded = new Map<number, Pending[]>();

  constructor(readonly invocation: Invocation) {}

  of(body: readonly Token[]): Pending[] {
    const output: Pending[] = [];
    // An empty operand of `##` leaves the other as it is.
    let previousIsEmpty = false;
    for (let at = 0, token = body[0]; token; token = body[at]) {
      const follows = token.text === "##" && at > 0 && at < body.length - 1;
      const { items, end } = this.#operand(body, follows ? at + 1 : at, follows);
      const rest = follows && body[at - 1]?.text === "," && this.#isVariadic(body[at + 1]);
      const left = follows && !previousIsEmpty && !rest && items[0] ? output.pop() : undefined;
      // GNU's `, ## __VA_ARGS__` drops the comma when no argument follows.
      if (rest && this.invocation.values[this.#parameterOf(body[at + 1])] === undefined) output.pop();
      const hasSpaceBefore = !follows && at > 0 && body[at - 1]?.end !== token.start;
      items.forEach((item, i) => {
        if (i > 0) output.push(item);
        else if (left) output.push(...this.#paste(left, item));
        else output.push(follows || item.hasSpaceBefore === hasSpaceBefore ? item : { ...item, hasSpaceBefore });
      });
      previousIsEmpty = items.length === 0 && (previousIsEmpty || !follows);
      at = end;
    }
    return output;
  }

  /** What the token at an index stands for, and the index after it. */
  #operand(body: readonly Token[], at: number, followsPaste: boolean): { items: readonly Pending[]; end: number } {
    const { definition, values, make } = this.invocation;
    const token = body[at];
    if (!token) return { items: [], end: at + 1 };
    if (token.text === "#" && (this.#parameterOf(body[at + 1]) >= 0 || this.#opensOptional(body, at + 1))) {
      const { items, end } = this.#operand(body, at + 1, true);
      return { items: [{ token: make("literal", quoted(items), null), hasSpaceBefore: false }], end };
    }
    if (this.#opensOptional(body, at)) {
      const close = closingBracket(body, at + 1);
      const hasRest = this.#value((definition.parameters?.length ?? 0) - 1).length > 0;
      return { items: hasRest ? this.of(body.slice(at + 2, close)) : [], end: close + 1 };
    }
    const index = this.#parameterOf(token);
    if (index < 0)
      return { items: [{ token: make(token.kind, token.text, token), hasSpaceBefore: false }], end: at + 1 };
    const isPasted = followsPaste || body[at + 1]?.text === "##";
    return { items: isPasted ? (values[index] ?? []) : this.#value(index), end: at + 1 };
  }

  #value(index: number): Pending[] {
    const value = this.#expanded.get(index) ?? this.invocation.expand(this.invocation.values[index] ?? []);
    this.#expanded.set(index, value);
    return value;
  }

  #parameterOf(token: Token | undefined): number {
    return token?.kind === "word" ? (this.invocation.definition.parameters?.indexOf(token.text) ?? -1) : -1;
  }

  #isVariadic(token: Token | undefined): boolean {
    const { isVariadic, parameters } = this.invocation.definition;
    return isVariadic && token?.text === parameters?.at(-1);
  }

  #opensOptional(body: readonly Token[], at: number): boolean {
    return this.invocation.definition.isVariadic && body[at]?.text === "__VA_OPT__" && body[at + 1]?.text === "(";
  }

  /** Two tokens that make no single one stay two, as MSVC leaves them. */
  #paste(left: Pending, right: Pending): Pending[] {
    const text = left.token.text + right.token.text;
    const kind = KINDS.find(([, form]) => form.test(text))?.[0];
    return kind
      ? [{ token: this.invocation.make(kind, text, null), hasSpaceBefore: left.hasSpaceBefore }]
      : [left, right];
  }
}

const KINDS: readonly (readonly [TokenKind, RegExp])[] = [
  ["number", /^\.?\d[\w.'$+-]*$/],
  ["word", /^[\w$\\\x80-\uffff]+$/],
  ["literal", /^\w*(["']).*\1\w*$/],
  ["punctuator", /^(?:[-+*/%&|^!=<>]=|<<=?|\+\+|--|&&|\|\||::|->\*?|\.\*|<=>|##)$/],
];

function quoted(items: readonly Pending[]): string {
  const parts = items.map(({ token: { kind, text }, hasSpaceBefore }, i) => {
    const escaped = kind === "literal" ? text.replace(/["\\]/g, "\\$&") : text;
    return i > 0 && hasSpaceBefore ? ` ${escaped}` : escaped;
  });
  return `"${parts.join("")}"`;
}

function closingBracket(body: readonly Token[], open: number): number {
  for (let at = open, depth = 0; at < body.length; at++) {
    depth += Number(body[at]?.text === "(") - Number(body[at]?.text === ")");
    if (depth === 0) return at;
  }
  return body.length;
}
