import stringWidth from "fast-string-width";
import { wrapAnsi } from "fast-wrap-ansi";
import type picocolors from "picocolors";
import { printable } from "../report/printable.js";

export type Colors = ReturnType<typeof picocolors.createColors>;

/** The terminal as it is now. It may have another size at the next key. */
export interface Display {
  readonly columns: number;
  readonly rows: number;
  readonly colors: Colors;
}

/** A sentence, which may quote the user's text, as rows that fit. Rows after the first hang under it past `label`. */
export function paragraph(text: string, { columns }: Display, label = ""): string[] {
  const width = Math.max(1, columns - label.length);
  const rows = wrapAnsi(printable(text).replaceAll("\t", " "), width, { hard: true }).split("\n");
  return rows.map((row, index) => (index === 0 ? label : " ".repeat(label.length)) + row);
}

/** How many rows of the window these take, once the terminal has wrapped the long ones. */
export function heightOf(rows: readonly string[], { columns }: Display): number {
  return rows.reduce((sum, row) => sum + Math.max(1, Math.ceil(stringWidth(row) / columns)), 0);
}
