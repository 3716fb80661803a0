import type { Span } from "../../files/source-file.js";
import { lex } from "../../lexer/lexer.js";
import type { Token } from "../../lexer/token.js";
import type { TokenRange, ViewPosition } from "../../lexer/view.js";
import { PRAGMA_OPERATORS } from "../../lexer/words.js";
import type { ExpandedView } from "../../preprocessor/expanded-view.js";
import { expansionsOf } from "../../preprocessor/macro-variants.js";
import type { ParsedFile } from "../parsed-file.js";

/** A `#pragma` line, or a `_Pragma` or `__pragma` operator. */
export interface Pragma {
  readonly start: number;
  /** Null when an unknown macro makes its text. */
  readonly tokens: readonly Token[] | null;
}

/** The OpenMP and OpenACC directives that do not apply to the statement after them. */
const STANDS_ALONE =
  /^(?:barrier|taskwait|taskyield|flush|cancel|cancellation|declare|end|threadprivate|depobj|update|wait)$/;

/** The first position of the pragma operators right before a position; with none, that position. */
function startOfPragmas(view: ExpandedView, position: ViewPosition): ViewPosition {
  let first = position;
  while (view.text(first - 1) === ")" && PRAGMA_OPERATORS.has(view.text(view.partner(first - 1) - 1)))
    first = view.partner(first - 1) - 1;
  return first;
}

/** The pragmas between a position and the code before it. */
export function pragmasBefore(view: ExpandedView, position: ViewPosition, file: ParsedFile): Pragma[] {
  const first = startOfPragmas(view, position);
  const span = { start: file.variants.endOfCodeBefore(view, first), end: view.at(position).start };
  return [...linesIn(span, file), ...operatorsIn(view, { first, last: position - 1 })];
}

/** The pragmas in a range, and those right before it. */
export function pragmasAround(view: ExpandedView, range: TokenRange, file: ParsedFile): Pragma[] {
  return [...pragmasBefore(view, range.first, file), ...linesIn(view.span(range), file), ...operatorsIn(view, range)];
}

function linesIn(span: Span, { lexed }: ParsedFile): Pragma[] {
  return lexed.directivesIn(span).filter(({ name }) => name === "pragma");
}

function operatorsIn(view: ExpandedView, { first, last }: TokenRange): Pragma[] {
  const positions = last < first ? [] : [...PRAGMA_OPERATORS].flatMap((word) => view.positionsOf(word));
  return positions
    .filter((at) => first <= at && at <= last)
    .map((at) => {
      const { start, text } = view.at(at);
      const operand = view.slice(view.inside(at + 1));
      if (text === "__pragma") return { start, tokens: operand };
      const quoted = operand.length === 1 ? /^\w*"([^]*)"$/.exec(operand[0]?.text ?? "")?.[1] : undefined;
      return {
        start,
        tokens: quoted === undefined ? null : lex(quoted.replace(/\\(["\\])/g, "$1")).tokens.slice(0, Infinity),
      };
    });
}

/** The words of a pragma, and those that its macros come to. Null when they are not known. */
export function pragmaWords({ start, tokens }: Pragma, file: ParsedFile): Set<string> | null {
  if (!tokens) return null;
  const words = new Set(tokens.map(({ text }) => text));
  for (const expanded of expansionsOf(tokens, ({ text }) => file.macros.at(start, text))) {
    if (expanded.tooLarge.size > 0) return null;
    for (const { text } of expanded.tokens) words.add(text);
  }
  return words;
}

/** Whether it is a directive of OpenMP or OpenACC, which the grammar counts as a statement or a part of one. */
export function mayBeStatement({ tokens }: Pragma): boolean {
  return !tokens || tokens[0]?.text === "omp" || tokens[0]?.text === "acc";
}

export function mayOwnNextStatement(pragma: Pragma): boolean {
  return mayBeStatement(pragma) && !STANDS_ALONE.test(pragma.tokens?.[1]?.text ?? "");
}

/** Whether it parts the block around it, so that the statements above it count as a section even if they do nothing. */
export function partsBlock({ tokens }: Pragma): boolean {
  return !tokens || (tokens[0]?.text === "omp" && ["section", "scan"].includes(tokens[1]?.text ?? ""));
}

/** Whether the statement after it may use only the globals that a directive lists, as under `default(none)` or on a device. */
export function mayLimitGlobals(pragma: Pragma, file: ParsedFile): boolean {
  if (!mayOwnNextStatement(pragma)) return false;
  const words = pragmaWords(pragma, file);
  return !words || ["acc", "target", "default"].some((word) => words.has(word));
}

/** Whether the statement after it captures each variable that it names, as an OpenMP task does. */
export function mayCapture(pragma: Pragma, file: ParsedFile): boolean {
  if (!mayOwnNextStatement(pragma)) return false;
  const words = pragmaWords(pragma, file);
  return !words || ["acc", "parallel", "target", "task", "taskloop", "teams"].some((word) => words.has(word));
}
