import type { EditBuilder } from "./edit-builder.js";
import { endOfLineAbove } from "./removals.js";
import { blanksAfter } from "./white-space.js";

/** Deletes the blank lines that deleted lines leave doubled, or at either end of a block or of the file, or atop a branch. */
export function removeBlankLines(builder: EditBuilder): void {
  const { source } = builder.file;
  const newLines = builder.edits.filter(({ start, end, text }) => start === end && /[\r\n]/.test(text));
  for (const [first, last] of builder.deletedRuns()) {
    // An added `#include` may take the place of a deleted one.
    if (newLines.some(({ start }) => start >= source.line(first).start && start <= source.line(last).next)) continue;
    const above = builder.nearestKeptLine(first, -1);
    if (above < 1 || builder.isBlankLine(above) || opensBlock(builder, above) || opensBranch(builder, above)) {
      for (let line = last + 1; builder.isBlankLine(line); line++) builder.deletedLines.set(line, "leftover");
    }
    const below = builder.nearestKeptLine(last, 1);
    const endsFile = source.line(below).start >= source.text.length;
    if (!endsFile && !builder.closesBlock(below)) continue;
    for (let line = above; builder.isBlankLine(line); line = builder.nearestKeptLine(line, -1)) {
      builder.deletedLines.set(line, "leftover");
    }
  }
}

function opensBlock({ file }: EditBuilder, line: number): boolean {
  const { start, end } = file.source.line(line);
  const last = file.tokenBefore(end);
  return last?.text === "{" && last.start >= start;
}

function opensBranch({ file }: EditBuilder, line: number): boolean {
  const directive = file.directiveAt(blanksAfter(file.source.text, file.source.line(line).start));
  return /^(?:if|el)/.test(directive?.name ?? "");
}

/** A `;` that stood below an attribute goes up to its declaration. */
export function joinSemicolons(builder: EditBuilder): void {
  const { source } = builder.file;
  for (const run of builder.deletedRuns()) {
    const next = blanksAfter(source.text, source.line(run[1] + 1).start);
    const end = source.text[next] === ";" && builder.deletes(run, "attribute") ? endOfLineAbove(builder, next) : null;
    if (end !== null) builder.replace({ start: end, end: next }, "");
  }
}
