import { firstIndexWhere } from "../files/search.js";
import type { Token, TokenKind } from "./token.js";

/**
 * Tokens in a row. Most tokens of a file are only passed over, so all but `get` and `slice` answer without making the
 * object. No index wraps around: outside the list there is a punctuator with no text.
 */
export interface TokenList {
  readonly length: number;
  /** Always the same object for one token. */
  get(index: number): Token | undefined;
  slice(start: number, end: number): Token[];
  text(index: number): string;
  kind(index: number): TokenKind;
  /** The character code of a punctuator of one character; 0 for any other token. */
  symbol(index: number): number;
  /** The symbol of each token. */
  symbols(): Uint8Array;
  /** The index of the first token that starts at or after an offset. */
  indexFrom(offset: number): number;
}

export function tokenListOf(tokens: readonly Token[]): TokenList {
  return new TokenArray(tokens);
}

class TokenArray implements TokenList {
  readonly length: number;

  constructor(readonly tokens: readonly Token[]) {
    this.length = tokens.length;
  }

  get(index: number): Token | undefined {
    return index >= 0 && index < this.length ? this.tokens[index] : undefined;
  }

  slice(start: number, end: number): Token[] {
    return this.tokens.slice(Math.max(start, 0), Math.max(end, 0));
  }

  text(index: number): string {
    return this.get(index)?.text ?? "";
  }

  kind(index: number): TokenKind {
    return this.get(index)?.kind ?? "punctuator";
  }

  symbol(index: number): number {
    const token = this.get(index);
    return token?.kind === "punctuator" && token.text.length === 1 ? token.text.charCodeAt(0) : 0;
  }

  symbols(): Uint8Array {
    const symbols = new Uint8Array(this.length);
    for (let index = 0; index < this.length; index++) symbols[index] = this.symbol(index);
    return symbols;
  }

  indexFrom(offset: number): number {
    return firstIndexWhere(this.tokens, (token) => token.start >= offset);
  }
}

/** Some tokens of a list, by their indices in order. */
export class TokenSelection implements TokenList {
  readonly length: number;

  constructor(
    readonly list: TokenList,
    readonly indices: Int32Array,
  ) {
    this.length = indices.length;
  }

  get(index: number): Token | undefined {
    return this.list.get(this.#inList(index));
  }

  slice(start: number, end: number): Token[] {
    const tokens: Token[] = [];
    for (let at = Math.max(start, 0), token; at < end && (token = this.get(at)); at++) tokens.push(token);
    return tokens;
  }

  text(index: number): string {
    return this.list.text(this.#inList(index));
  }

  kind(index: number): TokenKind {
    return this.list.kind(this.#inList(index));
  }

  symbol(index: number): number {
    return this.list.symbol(this.#inList(index));
  }

  symbols(): Uint8Array {
    const { indices, length } = this;
    const all = this.list.symbols();
    const symbols = new Uint8Array(length);
    for (let index = 0; index < length; index++) symbols[index] = all[indices[index] ?? 0] ?? 0;
    return symbols;
  }

  indexFrom(offset: number): number {
    const first = this.list.indexFrom(offset);
    return firstIndexWhere(this.indices, (index) => index >= first);
  }

  #inList(index: number): number {
    return index >= 0 && index < this.length ? (this.indices[index] ?? -1) : -1;
  }
}
