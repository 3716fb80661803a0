import { diffArrays } from "diff/lib/diff/array.js";
import { isWide } from "./encoding.js";
import { changesInWorkTree } from "./git-changes.js";
import type { FileChange, ChangedRange } from "./git-patch.js";
import { git } from "./git.js";
import { findMergeBase } from "./merge-base.js";
import { SourceFile } from "./source-file.js";

/** The lines that were added or changed since some commit. */
export interface ChangedLines {
  /** False when the file at this root-relative path has no such line. */
  mayHaveChanged(path: string): boolean;
  /** In order, and numbered as `SourceFile` numbers them. */
  linesOf(file: SourceFile): readonly ChangedRange[];
}

const EVERY_LINE: readonly ChangedRange[] = [{ first: 1, last: Infinity }];
const LONE_CR = /\r(?!\n)/;
/** Comparing takes time in the square of the lines that differ. Past this many, the whole file counts as changed. */
const MOST_DIFFERING_LINES = 5000;

/** What changed since the merge base of `ref` and HEAD, uncommitted and untracked work included. */
export function changedLinesSince(root: string, ref: string): ChangedLines {
  const comparison = findMergeBase(root, ref);
  const changes = new Map<string, FileChange>();
  for (const change of changesInWorkTree(comparison)) {
    const { path, status, lines } = change;
    const hasNewLines = status === "added" || status === "binary" || lines.length > 0;
    if (hasNewLines && path.startsWith(comparison.prefix)) changes.set(path.slice(comparison.prefix.length), change);
  }

  return {
    mayHaveChanged: (path) => changes.has(path),
    linesOf(file) {
      const change = changes.get(file.path);
      if (!change) return [];
      if (change.status === "added" || change.oldBlob === null) return EVERY_LINE;
      const gitSawOurLines = change.status !== "binary" && !isWide(file.encoding) && !LONE_CR.test(file.text);
      if (gitSawOurLines) return change.lines;
      return compareLines(new SourceFile(file.path, git(root, ["cat-file", "blob", change.oldBlob])), file);
    },
  };
}

function compareLines(before: SourceFile, after: SourceFile): readonly ChangedRange[] {
  const parts = diffArrays(readableLines(before), readableLines(after), { maxEditLength: MOST_DIFFERING_LINES });
  if (!parts) return EVERY_LINE;
  const ranges: ChangedRange[] = [];
  let line = 1;
  for (const { added, removed, count } of parts) {
    if (added) ranges.push({ first: line, last: line + count - 1 });
    if (!removed) line += count;
  }
  return ranges;
}

/** Readable, because under `working-tree-encoding` git stores a UTF-16 file as UTF-8. */
function readableLines(file: SourceFile): string[] {
  return file.readable(file.text.slice(file.line(1).start)).split(/\r\n?|\n/);
}
