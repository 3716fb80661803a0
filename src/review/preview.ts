import { touchingGroups } from "../edit/compose.js";
import { editedSlice } from "../edit/edit-builder.js";
import { renderFixes } from "../edit/render.js";
import type { Edit } from "../model/change.js";
import type { Fix } from "../model/finding.js";
import { type HunkLine, hunksOf } from "../report/hunks.js";
import { SourceFile } from "../files/source-file.js";

export interface PreviewLine {
  readonly sign: HunkLine["sign"];
  /** In the file as it is on the disk; null for a line that this fix or an earlier one adds. */
  readonly number: number | null;
  /** Readable, and without its ending. */
  readonly text: string;
}

/**
 * The hunks that `fix` adds in one file to what the `accepted` fixes make of it. Tidying depends on the whole set, so
 * this is the only way to show the blank line or the emptied `#else` that goes with a block's last marker.
 */
export function previewOf(file: SourceFile, accepted: readonly Fix[], fix: Fix, context: number): PreviewLine[][] {
  const files = new Map([[file.path, file]]);
  const earlier = accepted.flatMap((other) => partIn(file, other));
  const [before] = renderFixes(files, earlier);
  const [after] = renderFixes(files, [...earlier, ...partIn(file, fix)]);
  const shown = before ? new SourceFile(file.path, before.bytes) : file;
  const edits = editsBetween(file, before?.edits ?? [], after?.edits ?? []);
  const numberOnDisk = (number: number): number | null => {
    const line = shown.line(number);
    const start = offsetBefore(before?.edits ?? [], line.start);
    return start === offsetBefore(before?.edits ?? [], line.next) ? null : file.lineAt(start).number;
  };

  return hunksOf({ file: shown, edits }, { reader: "person", context }).map((hunk) => {
    let number = hunk.oldStart;
    return hunk.lines.map(({ sign, text }) => ({
      sign,
      number: sign === "+" ? null : numberOnDisk(number++),
      text: file.readable(text.replace(/\r?\n$|\r$/, "")),
    }));
  });
}

function partIn(file: SourceFile, fix: Fix): Fix[] {
  const changes = fix.changes.filter((change) => change.path === file.path);
  return changes.length > 0 ? [{ ...fix, requires: [], changes }] : [];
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

/** Where an offset of the edited text lay before the edits. */
function offsetBefore(edits: readonly Edit[], offset: number): number {
  let shift = 0;
  for (const { start, end, text } of edits) {
    if (offset < start + shift) break;
    if (offset < start + shift + text.length) return start;
    shift += text.length - (end - start);
  }
  return offset - shift;
}
