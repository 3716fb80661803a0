import type { Span } from "../files/source-file.js";
import { editedSlice, inOrder, type TextEdit } from "./edit-builder.js";
import { editedSpans, growthOf } from "./edited-spans.js";

/** An edit to the original text that stands for some of the first edits and some of the second. */
export interface ComposedEdit extends TextEdit {
  /** Whether one of the second edits has a part in it. */
  readonly isRevised: boolean;
}

/**
 * The edits that do to a text what `first` and then `second` do. Both are sorted and disjoint, and `second` has offsets
 * into `edited`, the result of `first`. Edits that touch become one, which is kept even if it changes nothing.
 */
export function composeEdits(first: readonly TextEdit[], edited: string, second: readonly TextEdit[]): ComposedEdit[] {
  const results = editedSpans(first).map(({ start, end, edit }) => ({
    start,
    end,
    growth: growthOf(edit),
    revision: null,
  }));
  const revisions = second.map((edit) => ({ start: edit.start, end: edit.end, growth: 0, revision: edit }));

  let shift = 0;
  return touchingGroups([...results, ...revisions]).map(({ start, end, items }) => {
    const own = items.flatMap(({ revision }) => revision ?? []);
    const originalStart = start - shift;
    for (const { growth } of items) shift += growth;
    const text = editedSlice(edited, start, end, own);
    return { start: originalStart, end: end - shift, text, isRevised: own.length > 0 };
  });
}

/** Sorts spans into groups that overlap or touch, each with the span that covers it. */
export function touchingGroups<T extends Span>(spans: readonly T[]): (Span & { readonly items: T[] })[] {
  const groups: { start: number; end: number; items: T[] }[] = [];
  for (const span of inOrder(spans)) {
    const last = groups.at(-1);
    if (last && span.start <= last.end) {
      last.end = Math.max(last.end, span.end);
      last.items.push(span);
    } else groups.push({ start: span.start, end: span.end, items: [span] });
  }
  return groups;
}

export function touches(one: Span, other: Span): boolean {
  return one.start <= other.end && other.start <= one.end;
}
