import type { SourceFile } from "../files/source-file.js";
import { applicable, deletedPaths, type Fix } from "../model/finding.js";
import type { FileLine } from "../model/migration.js";
import { byFile } from "./render.js";
import { tidy } from "./tidy.js";

/** The comments that these fixes may make untrue and cannot mend, by their lines in the files as they were read. */
export function staleComments(files: ReadonlyMap<string, SourceFile>, fixes: readonly Fix[]): FileLine[] {
  const chosen = applicable(fixes);
  const deleted = new Set(deletedPaths(chosen));
  const changes = chosen.flatMap((fix) => fix.changes).filter(({ path }) => !deleted.has(path));
  return byFile(files, changes)
    .filter(([, own]) => own.some(({ kind }) => kind === "remove-statement" || kind === "remove-definition"))
    .flatMap(([file, own]) =>
      tidy(file, own).staleComments.map(({ start }) => ({ path: file.path, line: file.lineAt(start).number })),
    );
}
