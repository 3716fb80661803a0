import { offerPrepared } from "../edit/prepared.js";
import type { Finding, Fix } from "../model/finding.js";
import type { Migration } from "../model/migration.js";
import type { ScanResult } from "../project/scan-files.js";
import type { Project } from "../semantics/project.js";
import type { Policy } from "../sites/context.js";
import { SourceFile } from "../files/source-file.js";
import type { Exemption } from "../files/tree.js";
import { withGrammar } from "../parser/grammar.js";
import { isToSearch, type Searched } from "./search.js";

/** Joins what was found in each file into one migration. */
export async function gather(
  project: Project,
  scans: readonly ScanResult[],
  searched: readonly Searched[],
  policy: Policy,
): Promise<Migration> {
  const { tree } = project;
  const found = withSharedFixes(searched.flatMap(({ findings }) => findings));
  const retire = policy.retireMacros ? (await import("./retire.js")).retireMacros : null;
  const retired = retire && (await withGrammar(() => retire(project, found, policy.rules)));
  const sources = searched.flatMap(sourcesOf);
  const entries = tree.files.map((_, file) => project.files.entry(file));
  const countOf = (wanted: Exemption): number => entries.filter(({ exemption }) => exemption === wanted).length;
  const unreadable = scans
    .flatMap((scan) => scan.unreadable)
    .flatMap(([file, message]) => {
      const { path, exemption, unchanged } = project.files.entry(file);
      return exemption === null && !unchanged ? [{ path, message }] : [];
    });
  return {
    root: tree.root,
    findings: retired ? [...found, ...retired.findings].sort((a, b) => byPath(a, b) || a.start - b.start) : found,
    files: new Map([...(retired?.files ?? []), ...sources].map((source) => [source.path, source])),
    errors: [...tree.errors, ...unreadable, ...searched.flatMap(({ error }) => error ?? [])].sort(byPath),
    rules: policy.rules,
    toolchain: policy.toolchain,
    languages: (["c++", "c"] as const).filter((language) =>
      searched.some(({ languages }) => languages.includes(language)),
    ),
    searched: entries.filter((_, file) => isToSearch(project, file)).length,
    exempt: { excluded: countOf("excluded"), vendored: countOf("vendored"), generated: countOf("generated") },
    silenced: searched.reduce((sum, { silenced }) => sum + silenced, 0),
    retirements: retired?.retirements ?? [],
  };
}

function sourcesOf({ bytes, prepared }: Searched): SourceFile[] {
  const sources = bytes.map(
    ([path, { buffer, byteOffset, length }]) => new SourceFile(path, Buffer.from(buffer, byteOffset, length)),
  );
  if (sources[0] && prepared) offerPrepared(sources[0], prepared);
  return sources;
}

function byPath(a: { path: string }, b: { path: string }): number {
  return Number(a.path > b.path) - Number(a.path < b.path);
}

/** A fix that spans files is found once from each of them. */
function withSharedFixes(findings: readonly Finding[]): Finding[] {
  const fixes = new Map<string, Fix>();
  return findings.map((finding) => {
    if (!finding.fix) return finding;
    const fix = fixes.get(finding.fix.id) ?? finding.fix;
    fixes.set(fix.id, fix);
    return fix === finding.fix ? finding : { ...finding, fix };
  });
}
