import stringWidth from "fast-string-width";
import { runsOf } from "../model/grouping.js";
import { printable } from "../report/printable.js";
import { markChangedWords, type MarkedLine, type LinePart } from "../report/changed-words.js";
import type { Colors, Display } from "./display.js";
import type { PreviewLine } from "./preview.js";

/** One character on the screen. */
interface Cell extends LinePart {
  readonly width: number;
}

const TAB_STOP = 4;
const ELLIPSIS = "…";
/** Of a stretch with no change in it, this many characters are shown at either end. */
const STRETCH_END = 120;

/** One file's hunks as rows that fit the window. A changed line wraps; a line of context is cut off. */
export function diffRows(hunks: readonly (readonly PreviewLine[])[], display: Display): string[] {
  const digits = String(hunks.flat().findLast((line) => line.number !== null)?.number ?? "").length;
  return hunks.flatMap((hunk, index) => [
    ...(index > 0 ? [display.colors.dim(ELLIPSIS.padStart(digits))] : []),
    ...markChangedWords(hunk).flatMap((line) => lineRows(line, digits, display)),
  ]);
}

function lineRows(line: MarkedLine<PreviewLine>, digits: number, { columns, colors }: Display): string[] {
  const blank = " ".repeat(digits);
  const number = colors.dim(String(line.number ?? "").padStart(digits));
  const width = Math.max(2, columns - digits - " - ".length);
  const cells = cellsOf(line.pieces);
  if (line.sign === " ") return [`${number}   ${cutOff(cells, width)}`];

  const paint = line.sign === "-" ? colors.red : colors.green;
  return wrap(cells, width).flatMap((row, index) => {
    const gutter = index === 0 ? `${number} ${paint(line.sign)}` : `${blank} ${colors.dim("↪")}`;
    const text = `${gutter} ${paint(highlighted(row, colors))}`;
    const carets = colors.isColorSupported || line.sign === "-" ? "" : caretsUnder(row);
    return carets ? [text, `${blank}   ${carets}`] : text;
  });
}

function cellsOf(pieces: readonly LinePart[]): Cell[] {
  const cells: Cell[] = [];
  let column = 0;
  for (const { text, changed } of pieces) {
    for (const character of printable(shortened(text))) {
      const shown = character === "\t" ? " ".repeat(TAB_STOP - (column % TAB_STOP)) : character;
      for (const cell of shown) {
        const width = stringWidth(cell);
        cells.push({ text: cell, changed, width });
        column += width;
      }
    }
  }
  return cells;
}

function shortened(text: string): string {
  return text.length > 3 * STRETCH_END ? `${text.slice(0, STRETCH_END)} ${ELLIPSIS} ${text.slice(-STRETCH_END)}` : text;
}

/** A row ends after a space, unless that would leave more than half of it empty. */
function wrap(cells: readonly Cell[], width: number): Cell[][] {
  const rows: Cell[][] = [];
  let start = 0;
  do {
    let row = fitting(cells, start, width);
    const space = row.findLastIndex((cell) => cell.text === " ");
    if (start + row.length < cells.length && space >= row.length / 2) row = row.slice(0, space + 1);
    rows.push(row);
    start += row.length;
  } while (start < cells.length);
  return rows;
}

/** As many cells from `start` on as fit, and at least one. */
function fitting(cells: readonly Cell[], start: number, width: number): Cell[] {
  let end = start + 1;
  let used = cells[start]?.width ?? 0;
  while (end < cells.length && (used += cells[end]?.width ?? 0) <= width) end++;
  return cells.slice(start, end);
}

function cutOff(cells: readonly Cell[], width: number): string {
  if (fitting(cells, 0, width).length === cells.length) return textOf(cells);
  return textOf(fitting(cells, 0, width - 1)) + ELLIPSIS;
}

function textOf(cells: readonly Cell[]): string {
  return cells.map((cell) => cell.text).join("");
}

function highlighted(row: readonly Cell[], colors: Colors): string {
  const runs = runsOf(row, (last, cell) => last.changed === cell.changed);
  return runs.map(({ first, items }) => (first.changed ? colors.inverse(textOf(items)) : textOf(items))).join("");
}

/** Where there is no colour, new words are marked as a compiler marks them. */
function caretsUnder(row: readonly Cell[]): string {
  const marks = row.map(({ text, changed, width }) => (changed && text !== " " ? "^" : " ").repeat(width));
  return marks.join("").trimEnd();
}
