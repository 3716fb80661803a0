import { overlaid } from "../../files/read.js";
import { firstIndexWhere } from "../../files/search.js";
import { type Finding, type Fix, fixesOf } from "../../model/finding.js";
import { groupBy } from "../../model/grouping.js";
import type { KeptCast } from "../../model/migration.js";
import type { TreeScan } from "../../project/tree-scan.js";
import type { Policy } from "../../rule-api/policy.js";
import { Project } from "../../semantics/project.js";
import { editedSpans } from "../../edit/edited-spans.js";
import { searchFile } from "../search.js";
import type { Settings } from "../settings.js";
import { PendingEdits } from "./pending-edits.js";

/**
 * The casts that retiring writes and that the next run will report as kept. Not every cast is a site, so the files are
 * searched again with the casts in place.
 */
export async function findKeptCasts(
  project: Project,
  scan: TreeScan,
  findings: readonly Finding[],
  policy: Policy,
  { defines }: Pick<Settings, "defines">,
): Promise<KeptCast[]> {
  const sites = findings.filter(({ fix }) => fix && writesCast(fix));
  if (sites.length === 0) return [];
  const pending = new PendingEdits(project, fixesOf(sites));
  const byPath = groupBy(sites, ({ path }) => path);
  const bytesOf = (path: string): Buffer => pending.rewriteOf(path)?.bytes ?? project.files.read(path);
  const read = overlaid(project.files.read, new Map([...byPath.keys()].map((path) => [path, bytesOf(path)])));
  const edited = new Project(project.tree, read, scan, defines);
  edited.vocabulary = project.vocabulary;

  const casts: KeptCast[] = [];
  for (const [path, own] of byPath) {
    const spans = editedSpans(pending.rewriteOf(path)?.edits ?? []);
    const searched = await searchFile(edited, project.files.numberOf(path), { ...policy, retireMacros: false });
    for (const { start, rule, reason } of searched.findings) {
      const span = spans[firstIndexWhere(spans, ({ end }) => end > start)];
      if (!reason || !span || span.start > start) continue;
      const site = own[firstIndexWhere(own, ({ end }) => end > span.edit.start)];
      if (site?.fix && site.start < span.edit.end)
        casts.push({ path, line: site.line, fixId: site.fix.id, rule, reason });
    }
  }
  return casts;
}

function writesCast({ changes }: Fix): boolean {
  return changes.some((change) => change.kind === "replace" && change.text.includes("(void)"));
}
