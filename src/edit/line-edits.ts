import { diffArrays } from "diff";
import type { TextEdit } from "./edit-builder.js";

/** The search costs the square of the changed lines. Past this many, the text counts as changed whole. */
const MOST_CHANGED_LINES = 5000;

/** The edits, each over whole lines, that turn one text into another. */
export function lineEdits(before: string, after: string): TextEdit[] {
  return editsBetweenPieces(before, after, /[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g);
}

/** The same, narrowed to the words that differ. */
export function wordEdits(before: string, after: string): TextEdit[] {
  return lineEdits(before, after).flatMap(({ start, end, text }) =>
    editsBetweenPieces(before.slice(start, end), text, /[\w\x80-\uffff]+|\r\n|[^]/g).map((edit) => ({
      ...edit,
      start: start + edit.start,
      end: start + edit.end,
    })),
  );
}

function editsBetweenPieces(before: string, after: string, piece: RegExp): TextEdit[] {
  const split = (text: string): string[] => text.match(piece) ?? [];
  const parts = diffArrays(split(before), split(after), { maxEditLength: MOST_CHANGED_LINES });
  if (!parts) return [{ start: 0, end: before.length, text: after }];
  const edits: TextEdit[] = [];
  let offset = 0;
  for (const { value, added, removed } of parts) {
    const text = value.join("");
    const start = offset;
    if (!added) offset += text.length;
    if (!added && !removed) continue;
    const previous = edits.at(-1)?.end === start ? edits.pop() : undefined;
    edits.push({ start: previous?.start ?? start, end: offset, text: (previous?.text ?? "") + (added ? text : "") });
  }
  return edits;
}
