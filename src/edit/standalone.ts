import type { Change, Edit } from "../model/change.js";
import { type Fix, withRequired } from "../model/finding.js";
import type { SourceFile } from "../files/source-file.js";
import { distinctBy } from "../model/grouping.js";
import { byPlace } from "./edit-builder.js";
import { addLayout } from "./standalone-layout.js";
import { byFile } from "./render.js";
import { bareEdits, tidy } from "./tidy.js";

/**
 * Edits for programs that apply fixes without us. Each fix's edits are correct alone, and overlap another's only where
 * they are identical. Two fixes that would tidy the same white space both go without tidying. The deletion of a file is no
 * edit: a program that ignores `deletedPaths` leaves an unused file behind.
 */
export function standaloneEdits(files: ReadonlyMap<string, SourceFile>, fixes: readonly Fix[]): Map<Fix, Edit[]> {
  const editsOf = (fix: Fix, render: (file: SourceFile, changes: Change[]) => readonly Edit[]): Edit[] =>
    byFile(files, fix.changes).flatMap(([file, changes]) => render(file, changes));
  const own = new Map(fixes.map((fix) => [fix, editsOf(fix, (file, changes) => tidy(file, changes).edits)]));
  const bare = new Set<Fix>();
  for (let more = colliding(own); more.length > 0; more = colliding(own).filter((fix) => !bare.has(fix))) {
    for (const fix of more) own.set(fix, editsOf(fix, bareEdits));
    for (const fix of more) bare.add(fix);
  }
  addLayout(files, own);

  const byId = new Map(fixes.map((fix) => [fix.id, fix]));
  const allEditsOf = (fix: Fix): Edit[] => {
    const needed = withRequired(fix, byId);
    const edits = needed.flatMap((one) => own.get(one) ?? []);
    return needed.length > 1 ? distinctBy(edits, (edit) => JSON.stringify(edit)).sort(byPlace) : edits;
  };
  return new Map(fixes.map((fix) => [fix, allEditsOf(fix)]));
}

function colliding(editsByFix: ReadonlyMap<Fix, readonly Edit[]>): Fix[] {
  const all = [...editsByFix].flatMap(([fix, edits]) => edits.map((edit) => ({ fix, edit })));
  const found = new Set<Fix>();
  let reaching: typeof all = [];
  for (const here of all.sort((a, b) => byPlace(a.edit, b.edit))) {
    const { path, start, end, text } = here.edit;
    reaching = reaching.filter(({ edit }) => edit.path === path && edit.end > start);
    for (const { fix, edit } of reaching) {
      if (edit.start !== start || edit.end !== end || edit.text !== text) found.add(fix).add(here.fix);
    }
    reaching.push(here);
  }
  return [...found];
}
