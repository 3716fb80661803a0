import type { Line, SourceFile, Span } from "../files/source-file.js";
import { type LexedFile, startingIn } from "../lexer/lexed-file.js";
import type { Token } from "../lexer/token.js";
import type { Splice } from "./draft.js";
import { blanksAfter, startsItsLine } from "./white-space.js";

const LONGEST_ALIGNED_LINE = 1000;
const TAB_WIDTHS = [8, 4];
const NESTING: Readonly<Record<string, number>> = { "(": 1, "[": 1, "{": 1, ")": -1, "]": -1, "}": -1 };

/** The changes of indent that keep continuation lines aligned with a bracket that the splices move. */
export function realign(file: LexedFile, splices: readonly Splice[]): Splice[] {
  const { source } = file;
  const shifts = new Map<number, number>();
  const editedLines = new Set(splices.map((splice) => source.lineAt(splice.start).number));
  for (const number of editedLines) {
    const line = source.line(number);
    if (line.end - line.start > LONGEST_ALIGNED_LINE) continue;
    for (const bracket of leftOpen(file.tokensIn(line))) {
      const content = file.tokens.get(bracket.index + 1);
      if (!content || content.start >= line.end) continue;
      const before = startingIn(splices, { start: line.start, end: bracket.end });
      if (before.some(({ end, text }) => end > bracket.end || /[\r\n]/.test(text))) continue;
      const growth = before.reduce((sum, s) => sum + width(source, s.text) - width(source, file.slice(s)), 0);
      if (growth === 0) continue;
      // A line is aligned with the innermost bracket that claims it, and moves with the line that holds that bracket.
      const shift = growth + (shifts.get(number) ?? 0);
      for (const aligned of alignedLines(file, line, bracket, content)) shifts.set(aligned, shift);
    }
  }
  return [...shifts].flatMap(([number, shift]) => reindent(source, source.line(number), shift, splices));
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

function width(source: SourceFile, units: string, tabWidth = 8): number {
  let column = 0;
  for (const character of source.readable(units)) column += character === "\t" ? tabWidth - (column % tabWidth) : 1;
  return column;
}

/** The lines inside a bracket that are indented at least to its content, provided that one of them is exactly there. */
function alignedLines(file: LexedFile, line: Line, bracket: Token, content: Token): number[] {
  const { source } = file;
  const indents = indentsIn(file, { start: line.next, end: closerOf(file, bracket).end });
  for (const tabWidth of TAB_WIDTHS) {
    const widthOf = (span: Span): number => width(source, file.slice(span), tabWidth);
    const column = widthOf({ start: line.start, end: content.start });
    if (!indents.some((indent) => widthOf(indent) === column)) continue;
    return indents.filter((indent) => widthOf(indent) >= column).map(({ start }) => source.lineAt(start).number);
  }
  return [];
}

/** The file's last token when the bracket never closes. */
function closerOf({ tokens }: LexedFile, bracket: Token): Token {
  let last = bracket;
  for (let depth = 1, next = tokens.get(last.index + 1); next && depth > 0; next = tokens.get(last.index + 1)) {
    depth += nesting(next);
    last = next;
  }
  return last;
}

/** The indents of the lines that a token or a comment opens. A line inside a raw string has none. */
function indentsIn(file: LexedFile, span: Span): Span[] {
  const { source } = file;
  return [...file.tokensIn(span), ...file.commentsIn(span)]
    .filter(({ start }) => startsItsLine(source, start) && !file.directiveAt(start))
    .map(({ start }) => ({ start: source.lineAt(start).start, end: start }));
}

/** Only spaces come and go, after any tabs. */
function reindent(source: SourceFile, line: Line, shift: number, splices: readonly Splice[]): Splice[] {
  const indent = source.text.slice(line.start, blanksAfter(source.text, line.start));
  const spaces = line.start + indent.lastIndexOf("\t") + 1;
  const previous = startingIn(splices, { start: source.line(line.number - 1).start, end: line.start + indent.length });
  if (previous.some(({ end }) => end > line.start)) return [];
  if (shift > 0) return [{ start: spaces, end: spaces, text: " ".repeat(shift) }];
  return spaces - shift <= line.start + indent.length ? [{ start: spaces, end: spaces - shift, text: "" }] : [];
}
