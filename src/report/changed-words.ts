import { diffArrays } from "diff";
import type { HunkLine } from "./hunks.js";

/** A stretch of a line that is all changed or all the same. */
export interface LinePart {
  readonly text: string;
  readonly changed: boolean;
}

export type MarkedLine<Line extends HunkLine = HunkLine> = Line & { readonly pieces: readonly LinePart[] };

/** `/*name*\/` and `[[` read as one word each. */
const WORD = /\/\* ?\w+ ?\*\/|\[\[|\]\]|[\p{L}\p{M}\p{N}_]+|[ \t]+|[^]/gu;
/** The search costs the square of the changes, and a line with more of them than this is better read whole. */
const MOST_CHANGED_WORDS = 200;

/**
 * Marks the words that differ between each removed line and the added line that takes its place.
 * The lines' texts must be readable and have no endings.
 */
export function markChangedWords<Line extends HunkLine>(hunk: readonly Line[]): MarkedLine<Line>[] {
  const marked = new Map<HunkLine, LinePart[]>();
  let removed: HunkLine[] = [];
  for (const line of hunk) {
    if (line.sign === " ") removed = [];
    if (line.sign === "-") removed.push(line);
    if (line.sign !== "+") continue;
    const pair = closestPair(removed, line);
    if (!pair) continue;
    marked.set(pair.old, pair.oldPieces).set(line, pair.newPieces);
    removed = removed.slice(removed.indexOf(pair.old) + 1);
  }
  return hunk.map((line) => ({ ...line, pieces: marked.get(line) ?? [{ text: line.text, changed: false }] }));
}

interface Pair {
  readonly old: HunkLine;
  readonly oldPieces: LinePart[];
  readonly newPieces: LinePart[];
  /** How many visible characters the two lines share. */
  readonly shared: number;
}

function closestPair(removed: readonly HunkLine[], added: HunkLine): Pair | undefined {
  const pairs = removed.flatMap((old) => compare(old, added) ?? []).filter(({ shared }) => shared > 0);
  return pairs.sort((a, b) => b.shared - a.shared)[0];
}

function compare(old: HunkLine, added: HunkLine): Pair | undefined {
  const words = ({ text }: HunkLine): string[] => text.match(WORD) ?? [];
  const parts = diffArrays(words(old), words(added), { maxEditLength: MOST_CHANGED_WORDS });
  if (!parts) return undefined;
  const pieces = (other: "added" | "removed"): LinePart[] =>
    parts
      .filter((part) => !part[other])
      .map((part) => ({ text: part.value.join(""), changed: part.added || part.removed }));
  const same = parts.flatMap((part) => (part.added || part.removed ? [] : part.value));
  const shared = same.join("").replace(/\s/g, "").length;
  return { old, oldPieces: pieces("added"), newPieces: pieces("removed"), shared };
}
