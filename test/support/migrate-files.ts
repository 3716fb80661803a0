import { renderFixes } from "../../src/edit/render.js";
import { type Fix, fixesOf } from "../../src/model/finding.js";
import type { Migration } from "../../src/model/migration.js";
import type { Options } from "../../src/config/options.js";
import { resolveOptions } from "../../src/config/resolve.js";
import { runMigration } from "../../src/engine/runner.js";
import { rules } from "../../transforms/index.js";
import { withoutFiles } from "./apply-edits.js";
import { type Files, onDisk } from "./files.js";

/** A dry run on these files, in this thread. */
export function migrateFiles(files: Files, options: Options = {}): Promise<Migration> {
  return onDisk(files, async (cwd) => {
    const { settings } = await resolveOptions({ ...options, cwd, jobs: 1 }, rules);
    return runMigration({ ...settings, offersStyles: true }, rules);
  });
}

/** The files as `--write` would leave them, or a review that accepted only these fixes. */
export function filesAfter(
  files: Files,
  migration: Migration,
  fixes: readonly Fix[] = fixesOf(migration.findings),
): Files {
  const rewrites = renderFixes(migration.files, fixes);
  const gone = rewrites.flatMap(({ file, deleted }) => (deleted ? file.path : []));
  return withoutFiles({ ...files, ...Object.fromEntries(rewrites.map(({ file, bytes }) => [file.path, bytes])) }, gone);
}
