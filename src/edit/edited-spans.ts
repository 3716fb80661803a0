import type { Span } from "../files/source-file.js";
import type { TextEdit } from "./edit-builder.js";

/** Where the text of an edit lies once all the edits are applied. */
export interface EditedSpan extends Span {
  readonly edit: TextEdit;
}

/** @param edits Sorted and disjoint. */
export function editedSpans(edits: readonly TextEdit[]): EditedSpan[] {
  let shift = 0;
  return edits.map((edit) => {
    const start = edit.start + shift;
    shift += growthOf(edit);
    return { start, end: edit.end + shift, edit };
  });
}

export function growthOf({ start, end, text }: TextEdit): number {
  return text.length - (end - start);
}

/** Where an offset lies after the edits. One inside an edit goes to the start of the new text. */
export function offsetAfter(edits: readonly TextEdit[], offset: number): number {
  let shift = 0;
  for (const edit of edits) {
    if (edit.end > offset) return Math.min(edit.start, offset) + shift;
    shift += growthOf(edit);
  }
  return offset + shift;
}

/** Where an offset of the edited text lay before the edits. One inside new text goes to the start of its edit. */
export function offsetBefore(spans: readonly EditedSpan[], offset: number): number {
  const span = spans.findLast(({ start }) => start <= offset);
  if (!span) return offset;
  return offset < span.end ? span.edit.start : span.edit.end + offset - span.end;
}
