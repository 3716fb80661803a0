import { CELLS, SINGLE_PUNCTUATORS } from "../../kernel/layout.js";
import { findWord, idOf, kindOfId, type Packed, textAt, unpack } from "./token-cells.js";
import { sliceOf, type TokenList } from "./token-list.js";
import type { Branch, Token, TokenKind, Words } from "./token.js";

const PAGE = 32;

/** The tokens from index `first` up to the next range lie in one branch. */
export interface BranchRange {
  readonly first: number;
  readonly branch: Branch | null;
}

/** The tokens of a file's code, packed as integers. An object is made only when it is asked for. */
export class TokenTable implements TokenList {
  readonly length: number;
  private readonly cells: Int32Array;
  /** In pages, since those that are asked for lie close together. */
  #made: ((Token | undefined)[] | undefined)[] | undefined;
  #symbols: Uint8Array | undefined;
  #chains: { readonly heads: Int32Array; readonly next: Int32Array } | undefined;

  /** @param branchRanges In order, the first from index 0. */
  constructor(
    readonly packed: Packed,
    readonly branchRanges: readonly BranchRange[],
  ) {
    this.cells = packed.cells;
    this.length = this.cells.length / CELLS;
  }

  get(index: number): Token | undefined {
    if (!(index >= 0 && index < this.length)) return undefined;
    const made = (this.#made ??= new Array<undefined>(Math.ceil(this.length / PAGE)));
    const page = (made[Math.floor(index / PAGE)] ??= new Array<undefined>(PAGE));
    return (page[index % PAGE] ??= unpack(this.packed, index * CELLS, index, this.#branchAt(index)));
  }

  slice(start: number, end: number): Token[] {
    return sliceOf(this, start, end);
  }

  text(index: number): string {
    return index >= 0 && index < this.length ? textAt(this.packed, index * CELLS) : "";
  }

  kind(index: number): TokenKind {
    return kindOfId(this.#id(index));
  }

  symbol(index: number): number {
    const id = this.#id(index);
    return id > 0 && id < SINGLE_PUNCTUATORS ? id : 0;
  }

  #id(index: number): number {
    return index >= 0 && index < this.length ? (this.cells[index * CELLS] ?? 0) : 0;
  }

  symbols(): Uint8Array {
    if (this.#symbols) return this.#symbols;
    const { cells, length } = this;
    const symbols = new Uint8Array(length);
    for (let index = 0; index < length; index++) {
      const id = cells[index * CELLS] ?? 0;
      symbols[index] = id > 0 && id < SINGLE_PUNCTUATORS ? id : 0;
    }
    return (this.#symbols = symbols);
  }

  indexFrom(offset: number): number {
    let low = 0;
    for (let high = this.length; low < high;) {
      const middle = (low + high) >>> 1;
      if ((this.cells[middle * CELLS + 1] ?? 0) >= offset) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** The tokens that spell one of some words. */
  among(words: Words): Token[] {
    const found: Token[] = [];
    for (let token, at = 0; (token = this.get(this.indexAmong(words, at))); at = token.index + 1) found.push(token);
    return found;
  }

  /** The first of them from an index on; else -1. */
  indexAmong(words: Words, from: number): number {
    const cell = findWord(this.packed, words, from * CELLS, this.cells.length);
    return cell < 0 ? -1 : cell / CELLS;
  }

  /** Where a word stands, in order. */
  indicesOf(word: string): number[] {
    const { heads, next } = (this.#chains ??= this.#chain());
    const id = idOf(word);
    const indices: number[] = [];
    for (let at = (heads[id & (heads.length - 1)] ?? 0) - 1; at >= 0; at = (next[at] ?? 0) - 1) {
      if (this.cells[at * CELLS] === id && this.text(at) === word) indices.push(at);
    }
    return indices;
  }

  /** A hash table of the words. For each bucket and each token, it holds one more than the next index in the chain. */
  #chain(): { heads: Int32Array; next: Int32Array } {
    const { cells, length } = this;
    const heads = new Int32Array(2 ** Math.ceil(Math.log2(length / 4 + 1)));
    const next = new Int32Array(length);
    for (let index = length - 1; index >= 0; index--) {
      const id = cells[index * CELLS] ?? 0;
      if (id >= 0) continue;
      next[index] = heads[id & (heads.length - 1)] ?? 0;
      heads[id & (heads.length - 1)] = index + 1;
    }
    return { heads, next };
  }

  #branchAt(index: number): Branch | null {
    const { branchRanges } = this;
    let low = 0;
    for (let high = branchRanges.length - 1; low < high;) {
      const middle = (low + high + 1) >>> 1;
      if ((branchRanges[middle]?.first ?? 0) > index) high = middle - 1;
      else low = middle;
    }
    return branchRanges[low]?.branch ?? null;
  }
}
