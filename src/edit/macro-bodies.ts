import type { EditBuilder } from "./edit-builder.js";
import { defineAround } from "./tokens-around.js";
import { backslashOf, blanksAfter, blanksBefore } from "./white-space.js";

const HOLDS_ONLY_A_BACKSLASH = /^[ \t]*\\[ \t]*$/;
const OPENS_A_BLOCK = /\{[ \t]*\\[ \t]*$/;

/** Keeps a `#define` in one piece when some lines of its body are deleted. */
export function closeGapsInMacros(builder: EditBuilder): void {
  const { source } = builder.file;
  const isEmpty = (line: number): boolean => HOLDS_ONLY_A_BACKSLASH.test(builder.lineText(line));
  for (const [first, last] of builder.deletedRuns()) {
    const define = defineAround(builder.file, source.line(first).start);
    if (!define || builder.deletedLines.has(source.lineAt(define.start).number)) continue;
    const endsMacro = source.line(last).end >= define.end;
    if (endsMacro || builder.closesBlock(last + 1)) {
      for (let line = first - 1; isEmpty(line); line--) builder.deletedLines.set(line, "leftover");
    }
    const above = source.line(builder.nearestKeptLine(first, -1));
    if (!endsMacro && (isEmpty(above.number) || OPENS_A_BLOCK.test(builder.lineText(above.number)))) {
      for (let line = last + 1; isEmpty(line); line++) builder.deletedLines.set(line, "leftover");
    }

    const backslash = backslashOf(source, above);
    if (backslash === null) continue;
    const codeEnd = blanksBefore(source.text, backslash);
    const next = source.line(builder.nearestKeptLine(last, 1)).start;
    // Otherwise the macro would take in the line that follows it.
    if (endsMacro) builder.replace({ start: codeEnd, end: above.end }, "");
    // Otherwise two tokens would become one.
    else if (codeEnd === backslash && blanksAfter(source.text, next) === next) builder.insert(backslash, " ");
  }
}
