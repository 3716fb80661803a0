import type { Span } from "../files/source-file.js";
import { branchesAround, type Conditional, type Directive } from "../lexer/token.js";
import { commentsAbove, onlyLabels, onlySilences } from "./comments.js";
import { endOfLineAbove } from "./cuts.js";
import type { Cut, Draft } from "./draft.js";
import { blanksAfter, startsItsLine } from "./white-space.js";

const SPEAKS_OF_THE_FILE =
  /copyright|licen[cs]e|SPDX|[@\\](?:file|[{}]|\w*group|name|(?:end)?cond)|clang-format|NOLINT[BE]/i;
const SPEAKS_OF_A_MARKER = /unused|unreferenced|(?:never|not?)\W*return|deprecat|fall\w*\W*thr|discard|ignor/i;
/** A blank line, another comment, or the end of a branch. */
const ENDS_A_PARAGRAPH = /^(?:$|\/[/*]|#\s*(?:endif|else|elif))/;

/** Deletes what only served the deleted lines: their comments, their `#if` lines, and the blank lines around them. */
export function removeEmptied(draft: Draft): void {
  removeComments(draft);
  removeConditionals(draft);
  // A comment may have stood above a conditional that is now gone.
  removeComments(draft);
  removeBlankLines(draft);
  joinSemicolons(draft);
}

/** The numbers of a first and a last line. */
type Lines = readonly [number, number];

function holds(draft: Draft, [first, last]: Lines, kind: Cut["kind"]): boolean {
  for (let line = first; line <= last; line++) if (draft.deletedLines.get(line) === kind) return true;
  return false;
}

function isBlankLine(draft: Draft, line: number): boolean {
  const { start, next } = draft.file.source.line(line);
  return line >= 1 && start < next && /^[ \t]*$/.test(draft.lineText(line));
}

function isEmptied(draft: Draft, [first, last]: Lines): boolean {
  for (let line = first; line <= last; line++) {
    if (!draft.deletedLines.has(line) && !isBlankLine(draft, line)) return false;
  }
  return true;
}

function removeComments(draft: Draft): void {
  const { file } = draft;
  for (const run of draft.deletedRuns()) {
    const comment = commentsAbove(file, run[0]);
    if (!comment || !file.commentsIn(comment).length || draft.deletedLines.get(run[0]) === "filler") continue;
    const gone = { start: file.source.line(run[0]).start, end: file.source.line(run[1]).end };
    const below = run[1] + 1;
    const hasNoSubject = holds(draft, run, "definition")
      ? describesOnly(draft, comment, gone, draft.lineText(below).trim())
      : holds(draft, run, "statement") && onlySilences(file, comment, gone) && !keepsMarkerLike(draft, below, gone);
    if (hasNoSubject) draft.deleteLines(comment, "filler");
  }
}

/** Whether a line starts with a marker that stays, of the same spelling as the one that is gone. */
function keepsMarkerLike(draft: Draft, line: number, gone: Span): boolean {
  const { file } = draft;
  const spelling = file.tokensIn(gone).slice(0, 2);
  const tokens = file.tokensIn(file.source.line(line));
  const [first] = tokens;
  if (!first || spelling.some(({ text }, i) => text !== tokens[i]?.text)) return false;
  return !draft.splices.some(({ start, end }) => start <= first.start && first.start < end);
}

/** Whether a comment above deleted definitions speaks of them alone, and not of the file or of the lines that follow. */
function describesOnly({ file }: Draft, comment: Span, gone: Span, below: string): boolean {
  const text = file.slice(comment);
  if (SPEAKS_OF_THE_FILE.test(text)) return false;
  const names = file.directivesIn(gone).flatMap(({ name, operand }) => (name === "define" && operand) || []);
  const isOnTopic = SPEAKS_OF_A_MARKER.test(text) || names.some((name) => text.includes(name));
  const opensFile = file.source.lineAt(comment.start).number === 1;
  if (ENDS_A_PARAGRAPH.test(below)) return !opensFile || isOnTopic || /warning|attribute/i.test(text);
  // It may be the heading of a group, of which a macro stays.
  const neighbour = /^#\s*define\s+(\w+)/.exec(below)?.[1];
  if (neighbour === undefined) return isOnTopic && !below.startsWith("#");
  return isOnTopic && !text.includes(neighbour) && !SPEAKS_OF_A_MARKER.test(neighbour) && !/macros|,| and /i.test(text);
}

function removeConditionals(draft: Draft): void {
  const { file } = draft;
  const touched = new Set<Conditional>();
  for (const [first, last] of draft.deletedRuns()) {
    for (let line = first; line <= last; line++) {
      for (const branch of branchesAround(file.branchAt(file.source.line(line).start))) touched.add(branch.conditional);
    }
  }
  const innerFirst = [...touched].sort((a, b) => (a.close?.start ?? 0) - (b.close?.start ?? 0));
  for (const conditional of innerFirst) removeEmptiedBranches(draft, conditional);
}

function removeEmptiedBranches(draft: Draft, conditional: Conditional): void {
  const { source } = draft.file;
  const { branches, close } = conditional;
  const [first, last] = [branches[0], branches.at(-1)];
  if (!close || !first || !last) return;
  const contents = branches.map(({ open, close: end }): Lines => {
    return [source.lineAt(open.end).number + 1, source.lineAt((end ?? close).start).number - 1];
  });
  const isEmpty = (lines: Lines): boolean => isEmptied(draft, lines);
  const mayGo = (directive: Directive): boolean =>
    startsItsLine(source, directive.start) &&
    draft.file.commentsIn(directive).every((comment) => onlyLabels(draft.file, comment, conditional));

  const directives = [...branches.map(({ open }) => open), close];
  const whole = { start: first.open.start, end: close.end };
  if (isEmptiedLadder(draft, whole, directives)) return draft.deleteLines(whole, "definition");
  if (contents.every(isEmpty) && directives.every(mayGo)) return draft.deleteLines(whole, "statement");
  const lastContent = contents.at(-1);
  if (!lastContent || last.open.name !== "else" || !isEmpty(lastContent) || !mayGo(last.open)) return;
  if (holds(draft, lastContent, "statement") || holds(draft, lastContent, "definition")) {
    draft.deleteLines({ start: last.open.start, end: source.line(lastContent[1]).end }, "filler");
  }
}

/** A conditional that held only retired definitions. Its comments are about them. */
function isEmptiedLadder(draft: Draft, whole: Span, own: readonly Directive[]): boolean {
  const { file } = draft;
  const kindOf = (span: Span): string | undefined => draft.deletedLines.get(file.source.lineAt(span.start).number);
  if ((file.tokenFrom(whole.start)?.start ?? Infinity) < whole.end) return false;
  const inside = file.directivesIn(whole).filter((directive) => !own.includes(directive));
  return inside.some((directive) => kindOf(directive) === "definition") && inside.every(kindOf);
}

function removeBlankLines(draft: Draft): void {
  const { file } = draft;
  for (const [first, last] of draft.deletedRuns()) {
    const above = draft.survivor(first, -1);
    if (above < 1 || isBlankLine(draft, above) || opensBlock(draft, above)) {
      for (let line = last + 1; isBlankLine(draft, line); line++) draft.deletedLines.set(line, "filler");
    }
    const below = draft.survivor(last, 1);
    const endsFile = file.source.line(below).start >= file.source.text.length;
    if (!endsFile && !draft.lineText(below).trimStart().startsWith("}")) continue;
    for (let line = above; isBlankLine(draft, line); line = draft.survivor(line, -1)) {
      draft.deletedLines.set(line, "filler");
    }
  }
}

function opensBlock({ file }: Draft, line: number): boolean {
  const { start, end } = file.source.line(line);
  const last = file.tokenBefore(end);
  return last?.text === "{" && last.start >= start;
}

/** A `;` that stood below an attribute goes up to its declaration. */
function joinSemicolons(draft: Draft): void {
  const { source } = draft.file;
  for (const run of draft.deletedRuns()) {
    const next = blanksAfter(source.text, source.line(run[1] + 1).start);
    const end = source.text[next] === ";" && holds(draft, run, "attribute") ? endOfLineAbove(draft, next) : null;
    if (end !== null) draft.replace({ start: end, end: next }, "");
  }
}
