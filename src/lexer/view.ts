import { GREATER, LESS, OPEN_BRACE, OPEN_BRACKET } from "../../kernel/codes.js";
import { firstIndexWhere } from "../files/search.js";
import type { Span, TextOffset } from "../files/source-file.js";
import { matchBrackets } from "./brackets.js";
import { characterTable } from "./characters.js";
import { tokenListOf, type TokenList } from "./token-list.js";
import type { Token } from "./token.js";

const ENDS_ARGUMENTS = characterTable(/[;)\]}=]/);
const EQUALS = "=".charCodeAt(0);
const LONGEST_TEMPLATE_ARGUMENTS = 3000;
const NO_TOKEN: Token = { kind: "punctuator", text: "", start: 0, end: 0, index: -1, branch: null, startsLine: true };

/** A place in a view, which may hold other tokens than the file does. The tag exists only for the type checker. */
export type ViewPosition = number & { readonly unit?: "view position" };

/** The first and last position of some tokens. It is empty when `last` is before `first`. */
export interface TokenRange {
  readonly first: ViewPosition;
  readonly last: ViewPosition;
}

/** A sequence of tokens with its brackets matched. A *position* is an index into it. */
export class View {
  readonly tokens: TokenList<number>;
  /** The positions of the brackets that have no partner, in order. */
  readonly unmatched: readonly number[];
  readonly #symbols: Uint8Array;
  readonly #partners: Int32Array;
  readonly #parents: Int32Array;

  constructor(tokens: TokenList | readonly Token[]) {
    this.tokens = "symbol" in tokens ? tokens : tokenListOf(tokens);
    this.#symbols = this.tokens.symbols();
    const brackets = matchBrackets(this.#symbols);
    this.unmatched = brackets.unmatched;
    this.#partners = brackets.partners;
    this.#parents = brackets.parents;
  }

  get length(): number {
    return this.tokens.length;
  }

  /** Past either end there is a token with no text. */
  at(position: ViewPosition): Token {
    return this.tokens.get(position) ?? NO_TOKEN;
  }

  text(position: ViewPosition): string {
    return this.tokens.text(position);
  }

  isWord(position: ViewPosition): boolean {
    return this.tokens.kind(position) === "word";
  }

  /** The position of the first token that starts at or after `offset`. */
  positionFrom(offset: TextOffset): ViewPosition {
    return this.tokens.indexFrom(offset);
  }

  /** -1 when the view does not show the token. */
  find(token: Token): ViewPosition {
    const position = this.positionFrom(token.start);
    return this.tokens.get(position) === token ? position : -1;
  }

  slice({ first, last }: TokenRange): Token[] {
    return this.tokens.slice(first, last + 1);
  }

  /** Whether a token in the range has one of the texts, however deep in brackets. */
  holds({ first, last }: TokenRange, ...texts: string[]): boolean {
    for (let at = first; at <= last; at++) if (texts.includes(this.text(at))) return true;
    return false;
  }

  span({ first, last }: TokenRange): Span {
    return { start: this.at(first).start, end: this.at(Math.min(last, this.length - 1)).end };
  }

  /** The bracket that matches the one at `position`; for any other token, the position itself. */
  partner(position: ViewPosition): ViewPosition {
    return position + (this.#partners[position] ?? 0);
  }

  /** The position after a token, or after the whole group that it opens. */
  skip(position: ViewPosition): ViewPosition {
    return position + Math.max(this.#partners[position] ?? 0, 0) + 1;
  }

  /** The position after a word and the round brackets that follow it, if any do. */
  skipCall(position: ViewPosition): ViewPosition {
    return this.#symbols[position + 1] === OPEN_BRACKET ? this.skip(position + 1) : position + 1;
  }

  inside(open: ViewPosition): TokenRange {
    return { first: open + 1, last: this.partner(open) - 1 };
  }

  /** The innermost bracket that is open at a position; -1 when there is none. */
  parent(position: ViewPosition): ViewPosition {
    return this.#parents[position] ?? -1;
  }

  isBalanced({ first, last }: TokenRange): boolean {
    return (this.unmatched[firstIndexWhere(this.unmatched, (at) => at >= first)] ?? Infinity) > last;
  }

  /** The first position in a run, outside its inner brackets, that holds one of the texts; -1 when none does. */
  seek({ first, last }: TokenRange, ...texts: string[]): ViewPosition {
    for (let at = first; at <= last; at = this.skip(at)) if (texts.includes(this.text(at))) return at;
    return -1;
  }

  /** The parts of a run between separators, outside its inner brackets. Angle brackets count only when asked for. */
  split({ first, last }: TokenRange, separator: string, angles = false): TokenRange[] {
    const parts: TokenRange[] = [];
    let start = first;
    for (let at = first; at <= last; at = angles ? this.skipWithAngles(at) : this.skip(at)) {
      if (this.text(at) !== separator) continue;
      parts.push({ first: start, last: at - 1 });
      start = at + 1;
    }
    return last < first ? parts : [...parts, { first: start, last }];
  }

  /** Like `skip`, and it takes a `<` after a word for the start of template arguments if a `>` closes them. */
  skipWithAngles(position: ViewPosition): ViewPosition {
    if (this.#symbols[position] !== LESS || !this.isWord(position - 1)) return this.skip(position);
    return (this.#closingAngle(position, false) ?? this.#closingAngle(position, true) ?? position) + 1;
  }

  #closingAngle(open: ViewPosition, spacedIsComparison: boolean): number | null {
    let depth = 1;
    for (let at = open + 1; at < open + LONGEST_TEMPLATE_ARGUMENTS; at = this.skip(at)) {
      const symbol = this.#symbols[at] ?? 0;
      // Of all angle brackets, only those of a template's head can hold an `=`.
      const isDefaultArgument = symbol === EQUALS && this.text(open - 1) === "template";
      if (at >= this.length || (ENDS_ARGUMENTS[symbol] === 1 && !isDefaultArgument)) return null;
      if (symbol === OPEN_BRACE && ![">", ",", ".", "?"].includes(this.text(this.skip(at)))) return null;
      if (symbol === GREATER && --depth === 0) return at;
      if (symbol === LESS && this.isWord(at - 1) && !(spacedIsComparison && this.#isSpaced(at))) depth++;
    }
    return null;
  }

  #isSpaced(position: ViewPosition): boolean {
    const { start, end } = this.at(position);
    return this.at(position - 1).end < start && end < this.at(position + 1).start;
  }
}
