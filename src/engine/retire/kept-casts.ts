import type { ReadFile } from "../../files/read.js";
import { type Finding, type Fix, fixesOf } from "../../model/finding.js";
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
  const read: ReadFile = (path, use) => pending.rewriteOf(path)?.bytes ?? project.files.read(path, use);
  const edited = new Project(project.tree, read, scan, defines);
  edited.vocabulary = project.vocabulary;

  const casts: KeptCast[] = [];
  for (const path of new Set(sites.map((site) => site.path))) {
    const spans = editedSpans(pending.rewriteOf(path)?.edits ?? []);
    const own = sites.filter((site) => site.path === path);
    const searched = await searchFile(edited, project.files.numberOf(path), { ...policy, retireMacros: false });
    for (const { start, rule, reason } of searched.findings) {
      const edit = spans.find((span) => span.start <= start && start < span.end)?.edit;
      const site = edit && own.find((one) => one.start < edit.end && edit.start < one.end);
      if (reason && site?.fix) casts.push({ path, line: site.line, fixId: site.fix.id, rule, reason });
    }
  }
  return casts;
}

function writesCast({ changes }: Fix): boolean {
  return changes.some((change) => change.kind === "replace" && change.text.includes("(void)"));
}
