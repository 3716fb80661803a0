import { renderFixes } from "../edit/render.js";
import type { Fix } from "../model/finding.js";
import type { SourceFile } from "../files/source-file.js";
import { groupBy } from "./group-by.js";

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

/** Suggestions that share no line. A fix that one suggestion cannot hold whole is in none. */
export function suggestionsFor(files: Files, fixes: readonly Fix[]): Suggestion[] {
  const alone = fixes
    .flatMap((fix) => suggest(files, [fix]) ?? [])
    .filter(({ first, last }) => last - first < MOST_LINES_FOR_A_FIX);
  return [...groupBy(alone, ({ file }) => file)]
    .flatMap(([file, suggestions]) => (hasPlainLines(file) ? merged(files, suggestions) : []))
    .filter(({ file, text }) => file.encoding === "utf-8" || !/[\x80-\xff]/.test(text));
}

/** Code hosts count lines as git does, and show a UTF-16 file as binary. */
function hasPlainLines(file: SourceFile): boolean {
  return (file.encoding === "utf-8" || file.encoding === "legacy") && !/\r(?!\n)/.test(file.text);
}

function merged(files: Files, suggestions: readonly Suggestion[]): Suggestion[] {
  const groups: { last: number; members: Suggestion[] }[] = [];
  for (const suggestion of suggestions.toSorted((a, b) => a.first - b.first)) {
    const group = groups.at(-1);
    if (group && suggestion.first <= group.last) {
      group.last = Math.max(group.last, suggestion.last);
      group.members.push(suggestion);
    } else groups.push({ last: suggestion.last, members: [suggestion] });
  }
  if (groups.length === suggestions.length) return [...suggestions];
  // Fixes are tidied together, so a merged suggestion can reach lines that none of its members did.
  const fixesOfGroups = groups.map(({ members }) => members.flatMap(({ fixes }) => fixes));
  return merged(
    files,
    fixesOfGroups.flatMap((fixes) => suggest(files, fixes) ?? []),
  );
}

function suggest(files: Files, fixes: readonly Fix[]): Suggestion | null {
  const [rewrite, ...elsewhere] = renderFixes(files, fixes);
  const firstEdit = rewrite?.edits[0];
  if (!rewrite || !firstEdit || elsewhere.length > 0) return null;
  const { file, edits } = rewrite;

  const first = file.lineAt(firstEdit.start).number;
  // To git, the byte-order mark is a part of the first line.
  const start = first === 1 ? 0 : file.line(first).start;
  let offset = start;
  let text = "";
  for (const edit of edits) {
    text += file.text.slice(offset, edit.start) + edit.text;
    offset = edit.end;
  }

  let last = file.lineAt(offset);
  const endsWithWholeLines = offset > start && offset === last.start && (text === "" || text.endsWith("\n"));
  if (endsWithWholeLines) last = file.line(last.number - 1);
  text += file.text.slice(offset, last.next);
  return { file, first, last: last.number, text: text.replace(/\r?\n$/, ""), fixes };
}
