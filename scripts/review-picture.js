// Draws docs/review.svg: it runs the built command on a pseudo-terminal, presses some keys, and paints the screen.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Terminal } from "../test/review/terminal.js";

const SOURCE = `#include <cassert>
#include "compat.h"

int Canvas::paint(const Rect& area, int flags) {
  UNUSED(flags);
  return fill(area, background_);
}

void Canvas::resize(int width, int height) {
  const bool grown = buffer_.reserve(width * height);
  assert(grown);
  UNUSED(grown);
}

NORETURN void outOfMemory();
`;
const COMPAT = "#define UNUSED(x) (void)(x)\n#define NORETURN __attribute__((noreturn))\n";
const KEYS = ["y"];

const COLUMNS = 88;
const CELL = { width: 8.4, height: 19 };
const MARGIN = 16;
const BACKGROUND = "#161b22";
const FOREGROUND = "#e6edf3";
const DIM = "#8b949e";
const PALETTE = { 1: "#ff7b72", 2: "#56d364", 3: "#e3b341", 6: "#56d4dd" };

/** A row's stretches of one look. */
function runsOf(line) {
  const runs = [];
  for (let column = 0; column < line.translateToString(true).length; column++) {
    const cell = line.getCell(column);
    const color = cell.isDim() ? DIM : (PALETTE[cell.getFgColor()] ?? FOREGROUND);
    const look = { color, bold: Boolean(cell.isBold()), inverse: Boolean(cell.isInverse()) };
    const last = runs.at(-1);
    if (last && Object.keys(look).every((key) => look[key] === last[key])) last.text += cell.getChars() || " ";
    else runs.push({ ...look, column, text: cell.getChars() || " " });
  }
  return runs.filter(({ text, inverse }) => inverse || text.trim());
}

function draw({ column, text, color, bold, inverse }, row) {
  const x = (MARGIN + column * CELL.width).toFixed(1);
  const y = MARGIN + row * CELL.height;
  const width = (text.length * CELL.width).toFixed(1);
  const box = inverse ? `<rect x="${x}" y="${y}" width="${width}" height="${CELL.height}" fill="${color}"/>` : "";
  const look = `fill="${inverse ? BACKGROUND : color}"${bold ? ' font-weight="bold"' : ""}`;
  // Browsers collapse plain spaces.
  const escaped = text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(" ", "\u00a0");
  return `${box}<text x="${x}" y="${y + 14}" textLength="${width}" ${look}>${escaped}</text>`;
}

function picture(lines) {
  const width = Math.ceil(2 * MARGIN + COLUMNS * CELL.width);
  const height = 2 * MARGIN + lines.length * CELL.height;
  const font = 'font-family="ui-monospace, Menlo, Consolas, monospace" font-size="14"';
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" ${font}>`,
    "<title>A review with stdattr -i</title>",
    `<rect width="100%" height="100%" rx="8" fill="${BACKGROUND}"/>`,
    ...lines.flatMap((line, row) => runsOf(line).map((run) => draw(run, row))),
    "</svg>\n",
  ].join("\n");
}

const root = mkdtempSync(join(tmpdir(), "stdattr-picture-"));
mkdirSync(join(root, "src"));
writeFileSync(join(root, "src/canvas.cpp"), SOURCE);
writeFileSync(join(root, "src/compat.h"), COMPAT);
const terminal = new Terminal(root, { columns: COLUMNS });
try {
  terminal.emulator.write("$ stdattr -i\r\n");
  await terminal.started();
  await terminal.press(...KEYS);
  writeFileSync(new URL("../docs/review.svg", import.meta.url), picture(terminal.lines));
} finally {
  terminal.close();
  await terminal.ended();
  rmSync(root, { recursive: true });
}
