import { renderFixes } from "../edit/render.js";
import type { Fix } from "../model/finding.js";
import type { Migration } from "../model/migration.js";
import type { ChangedRange } from "../files/git-patch.js";
import { firstIndexWhere } from "../files/search.js";
import type { SourceFile } from "../files/source-file.js";
import { touchingGroups } from "../edit/compose.js";
import { editedSlice } from "../edit/edit-builder.js";
import { groupBy, runsOf } from "../model/grouping.js";

/** New text for whole lines of one file. Accepted alone or with any others, it gives a correct program. */
export interface Suggestion {
  readonly file: SourceFile;
  readonly first: number;
  readonly last: number;
  /** In the file's code units, without the ending of its last line. */
  readonly text: string;
  readonly fixes: readonly Fix[];
}

type Files = ReadonlyMap<string, SourceFile>;

/** A longer suggestion is mostly unchanged lines, and would swallow every other fix on its way. */
const MOST_LINES_FOR_A_FIX = 100;

/** The unchanged lines that a code host shows on each side of a change. */
const HUNK_CONTEXT = 3;

/**
 * Suggestions that share no line. A fix that one suggestion cannot hold whole is in none. Under `--since` each lies
 * inside one hunk of the pull request, since a code host takes no comment on other lines.
 */
export function suggestionsFor({ files, changedLines }: Migration, fixes: readonly Fix[]): Suggestion[] {
  const hunks = changedLines && new Map([...changedLines].map(([path, lines]) => [path, hunksAround(lines)]));
  const isInHunk = ({ file, first, last }: Suggestion): boolean =>
    !hunks || covers(hunks.get(file.path) ?? [], first, last);
  const alone = fixes
    .flatMap((fix) => suggest(files, [fix]) ?? [])
    .filter(({ first, last }) => last - first < MOST_LINES_FOR_A_FIX)
    .filter(isInHunk);
  return [...groupBy(alone, ({ file }) => file)]
    .flatMap(([file, suggestions]) => (hasPlainLines(file) ? merged(files, suggestions) : []))
    .filter(({ file, text }) => file.encoding === "utf-8" || !/[\x80-\xff]/.test(text))
    .filter(isInHunk);
}

/** Whether one of these sorted ranges holds all the lines from `first` to `last`. */
export function covers(ranges: readonly ChangedRange[], first: number, last: number): boolean {
  const range = ranges[firstIndexWhere(ranges, (candidate) => candidate.last >= last)];
  return range !== undefined && range.first <= first;
}

/** As in git's diffs, hunks that touch are one. */
function hunksAround(changed: readonly ChangedRange[]): ChangedRange[] {
  const hunks = changed.map(({ first, last }) => ({ first: first - HUNK_CONTEXT, last: last + HUNK_CONTEXT }));
  const runs = runsOf(hunks, (above, hunk) => hunk.first <= above.last + 1);
  return runs.map((run) => ({ first: run.first.first, last: run.last.last }));
}

/** Code hosts count lines as git does, and show a UTF-16 file as binary. */
function hasPlainLines(file: SourceFile): boolean {
  return (file.encoding === "utf-8" || file.encoding === "legacy") && !/\r(?!\n)/.test(file.text);
}

function merged(files: Files, suggestions: readonly Suggestion[]): Suggestion[] {
  const groups = touchingGroups(suggestions.map(({ first, last, fixes }) => ({ start: first, end: last, fixes })));
  if (groups.length === suggestions.length) return [...suggestions];
  // Fixes are tidied together, so a merged suggestion can reach lines that none of its members did.
  const fixesOfGroups = groups.map(({ items }) => items.flatMap(({ fixes }) => fixes));
  return merged(
    files,
    fixesOfGroups.flatMap((fixes) => suggest(files, fixes) ?? []),
  );
}

function suggest(files: Files, fixes: readonly Fix[]): Suggestion | null {
  const [rewrite, ...elsewhere] = renderFixes(files, fixes);
  const firstEdit = rewrite?.edits[0];
  if (!rewrite || !firstEdit || rewrite.deleted || elsewhere.length > 0) return null;
  const { file, edits } = rewrite;

  const first = file.lineAt(firstEdit.start).number;
  // To git, the byte-order mark is a part of the first line.
  const start = first === 1 ? 0 : file.line(first).start;
  const offset = (edits.at(-1) ?? firstEdit).end;
  let text = editedSlice(file.text, start, offset, edits);

  let last = file.lineAt(offset);
  const endsWithWholeLines = offset > start && offset === last.start && (text === "" || text.endsWith("\n"));
  if (endsWithWholeLines) last = file.line(last.number - 1);
  text += file.text.slice(offset, last.next);
  return { file, first, last: last.number, text: text.replace(/\r?\n$/, ""), fixes };
}
