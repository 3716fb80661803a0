import type { Span } from "../source/source-file.js";
import { branchesAround, type Conditional, type Directive } from "../syntax/token.js";
import { commentsAbove, onlyLabels, onlySilences } from "./comments.js";
import { endOfLineAbove } from "./cuts.js";
import type { Draft } from "./draft.js";
import { blanksAfter, startsItsLine } from "./white-space.js";

/** Deletes what only served the deleted lines: their comments, their `#if` lines, and the blank lines around them. */
export function removeEmptied(draft: Draft): void {
  removeComments(draft);
  removeConditionals(draft);
  removeComments(draft);
  removeBlankLines(draft);
  joinSemicolons(draft);
}

function holds(draft: Draft, [first, last]: [number, number], kind: string): boolean {
  for (let line = first; line <= last; line++) if (draft.deletedLines.get(line) === kind) return true;
  return false;
}

function isBlankLine(draft: Draft, line: number): boolean {
  const { start, next } = draft.file.source.line(line);
  return line >= 1 && start < next && /^[ \t]*$/.test(draft.lineText(line));
}

function removeComments(draft: Draft): void {
  const { file } = draft;
  for (const run of draft.deletedRuns()) {
    const comment = commentsAbove(file, run[0]);
    if (!comment || !file.commentsIn(comment).length || draft.deletedLines.get(run[0]) === "filler") continue;
    const gone = { start: file.source.line(run[0]).start, end: file.source.line(run[1]).end };
    const below = draft.lineText(run[1] + 1).trim();
    if (holds(draft, run, "definition")) {
      if (describesOnly(draft, comment, gone, below)) draft.deleteLines(comment, "filler");
    } else if (holds(draft, run, "statement") && onlySilences(file, comment, gone)) {
      // It still has a subject when a marker that stays comes next.
      const marker = file.tokensIn(gone).slice(0, 2);
      const next = file.tokensIn(file.source.line(run[1] + 1));
      if (marker.some((token, i) => token.text !== next[i]?.text)) draft.deleteLines(comment, "filler");
    }
  }
}

/** Whether a comment above deleted definitions speaks of them alone, and not of the file or of the lines that follow. */
function describesOnly({ file }: Draft, comment: Span, gone: Span, below: string): boolean {
  const text = file.slice(comment);
  if (/copyright|licen[cs]e|SPDX|[@\\](?:file|[{}]|defgroup|name)/i.test(text)) return false;
  if (below !== "" && !/^(?:\/[/*]|#\s*(?:endif|else|elif))/.test(below)) return false;
  const opensFile = file.source.lineAt(comment.start).number === 1;
  const names = file.directivesIn(gone).flatMap(({ name, tokens }) => (name === "define" && tokens[0]?.text) || []);
  return !opensFile || /unused|warning|attribute/i.test(text) || names.some((name) => text.includes(name));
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
  const contents = branches.map(({ open, close: end }): [number, number] => {
    return [source.lineAt(open.end).number + 1, source.lineAt((end ?? close).start).number - 1];
  });
  const isEmpty = ([from, to]: [number, number]): boolean => {
    for (let line = from; line <= to; line++)
      if (!draft.deletedLines.has(line) && !isBlankLine(draft, line)) return false;
    return true;
  };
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
