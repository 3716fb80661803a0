import type { SourceFile } from "../files/source-file.js";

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
