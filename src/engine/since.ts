import { applicable, type Finding, type Fix, fixesOf } from "../model/finding.js";
import type { Migration, Retirement } from "../model/migration.js";
import { because } from "../model/reasons.js";
import type { ChangedLines } from "../files/changed-lines.js";
import { firstIndexWhere } from "../files/search.js";
import type { Tree } from "../files/tree.js";

export { type ChangedLines, changedLinesSince } from "../files/changed-lines.js";

const NEEDS_UNCHANGED_LINES = because("needs-unchanged-lines", "it can go only with sites on unchanged lines");

/** Spares the run the search of files with no changed line. A fix from another file may still edit them. */
export function narrowTree(tree: Tree, changed: ChangedLines): Tree {
  const files = tree.files.map((file) =>
    changed.mayHaveChanged(file.path) ? file : { ...file, unchanged: true as const },
  );
  return { ...tree, files };
}

/** Leaves the sites on changed lines, and those that share a fix with one: half a fix is no correct program. */
export function narrowMigration(migration: Migration, changed: ChangedLines): Migration {
  const changedLines = new Map([...migration.files].map(([path, file]) => [path, changed.linesOf(file)]));
  const touched = sitesOnChangedLines({ ...migration, changedLines });
  const chosen = new Set(applicable(fixesOf([...touched])));
  const findings = migration.findings.flatMap((finding): Finding[] => {
    if (finding.fix && chosen.has(finding.fix)) return [finding];
    if (!touched.has(finding)) return [];
    return [finding.fix ? { ...finding, fix: null, reason: NEEDS_UNCHANGED_LINES } : finding];
  });
  return { ...migration, findings, changedLines, retirements: retirementsLeft(migration.retirements, chosen) };
}

function sitesOnChangedLines({ files, findings, changedLines }: Migration): Set<Finding> {
  return new Set(
    findings.filter(({ path, line, start, end }) => {
      const ranges = changedLines?.get(path) ?? [];
      const lastLine = files.get(path)?.lineAt(Math.max(start, end - 1)).number ?? line;
      const nearest = ranges[firstIndexWhere(ranges, ({ last }) => last >= line)];
      return nearest !== undefined && nearest.first <= lastLine;
    }),
  );
}

/** A report must not say that a macro goes when the fix that deletes it was left out. */
function retirementsLeft(retirements: readonly Retirement[], chosen: ReadonlySet<Fix>): Retirement[] {
  const ids = new Set([...chosen].map(({ id }) => id));
  return retirements.filter(({ fixId }) => fixId === null || ids.has(fixId));
}
