import { CELLS } from "../../kernel/layout.js";
import { findWord, type Packed, textAt, unpack } from "./token-cells.js";
import type { Branch, Directive, Token, Words } from "./token.js";

/** The cells of the tokens that follow a directive's name. */
export interface Operands {
  readonly packed: Packed;
  readonly from: number;
  readonly to: number;
}

/** Gives the operands of the directive with an index in its file. */
export type OperandsOf = (index: number) => Operands;

/** A directive whose tokens are made when they are first asked for. Those of most macros never are. */
export class DirectiveLine implements Directive {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  readonly before: number;
  readonly branch: Branch | null;
  #operands: Operands | undefined;
  #tokens: readonly Token[] | undefined;

  /** @param open The branch that was open at its `#`. */
  constructor(
    head: Pick<Directive, "name" | "start" | "end" | "before" | "branch">,
    private readonly index: number,
    private readonly operandsOf: OperandsOf,
    private readonly open: Branch | null,
  ) {
    ({ name: this.name, start: this.start, end: this.end, before: this.before, branch: this.branch } = head);
  }

  get tokens(): readonly Token[] {
    return (this.#tokens ??= this.peek(0));
  }

  peek(first: number, end = Infinity): Token[] {
    const { packed, from, to } = this.#cells();
    const tokens: Token[] = [];
    for (let index = first, cell = from + first * CELLS; index < end && cell < to; index++, cell += CELLS)
      tokens.push(unpack(packed, cell, index, this.open));
    return tokens;
  }

  indexOfId(id: number): number {
    const { packed, from, to } = this.#cells();
    for (let at = from; at < to; at += CELLS) if (packed.cells[at] === id) return (at - from) / CELLS;
    return -1;
  }

  get operand(): string {
    const { packed, from, to } = this.#cells();
    return from < to ? textAt(packed, from) : "";
  }

  mentions(words: Words, first = 0): boolean {
    const { packed, from, to } = this.#cells();
    return findWord(packed, words, from + first * CELLS, to) >= 0;
  }

  #cells(): Operands {
    return (this.#operands ??= this.operandsOf(this.index));
  }
}
