import { GREATER, LESS, OPEN_BRACE } from "../../kernel/codes.js";
import { firstIndexWhere } from "../source/search.js";
import type { Span } from "../source/source-file.js";
import { characterTable } from "./characters.js";
import { listOf, type TokenList } from "./token-list.js";
import type { Token } from "./token.js";

const OPENS = characterTable(/[([{]/);
/** For the code of each closing bracket, that of its opener. */
const OPENERS = OPENS.map((_, code) => "([{".charCodeAt(")]}".indexOf(String.fromCharCode(code))));
const ENDS_ARGUMENTS = characterTable(/[;)\]}]/);
const LONGEST_TEMPLATE_ARGUMENTS = 3000;
const NO_TOKEN: Token = { kind: "punctuator", text: "", start: 0, end: 0, index: -1, branch: null, startsLine: true };

/** The first and last position of a run of tokens. It is empty when `last` is before `first`. */
export interface Run {
  readonly first: number;
  readonly last: number;
}

/** A sequence of tokens with its brackets matched. A *position* is an index into it. */
export class View {
  /** The positions of the brackets that have no partner, in order. */
  readonly unmatched: number[] = [];
  readonly #partners: Int32Array;
  readonly #parents: Int32Array;

  readonly tokens: TokenList;

  constructor(tokens: TokenList | readonly Token[]) {
    const list = (this.tokens = "symbol" in tokens ? tokens : listOf(tokens));
    const { length } = list;
    const partners = (this.#partners = new Int32Array(length).fill(-1));
    const parents = (this.#parents = new Int32Array(length));
    let open = -1;
    for (let at = 0; at < length; at++) {
      const symbol = list.symbol(at);
      const opener = OPENERS[symbol] ?? 0;
      if (opener > 0) {
        while (opener === OPEN_BRACE && open >= 0 && list.symbol(open) !== OPEN_BRACE)
          open = this.#abandon(open, at - 1);
        if (list.symbol(open) === opener) {
          partners[open] = at;
          partners[at] = open;
          open = parents[open] ?? -1;
        } else {
          this.unmatched.push(at);
        }
      }
      parents[at] = open;
      if (OPENS[symbol] === 1) open = at;
    }
    while (open >= 0) open = this.#abandon(open, length);
    this.unmatched.sort((a, b) => a - b);
  }

  /** Ends a bracket that is never closed, and returns the one around it. */
  #abandon(open: number, end: number): number {
    this.unmatched.push(open);
    this.#partners[open] = end;
    return this.parent(open);
  }

  get length(): number {
    return this.tokens.length;
  }

  /** Past either end there is a token with no text. */
  at(position: number): Token {
    return this.tokens.get(position) ?? NO_TOKEN;
  }

  text(position: number): string {
    return this.tokens.text(position);
  }

  isWord(position: number): boolean {
    return this.tokens.kind(position) === "word";
  }

  /** The position of the first token that starts at or after `offset`. */
  positionFrom(offset: number): number {
    return this.tokens.indexFrom(offset);
  }

  /** -1 when the view does not show the token. */
  find(token: Token): number {
    const position = this.positionFrom(token.start);
    return this.tokens.get(position) === token ? position : -1;
  }

  slice({ first, last }: Run): Token[] {
    return this.tokens.slice(first, last + 1);
  }

  span({ first, last }: Run): Span {
    return { start: this.at(first).start, end: this.at(Math.min(last, this.length - 1)).end };
  }

  /** The bracket that matches the one at `position`; for any other token, the position itself. */
  partner(position: number): number {
    const partner = this.#partners[position] ?? -1;
    return partner < 0 ? position : partner;
  }

  /** The position after a token, or after the whole group that it opens. */
  skip(position: number): number {
    return Math.max(position, this.partner(position)) + 1;
  }

  /** The position after a word and the round brackets that follow it, if any do. */
  skipCall(position: number): number {
    return this.text(position + 1) === "(" ? this.skip(position + 1) : position + 1;
  }

  inside(open: number): Run {
    return { first: open + 1, last: this.partner(open) - 1 };
  }

  /** The innermost bracket that is open at a position; -1 when there is none. */
  parent(position: number): number {
    return this.#parents[position] ?? -1;
  }

  isBalanced({ first, last }: Run): boolean {
    return (this.unmatched[firstIndexWhere(this.unmatched, (at) => at >= first)] ?? Infinity) > last;
  }

  /** The first position in a run, outside its inner brackets, that holds one of the texts; -1 when none does. */
  seek({ first, last }: Run, ...texts: string[]): number {
    for (let at = first; at <= last; at = this.skip(at)) if (texts.includes(this.text(at))) return at;
    return -1;
  }

  /** The parts of a run between separators, outside its inner brackets. Angle brackets count only when asked for. */
  split({ first, last }: Run, separator: string, angles = false): Run[] {
    const parts: Run[] = [];
    let start = first;
    for (let at = first; at <= last; at = angles ? this.skipWithAngles(at) : this.skip(at)) {
      if (this.text(at) !== separator) continue;
      parts.push({ first: start, last: at - 1 });
      start = at + 1;
    }
    return last < first ? parts : [...parts, { first: start, last }];
  }

  /** Like `skip`, and it takes a `<` after a word for the start of template arguments if a `>` closes them. */
  skipWithAngles(position: number): number {
    if (this.text(position) !== "<" || !this.isWord(position - 1)) return this.skip(position);
    return (this.#closingAngle(position, false) ?? this.#closingAngle(position, true) ?? position) + 1;
  }

  #closingAngle(open: number, spacedIsComparison: boolean): number | null {
    let depth = 1;
    for (let at = open + 1; at < open + LONGEST_TEMPLATE_ARGUMENTS; at = this.skip(at)) {
      const symbol = this.tokens.symbol(at);
      if (at >= this.length || ENDS_ARGUMENTS[symbol] === 1) return null;
      if (symbol === OPEN_BRACE && ![">", ",", ".", "?"].includes(this.text(this.skip(at)))) return null;
      if (symbol === GREATER && --depth === 0) return at;
      if (symbol === LESS && this.isWord(at - 1) && !(spacedIsComparison && this.#isSpaced(at))) depth++;
    }
    return null;
  }

  #isSpaced(position: number): boolean {
    const { start, end } = this.at(position);
    return this.at(position - 1).end < start && end < this.at(position + 1).start;
  }
}
