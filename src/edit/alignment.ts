import type { Line, SourceFile, Span } from "../files/source-file.js";
import { type LexedFile, startingIn } from "../lexer/lexed-file.js";
import type { Token } from "../lexer/token.js";
import type { TextEdit } from "./edit-builder.js";
import { type TokenSequence, tokensAround } from "./tokens-around.js";
import { blanksAfter, startsItsLine, widthOf } from "./white-space.js";

const LONGEST_ALIGNED_LINE = 1000;
const TAB_WIDTHS = [8, 4];
const NESTING: Readonly<Record<string, number>> = { "(": 1, "[": 1, "{": 1, ")": -1, "]": -1, "}": -1 };

/** The changes of indent that keep continuation lines aligned with a bracket that the edits move. */
export function realign(file: LexedFile, edits: readonly TextEdit[]): TextEdit[] {
  const { source } = file;
  const shifts = new Map<number, number>();
  const editedLines = new Set(edits.map((edit) => source.lineAt(edit.start).number));
  for (const number of editedLines) {
    const line = source.line(number);
    if (line.end - line.start > LONGEST_ALIGNED_LINE) continue;
    const tokens = tokensAround(file, blanksAfter(source.text, line.start));
    for (const bracket of leftOpen(tokens.in(line))) {
      const content = tokens.after(bracket);
      if (!content || content.start >= line.end) continue;
      const before = startingIn(edits, { start: line.start, end: bracket.end });
      if (before.some(({ end, text }) => end > bracket.end || /[\r\n]/.test(text))) continue;
      const growth = before.reduce((sum, s) => sum + widthOf(source, s.text) - widthOf(source, file.slice(s)), 0);
      if (growth === 0) continue;
      // A line is aligned with the innermost bracket that claims it, and moves with the line that holds that bracket.
      const shift = growth + (shifts.get(number) ?? 0);
      for (const aligned of alignedLines(file, line, bracket, content)) shifts.set(aligned, shift);
    }
  }
  return [...shifts].flatMap(([number, shift]) => reindent(source, source.line(number), shift, edits));
}

function leftOpen(tokens: readonly Token[]): Token[] {
  const open: Token[] = [];
  for (const token of tokens) {
    if (nesting(token) > 0) open.push(token);
    else if (nesting(token) < 0) open.pop();
  }
  return open;
}

function nesting(token: Token): number {
  return token.kind === "punctuator" ? (NESTING[token.text] ?? 0) : 0;
}

/** The lines inside a bracket that are indented at least to its content, provided that one of them is exactly there. */
function alignedLines(file: LexedFile, line: Line, bracket: Token, content: Token): number[] {
  const { source } = file;
  const inside = { start: line.next, end: closerOf(tokensAround(file, bracket.start), bracket).end };
  const indents = indentsIn(file, bracket, inside);
  for (const tabWidth of TAB_WIDTHS) {
    const columnsIn = (span: Span): number => widthOf(source, file.slice(span), tabWidth);
    const column = columnsIn({ start: line.start, end: content.start });
    if (!indents.some((indent) => columnsIn(indent) === column)) continue;
    return indents.filter((indent) => columnsIn(indent) >= column).map(({ start }) => source.lineAt(start).number);
  }
  return [];
}

/** The last token when the bracket never closes. */
function closerOf(tokens: TokenSequence, bracket: Token): Token {
  let last = bracket;
  for (let depth = 1, next = tokens.after(last); next && depth > 0; next = tokens.after(last)) {
    depth += nesting(next);
    last = next;
  }
  return last;
}

/** The indents of the lines that a token or a comment opens. A line inside a raw string has none. */
function indentsIn(file: LexedFile, bracket: Token, span: Span): Span[] {
  const { source } = file;
  const directive = file.directiveAt(bracket.start);
  return [...tokensAround(file, bracket.start).in(span), ...file.commentsIn(span)]
    .filter(({ start }) => startsItsLine(source, start) && file.directiveAt(start) === directive)
    .map(({ start }) => ({ start: source.lineAt(start).start, end: start }));
}

/** Only spaces come and go, after any tabs. */
function reindent(source: SourceFile, line: Line, shift: number, edits: readonly TextEdit[]): TextEdit[] {
  const indent = source.text.slice(line.start, blanksAfter(source.text, line.start));
  const spaces = line.start + indent.lastIndexOf("\t") + 1;
  const previous = startingIn(edits, { start: source.line(line.number - 1).start, end: line.start + indent.length });
  if (previous.some(({ end }) => end > line.start)) return [];
  if (shift > 0) return [{ start: spaces, end: spaces, text: " ".repeat(shift) }];
  return spaces - shift <= line.start + indent.length ? [{ start: spaces, end: spaces - shift, text: "" }] : [];
}
