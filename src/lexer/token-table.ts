import { CELLS, FIRST_LISTED, LITERAL, NUMBER, SINGLE_PUNCTUATORS } from "../../kernel/layout.js";
import type { Spellings, Words } from "./spellings.js";
import type { TokenList } from "./token-list.js";
import type { Branch, Token, TokenKind } from "./token.js";

const PAGE = 32;

/** Tokens as cells, with the text and the spellings that those refer to. */
export interface Packed {
  readonly cells: Int32Array;
  readonly source: Pick<string, "slice">;
  readonly spellings: Spellings;
}

/** The tokens from index `first` up to the next range lie in one branch. */
export interface BranchRange {
  readonly first: number;
  readonly branch: Branch | null;
}

/** The tokens of a file's code, packed as integers. An object is made only when it is asked for. */
export class TokenTable implements TokenList {
  readonly length: number;
  private readonly cells: Int32Array;
  private readonly spellings: Spellings;
  readonly #kinds: readonly TokenKind[];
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
    this.spellings = packed.spellings;
    this.length = this.cells.length / CELLS;
    this.#kinds = this.spellings.kinds;
  }

  get(index: number): Token | undefined {
    if (!(index >= 0 && index < this.length)) return undefined;
    const made = (this.#made ??= new Array<undefined>(Math.ceil(this.length / PAGE)));
    const page = (made[Math.floor(index / PAGE)] ??= new Array<undefined>(PAGE));
    return (page[index % PAGE] ??= unpack(this.packed, index * CELLS, index, this.#branchAt(index)));
  }

  slice(start: number, end: number): Token[] {
    const tokens: Token[] = [];
    for (let at = Math.max(start, 0), token; at < end && (token = this.get(at)); at++) tokens.push(token);
    return tokens;
  }

  text(index: number): string {
    if (!(index >= 0 && index < this.length)) return "";
    const id = this.cells[index * CELLS] ?? 0;
    return id === NUMBER || id === LITERAL ? (this.get(index)?.text ?? "") : this.spellings.textOf(id);
  }

  kind(index: number): TokenKind {
    return this.#kinds[index >= 0 && index < this.length ? (this.cells[index * CELLS] ?? 0) : 0] ?? "punctuator";
  }

  symbol(index: number): number {
    const id = index >= 0 && index < this.length ? (this.cells[index * CELLS] ?? 0) : 0;
    return id < SINGLE_PUNCTUATORS ? id : 0;
  }

  symbols(): Uint8Array {
    if (this.#symbols) return this.#symbols;
    const { cells, length } = this;
    const symbols = new Uint8Array(length);
    for (let index = 0; index < length; index++) {
      const id = cells[index * CELLS] ?? 0;
      symbols[index] = id < SINGLE_PUNCTUATORS ? id : 0;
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

  /** The tokens that spell one of some words or punctuators. */
  among(words: Words): Token[] {
    const { cells, length } = this;
    const flags = this.spellings.flagsFor(words);
    const found: Token[] = [];
    for (let index = 0; index < length; index++) {
      const id = cells[index * CELLS] ?? 0;
      const token = id < flags.length && flags[id] === 1 ? this.get(index) : undefined;
      if (token) found.push(token);
    }
    return found;
  }

  firstOfEachWord(): Token[] {
    const firsts = new Map<number, number>();
    for (let index = 0; index < this.length; index++) {
      const id = this.cells[index * CELLS] ?? 0;
      if (this.#kinds[id] === "word" && !firsts.has(id)) firsts.set(id, index);
    }
    return [...firsts.values()].flatMap((index) => this.get(index) ?? []);
  }

  /** Where a word stands, in order. */
  indicesOf(word: string): number[] {
    const { heads, next } = (this.#chains ??= this.#chain());
    const id = this.spellings.idOf(word);
    const indices: number[] = [];
    for (let at = (heads[id & (heads.length - 1)] ?? 0) - 1; at >= 0; at = (next[at] ?? 0) - 1) {
      if (this.cells[at * CELLS] === id) indices.push(at);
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
      if (id < FIRST_LISTED) continue;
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

export function textAt({ cells, source, spellings }: Packed, cell: number): string {
  const id = cells[cell] ?? 0;
  if (id !== NUMBER && id !== LITERAL) return spellings.textOf(id);
  return source.slice(cells[cell + 1], Math.abs(cells[cell + 2] ?? 0));
}

/**
 * The token whose cells start at `cell`.
 * @param offset Where the lexed text starts in its file.
 */
export function unpack(packed: Packed, cell: number, index: number, branch: Branch | null, offset = 0): Token {
  const { cells, spellings } = packed;
  const kind = spellings.kinds[cells[cell] ?? 0] ?? "punctuator";
  const start = offset + (cells[cell + 1] ?? 0);
  const signedEnd = cells[cell + 2] ?? 0;
  return {
    kind,
    text: textAt(packed, cell),
    start,
    end: offset + Math.abs(signedEnd),
    index,
    branch,
    startsLine: signedEnd < 0,
  };
}
