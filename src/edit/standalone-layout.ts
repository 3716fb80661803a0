import type { SourceFile, Span } from "../files/source-file.js";
import type { Edit } from "../model/change.js";
import { applicable, type Fix } from "../model/finding.js";
import { touches, touchingGroups } from "./compose.js";
import { byPlace, inOrder } from "./edit-builder.js";
import { groupBy } from "../model/grouping.js";
import { byFile } from "./render.js";
import { tidy } from "./tidy.js";

/** An edit of one fix on its own, or of all the fixes together before or after formatting. */
interface Entry {
  readonly edit: Edit;
  readonly source: Fix | "tidied" | "formatted";
}

/**
 * Gives each fix its share of the formatter's layout for all of them. In a run of changed lines that is possible when
 * the fixes' own edits add up to the tidied ones, and no formatted edit covers the edits of two fixes.
 */
export function addLayout(files: ReadonlyMap<string, SourceFile>, editsByFix: Map<Fix, Edit[]>): void {
  const fixes = applicable([...editsByFix.keys()]);
  const formatter = fixes.find((fix) => fix.formatter)?.formatter;
  if (!formatter) return;
  const ownEntries = [...editsByFix].flatMap(([fix, edits]) => edits.map((edit): Entry => ({ edit, source: fix })));
  const ownByPath = groupBy(ownEntries, ({ edit }) => edit.path);

  const changes = fixes.flatMap((fix) => fix.changes);
  for (const [file, own] of byFile(files, changes)) {
    if (own.some(({ kind }) => kind === "delete-file")) continue;
    const { edits } = tidy(file, own);
    const entries: Entry[] = [
      ...(ownByPath.get(file.path) ?? []),
      ...edits.map((edit) => ({ edit, source: "tidied" as const })),
      ...formatter.layOut(file, edits).map((edit) => ({ edit, source: "formatted" as const })),
    ];
    for (const { items } of touchingGroups(entries.map((entry) => ({ ...entry, ...linesAround(file, entry.edit) })))) {
      shareOut(items, editsByFix);
    }
  }
}

function linesAround(file: SourceFile, { start, end }: Span): Span {
  return { start: file.lineAt(start).start, end: file.lineAt(Math.max(start, end - 1)).next };
}

function shareOut(entries: readonly Entry[], editsByFix: Map<Fix, Edit[]>): void {
  const from = (source: Entry["source"]): Edit[] =>
    entries.flatMap((entry) => (entry.source === source ? entry.edit : []));
  const own = entries.flatMap(({ edit, source }) => (typeof source === "string" ? [] : { edit, fix: source }));
  const formatted = from("formatted");
  const tidied = keyOf(from("tidied"));
  if (keyOf(formatted) === tidied || keyOf(own.map(({ edit }) => edit)) !== tidied) return;
  const ownersOf = (edit: Edit): Set<Fix> => new Set(own.flatMap((one) => (touches(one.edit, edit) ? one.fix : [])));
  const shares = formatted.map((edit) => ({ edit, owners: ownersOf(edit) }));
  if (shares.some(({ owners }) => owners.size > 1)) return;

  for (const fix of new Set(own.map((one) => one.fix))) {
    const replaced = new Set(from(fix));
    // An edit with no owner changes only white space, and is correct with or without any fix.
    const share = shares.flatMap(({ edit, owners }) => (owners.size === 0 || owners.has(fix) ? edit : []));
    const edits = [...(editsByFix.get(fix) ?? []).filter((edit) => !replaced.has(edit)), ...share];
    editsByFix.set(fix, edits.sort(byPlace));
  }
}

function keyOf(edits: readonly Edit[]): string {
  return [...new Set(inOrder(edits).map(({ start, end, text }) => JSON.stringify([start, end, text])))].join();
}
