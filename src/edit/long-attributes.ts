// The layout of an attribute whose message is several string literals, each on a line of its own.
import type { SourceFile } from "../files/source-file.js";
import type { LexedFile } from "../lexer/lexed-file.js";
import { indentAt, startsItsLine, widthOf } from "./white-space.js";

const BETWEEN_LITERALS = /"[ \t]*(\r\n?|\n)[ \t]*"/g;

/** In a raw string, and after a backslash, the line break and the indent are part of the text. */
function hasSeveralLines(attribute: string): boolean {
  return attribute.search(BETWEEN_LITERALS) >= 0 && !/R"|\\[ \t]*[\r\n]/.test(attribute);
}

/** The attribute, to be written at an offset, with each literal below the first. */
export function withLiteralsAligned(source: SourceFile, offset: number, attribute: string): string {
  if (!hasSeveralLines(attribute)) return attribute;
  const indent = indentAt(source, offset);
  const code = source.text.slice(source.lineAt(offset).start + indent.length, offset);
  const padding = " ".repeat(widthOf(source, code + attribute.slice(0, attribute.indexOf('"'))));
  return attribute.replace(BETWEEN_LITERALS, `"$1${indent}${padding}"`);
}

/** What parts the attribute from the declaration at an offset. After several lines, that keeps its own line. */
export function separatorAfter(file: LexedFile, offset: number, attribute: string): string {
  const { source } = file;
  const keepsLine = hasSeveralLines(attribute) && startsItsLine(source, offset) && !file.directiveAt(offset);
  return keepsLine ? source.endingAt(offset) + indentAt(source, offset) : " ";
}
