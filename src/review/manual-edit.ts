import { composeEdits, touches } from "../edit/compose.js";
import { editedSlice } from "../edit/edit-builder.js";
import { wordEdits } from "../edit/line-edits.js";
import { renderChanges, type Rewrite } from "../edit/render.js";
import { toUnits } from "../files/encoding.js";
import type { SourceFile } from "../files/source-file.js";
import { type Change, startOf } from "../model/change.js";
import type { Fix } from "../model/finding.js";

export type ManualEdit = Extract<Change, { kind: "manual-edit" }>;

/** The files of `fix` as the editor gets them: with the accepted fixes too, and not yet formatted. */
export function editableResults(files: ReadonlyMap<string, SourceFile>, accepted: readonly Fix[], fix: Fix): Rewrite[] {
  const paths = new Set(fix.changes.map(({ path }) => path));
  const changes = [...accepted, fix].flatMap((one) => one.changes.filter(({ path }) => paths.has(path)));
  return renderChanges(files, changes).filter(({ deleted }) => !deleted);
}

/** What the user changed in a result, as changes to the file on the disk. */
export function manualEditsOf({ file, edits, text }: Rewrite, saved: Buffer): ManualEdit[] {
  return composeEdits(edits, text, wordEdits(text, toUnits(saved, file.encoding)))
    .filter(({ isRevised }) => isRevised)
    .map(({ start, end, text }) => ({ kind: "manual-edit", path: file.path, start, end, text }));
}

/** The typed text may hold parts of any accepted fix in its files, so it is written only together with those. */
export function manualEditFix(edited: Fix, changes: readonly ManualEdit[], accepted: readonly Fix[]): Fix {
  const paths = new Set(changes.map(({ path }) => path));
  const inFiles = accepted.filter((fix) => !fix.requires && fix.changes.some(({ path }) => paths.has(path)));
  const requires = [edited, ...inFiles].map(({ id }) => id);
  return { id: `edit:${edited.id}`, title: "Apply a manual edit", why: "The fix was edited.", changes, requires };
}

/** The edits of some fixes that the manual edits stand in place of, as a key to compare. */
export function editsUnder(
  files: ReadonlyMap<string, SourceFile>,
  fixes: readonly Fix[],
  manualEdits: readonly ManualEdit[],
): string {
  const paths = new Set(manualEdits.map(({ path }) => path));
  const changes = fixes.flatMap((fix) => fix.changes.filter(({ path }) => paths.has(path)));
  const untyped = changes.filter(({ kind }) => kind !== "manual-edit");
  const edits = renderChanges(files, untyped).flatMap((rewrite) => rewrite.edits);
  const under = manualEdits.map((manual) =>
    edits
      .filter((edit) => edit.path === manual.path && touches(edit, manual))
      .map(({ start, end, text }) => [start - manual.start, end - manual.start, text]),
  );
  return JSON.stringify(under);
}

/** The line of a result on which the fix's first change begins. */
export function lineOfFix({ file, edits }: Rewrite, { changes }: Fix): number {
  const starts = changes.flatMap((change) => (change.path === file.path ? startOf(change) : []));
  const offset = starts.reduce((a, b) => Math.min(a, b), file.text.length);
  const above = edits.filter(({ end }) => end <= offset);
  return editedSlice(file.text, 0, offset, above).split(/\r\n?|\n/).length;
}
