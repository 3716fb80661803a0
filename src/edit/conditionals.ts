import type { Span } from "../files/source-file.js";
import { startingIn } from "../lexer/lexed-file.js";
import { type Branch, branchesAround, type Conditional, type Directive } from "../lexer/token.js";
import { isLabel, negation, relabel, replaceLabelOfElse, simpleTestOf } from "./condition-text.js";
import { type EditBuilder, editedSlice, inOrder, type LineRange } from "./edit-builder.js";
import { endOfLineAbove } from "./removals.js";
import { blanksBefore, startsItsLine } from "./white-space.js";

/** Takes out the `#if` lines around branches that the deleted lines leave empty. */
export function removeEmptiedBranches(builder: EditBuilder): void {
  const { file } = builder;
  const touched = new Set<Conditional>();
  const lineStarts = [...builder.deletedLines.keys()].map((line) => file.source.line(line).start);
  const beforeSemicolons = builder.edits.filter(({ end, text }) => text === "" && file.source.text[end] === ";");
  for (const offset of [...lineStarts, ...beforeSemicolons.map(({ start }) => start)]) {
    for (const branch of branchesAround(file.branchAt(offset))) touched.add(branch.conditional);
  }
  const innerFirst = [...touched].sort((a, b) => (a.close?.start ?? 0) - (b.close?.start ?? 0));
  for (const conditional of innerFirst) tidyConditional(builder, conditional);
}

function tidyConditional(builder: EditBuilder, conditional: Conditional): void {
  const { branches, close } = conditional;
  const [first, last] = [branches[0], branches.at(-1)];
  if (!close || !first || !last) return;
  const isEmpty = (branch: Branch): boolean => holdsNothing(builder, linesOf(builder, branch));
  const wasEmptied = (branch: Branch): boolean =>
    isEmpty(branch) &&
    (["statement", "definition"] as const).some((kind) => builder.deletes(linesOf(builder, branch), kind));
  const canDelete = (directive: Directive): boolean =>
    startsItsLine(builder.file.source, directive.start) && hasOnlyLabels(builder, directive, conditional);

  const directives = [...branches.map(({ open }) => open), close];
  const whole = { start: first.open.start, end: close.end };
  if (heldOnlyDefinitions(builder, whole, directives)) return builder.deleteLines(whole, "definition");
  if (branches.every(isEmpty) && directives.every(canDelete)) return builder.deleteLines(whole, "statement");
  if (last.open.name !== "else") return;
  if (directives.every(canDelete) && joinSemicolonBranches(builder, branches, whole)) return;
  if (wasEmptied(last) && canDelete(last.open)) {
    const end = builder.file.source.line(linesOf(builder, last)[1]).end;
    builder.deleteLines({ start: last.open.start, end }, "leftover");
    const test = branches.length === 2 ? simpleTestOf(first.open) : null;
    if (test) relabel(builder, close, conditional, test);
    else if (branches.length === 2) replaceLabelOfElse(builder, first.open, last.open, close);
  } else if (branches.length === 2 && wasEmptied(first) && !isEmpty(last)) invert(builder, first, last, close);
}

/** `#ifdef X` with nothing before its `#else` becomes `#ifndef X`. */
function invert(builder: EditBuilder, first: Branch, second: Branch, close: Directive): void {
  const { file } = builder;
  const { source } = file;
  const { conditional } = first;
  const test = simpleTestOf(first.open);
  // A comment on the first line describes the branch that goes.
  if (!test?.isDefinedTest || file.commentsIn(first.open).length > 0) return;
  const edit = negation(first.open, source.text);
  if (!edit || !startsItsLine(source, second.open.start)) return;

  builder.replace(edit, edit.text);
  const [comment] = file.commentsIn(second.open);
  if (comment && !hasOnlyLabels(builder, second.open, conditional)) {
    const text = file.slice({ start: blanksBefore(source.text, comment.start), end: second.open.end });
    builder.insert(first.open.end, text);
  }
  builder.deleteLines({ start: source.line(linesOf(builder, first)[0]).start, end: second.open.end }, "leftover");
  relabel(builder, close, conditional, { ...test, isNegated: !test.isNegated });
  if (!hasOnlyLabels(builder, close, conditional)) builder.staleComments.push(...file.commentsIn(close));
}

/** Once an attribute is out of one branch, each may hold just the `;`, which then goes up to its declaration. */
function joinSemicolonBranches(builder: EditBuilder, branches: readonly Branch[], whole: Span): boolean {
  const { file } = builder;
  const edits = inOrder(builder.edits.filter(({ start }) => start >= whole.start && start < whole.end));
  if (edits.length === 0 || edits.some(({ text }) => text !== "")) return false;
  const holdsOnlySemicolon = (branch: Branch): boolean => {
    const inside = { start: branch.open.end, end: branch.close?.start ?? whole.end };
    return editedSlice(file.source.text, inside.start, inside.end, startingIn(edits, inside)).trim() === ";";
  };
  const end = branches.every(holdsOnlySemicolon) ? endOfLineAbove(builder, whole.start) : null;
  if (end === null) return false;
  builder.insert(end, ";");
  builder.deleteLines(whole, "leftover");
  return true;
}

function linesOf({ file: { source } }: EditBuilder, { open, close }: Branch): LineRange {
  return [source.lineAt(open.end).number + 1, source.lineAt(close?.start ?? source.text.length).number - 1];
}

function holdsNothing(builder: EditBuilder, [first, last]: LineRange): boolean {
  for (let line = first; line <= last; line++) {
    if (!builder.deletedLines.has(line) && !builder.isBlankLine(line)) return false;
  }
  return true;
}

function hasOnlyLabels({ file }: EditBuilder, directive: Directive, conditional: Conditional): boolean {
  return file.commentsIn(directive).every((comment) => isLabel(file.slice(comment), conditional));
}

/** A conditional that held only retired definitions. Its comments are about them. */
function heldOnlyDefinitions(builder: EditBuilder, whole: Span, own: readonly Directive[]): boolean {
  const { file } = builder;
  const kindOf = (span: Span): string | undefined => builder.deletedLines.get(file.source.lineAt(span.start).number);
  if ((file.tokenFrom(whole.start)?.start ?? Infinity) < whole.end) return false;
  const inside = file.directivesIn(whole).filter((directive) => !own.includes(directive));
  return inside.some((directive) => kindOf(directive) === "definition") && inside.every(kindOf);
}
