import type { Line, SourceFile } from "../files/source-file.js";

function isBlank(character: string | undefined): boolean {
  return character === " " || character === "\t";
}

/** Where the spaces and tabs that end at `offset` start. */
export function blanksBefore(text: string, offset: number): number {
  let start = offset;
  while (isBlank(text[start - 1])) start--;
  return start;
}

/** Where the spaces and tabs that start at `offset` end. */
export function blanksAfter(text: string, offset: number): number {
  let end = offset;
  while (isBlank(text[end])) end++;
  return end;
}

export function startsItsLine(source: SourceFile, offset: number): boolean {
  return blanksBefore(source.text, offset) <= source.lineAt(offset).start;
}

export function endsItsLine(source: SourceFile, offset: number): boolean {
  return blanksAfter(source.text, offset) >= source.lineAt(offset).end;
}

export function indentAt(source: SourceFile, offset: number): string {
  const { start } = source.lineAt(offset);
  return source.text.slice(start, blanksAfter(source.text, start));
}

/** The offset of the backslash that joins the next line to this one, if there is one. */
export function backslashOf(source: SourceFile, line: Line): number | null {
  const last = blanksBefore(source.text, line.end) - 1;
  return last >= line.start && source.text[last] === "\\" ? last : null;
}

/** How many columns a piece of a line takes, from the start of the line. */
export function widthOf(source: SourceFile, units: string, tabWidth = 8): number {
  let column = 0;
  for (const character of source.readable(units)) column += character === "\t" ? tabWidth - (column % tabWidth) : 1;
  return column;
}

export function lineBreaksIn(text: string): number {
  return text.match(/\r\n?|\n/g)?.length ?? 0;
}
