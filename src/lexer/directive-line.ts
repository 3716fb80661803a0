import { CELLS } from "../../kernel/layout.js";
import type { CellRange, DirectiveHead } from "./directive-list.js";
import { type Packed, textAt, unpack } from "./token-table.js";
import type { Branch, Directive, Token } from "./token.js";

/** A directive whose tokens are made when they are first asked for. Those of most macros never are. */
export class DirectiveLine implements Directive {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  readonly before: number;
  readonly branch: Branch | null;
  private readonly from: number;
  private readonly to: number;
  #tokens: readonly Token[] | undefined;

  /**
   * @param cells Those of `all` that follow its name.
   * @param open The branch that was open at its `#`.
   */
  constructor(
    head: DirectiveHead,
    private readonly all: Packed,
    cells: CellRange,
    private readonly open: Branch | null,
  ) {
    ({ name: this.name, start: this.start, end: this.end, before: this.before, branch: this.branch } = head);
    ({ from: this.from, to: this.to } = cells);
  }

  get tokens(): readonly Token[] {
    return (this.#tokens ??= this.peek(0));
  }

  peek(first: number, end = (this.to - this.from) / CELLS): Token[] {
    const tokens: Token[] = [];
    for (let index = first, cell = this.from + first * CELLS; index < end && cell < this.to; index++, cell += CELLS)
      tokens.push(unpack(this.all, cell, index, this.open));
    return tokens;
  }

  indexOfId(id: number): number {
    const { cells } = this.all;
    for (let at = this.from; at < this.to; at += CELLS) if (cells[at] === id) return (at - this.from) / CELLS;
    return -1;
  }

  get operand(): string {
    return this.from < this.to ? textAt(this.all, this.from) : "";
  }

  mentions(words: Pick<ReadonlySet<string>, "has">): boolean {
    const { cells, spellings } = this.all;
    for (let at = this.from; at < this.to; at += CELLS) if (words.has(spellings.textOf(cells[at] ?? 0))) return true;
    return false;
  }
}
