import { CELLS } from "./token-table.js";

const USUAL_ROOM = CELLS << 16;

/** Room for the cells of one file after another. */
export class Cells {
  cells = new Int32Array(USUAL_ROOM);
  length = 0;

  get tokenCount(): number {
    return this.length / CELLS;
  }

  add(id: number, start: number, signedEnd: number): void {
    if (this.length === this.cells.length) {
      const full = this.cells;
      (this.cells = new Int32Array(full.length * 2)).set(full);
    }
    const { cells, length } = this;
    cells[length] = id;
    cells[length + 1] = start;
    cells[length + 2] = signedEnd;
    this.length = length + CELLS;
  }

  copy(): Int32Array {
    return this.cells.slice(0, this.length);
  }

  clear(): void {
    if (this.cells.length > USUAL_ROOM) this.cells = new Int32Array(USUAL_ROOM);
    this.length = 0;
  }
}
