import type { Span } from "../files/source-file.js";

/** A `word` is a name or a keyword; a `literal` is a string or a character. */
export type TokenKind = "word" | "number" | "literal" | "punctuator";

/** A place in a list of tokens. The tag exists only for the type checker, which then rejects a position or an offset. */
export type TokenIndex = number & { readonly unit?: "token index" };

export interface Token extends Span {
  readonly kind: TokenKind;
  /** Without line splices, and with a digraph spelled as its usual token. `>>` is two tokens. */
  readonly text: string;
  /** Its place among the file's code tokens, or among its directive's. */
  readonly index: TokenIndex;
  /** The innermost `#if` branch that holds it. */
  readonly branch: Branch | null;
  /** No token stands before it on its line. */
  readonly startsLine: boolean;
  /** Only a token that a macro made has this. Its span is that of the macro's use. */
  readonly origin?: MacroOrigin;
}

export interface MacroOrigin {
  /** The name of the macro, as the file has it. */
  readonly use: Token;
  /** The token of a macro's body that it is a copy of; null when `#` or `##` made it. */
  readonly copyOf: Token | null;
}

/** Some words or punctuators. A set or a map will do, if it never changes. */
export type Words = Pick<ReadonlySet<string>, "has" | "size"> & { keys(): Iterable<string> };

/** A preprocessor line, from its `#` to just before the line ending that closes it. */
export interface Directive extends Span {
  readonly name: string;
  /** The tokens after the name. */
  readonly tokens: readonly Token[];
  /** Some of them, made anew and not kept: for a look at each of thousands of directives. */
  peek(first: number, end?: number): Token[];
  /** The index of the first of them with an id of kernel/layout.ts: `NUMBER`, or the code of a punctuator; else -1. */
  indexOfId(id: number): number;
  /** The text of the first of them, such as a macro's name; empty when there is none. */
  readonly operand: string;
  /** Whether one of them, from an index on, spells one of the words. */
  mentions(words: Words, first?: number): boolean;
  /** The index of the next code token. */
  readonly before: TokenIndex;
  /** The branch that holds it. The directives of a conditional lie in the branch around that conditional. */
  readonly branch: Branch | null;
}

export interface Conditional {
  branches: Branch[];
  readonly parent: Branch | null;
  /** Its `#endif`; null when the file ends first. */
  close: Directive | null;
}

export interface Branch {
  readonly conditional: Conditional;
  readonly index: number;
  /** Its `#if`, `#elif` or `#else`. */
  readonly open: Directive;
  /** The directive that ends it; null when the file ends first. */
  close: Directive | null;
}

/** The branches around a token or directive, innermost first. */
export function branchesAround(branch: Branch | null): Branch[] {
  const branches: Branch[] = [];
  for (let at = branch; at; at = at.conditional.parent) branches.push(at);
  return branches;
}

/** Whether `inner` is `outer` or lies in it. Null is the whole file. */
export function liesIn(inner: Branch | null, outer: Branch | null): boolean {
  let at = inner;
  while (at && at !== outer) at = at.conditional.parent;
  return at === outer;
}

/** Whether the two lie in different branches of one conditional, and so are never compiled together. */
export function areExclusive(one: Branch | null, other: Branch | null): boolean {
  if (one === other) return false;
  const others = branchesAround(other);
  return branchesAround(one).some((a) => others.some((b) => a.conditional === b.conditional && a !== b));
}

export function spanOf(first: Span, last: Span): Span {
  return { start: first.start, end: last.end };
}

/** Tokens as one line of text, with a space wherever they stood apart. */
export function spell(tokens: readonly Token[]): string {
  return tokens.map((token, i) => (i > 0 && tokens[i - 1]?.end !== token.start ? " " : "") + token.text).join("");
}
