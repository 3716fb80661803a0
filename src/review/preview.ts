import { touchingGroups } from "../edit/compose.js";
import { editedSlice } from "../edit/edit-builder.js";
import { partsIn, renderFixes } from "../edit/render.js";
import type { Edit } from "../model/change.js";
import type { Fix } from "../model/finding.js";
import { type HunkLine, readableHunks } from "../report/hunks.js";
import { SourceFile } from "../files/source-file.js";
import { editedSpans, offsetBefore } from "../edit/edited-spans.js";

export interface PreviewLine extends HunkLine {
  /** In the file as it is on the disk; null for a line that this fix or an earlier one adds. */
  readonly number: number | null;
}

/**
 * The hunks that `fix` adds in one file to what the `accepted` fixes make of it. Tidying depends on the whole set, so
 * this is the only way to show the blank line or the emptied `#else` that goes with a block's last marker.
 */
export function previewOf(file: SourceFile, accepted: readonly Fix[], fix: Fix, context: number): PreviewLine[][] {
  const files = new Map([[file.path, file]]);
  const earlier = partsIn(files, accepted);
  const [before] = renderFixes(files, earlier);
  const [after] = renderFixes(files, [...earlier, ...partsIn(files, [fix])]);
  const shown = before ? new SourceFile(file.path, before.bytes) : file;
  const edits = editsBetween(file, before?.edits ?? [], after?.edits ?? []);
  const spans = editedSpans(before?.edits ?? []);
  const numberOnDisk = (number: number): number | null => {
    const line = shown.line(number);
    const start = offsetBefore(spans, line.start);
    return start === offsetBefore(spans, line.next) ? null : file.lineAt(start).number;
  };

  return readableHunks({ file: shown, edits }, context).map((hunk) => {
    let number = hunk.oldStart;
    return hunk.lines.map((line) => ({ ...line, number: line.sign === "+" ? null : numberOnDisk(number++) }));
  });
}

/** The edits that turn the result of `before` into the result of `after`. */
function editsBetween(file: SourceFile, before: readonly Edit[], after: readonly Edit[]): Edit[] {
  const earlier = new Set(before);
  let shift = 0;
  return touchingGroups([...before, ...after]).flatMap(({ start, end, items: edits }) => {
    const textWith = (pick: (edit: Edit) => boolean): string => editedSlice(file.text, start, end, edits.filter(pick));
    const old = textWith((edit) => earlier.has(edit));
    const text = textWith((edit) => !earlier.has(edit));
    const at = start + shift;
    shift += old.length - (end - start);
    return old === text ? [] : { path: file.path, start: at, end: at + old.length, text };
  });
}
