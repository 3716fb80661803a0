import type { SourceFile } from "../files/source-file.js";
import { applicable, deletedPaths, type Fix } from "../model/finding.js";
import { byFile, renderFixes } from "./render.js";
import { tidy } from "./tidy.js";

export interface StaleComment {
  readonly path: string;
  /** In the file as it was read. */
  readonly line: number;
  /** In the file once the fixes are written. */
  readonly lineAfter: number;
  readonly message: string;
}

/** The comments that these fixes may make untrue and cannot mend, sorted by path and line. */
export function staleComments(files: ReadonlyMap<string, SourceFile>, fixes: readonly Fix[]): StaleComment[] {
  const chosen = applicable(fixes);
  const deleted = new Set(deletedPaths(chosen));
  const changes = chosen.flatMap((fix) => fix.changes).filter(({ path }) => !deleted.has(path));
  const found = byFile(files, changes)
    .filter(([, own]) => own.some(({ kind }) => kind === "remove-statement" || kind === "remove-definition"))
    .flatMap(([file, own]) => tidy(file, own).staleComments.map(({ start }) => ({ file, start })));
  if (found.length === 0) return [];

  const editsByFile = new Map(renderFixes(files, chosen).map(({ file, edits }) => [file, edits]));
  return found.map(({ file, start }) => {
    const line = file.lineAt(start).number;
    const above = (editsByFile.get(file) ?? []).filter((edit) => edit.end <= start);
    const added = above.reduce(
      (sum, edit) => sum + breaksIn(edit.text) - breaksIn(file.slice(edit.start, edit.end)),
      0,
    );
    return {
      path: file.path,
      line,
      lineAfter: line + added,
      message: "this comment may speak of code that is removed",
    };
  });
}

function breaksIn(text: string): number {
  return text.match(/\r\n?|\n/g)?.length ?? 0;
}
