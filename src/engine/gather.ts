import { byPath } from "../files/paths.js";
import { remembered } from "../files/remembered.js";
import { plainSpelling } from "../lexer/words.js";
import type { Finding, Fix } from "../model/finding.js";
import type { Migration } from "../model/migration.js";
import type { TreeScan } from "../project/tree-scan.js";
import type { Policy } from "../rule-api/policy.js";
import type { Project } from "../semantics/project.js";
import { sourceOfHeld } from "./held-file.js";
import { leftAlone, licensedFoldersOf, unreadableFiles } from "./left-alone.js";
import type { Retired } from "./retire/retire-macros.js";
import { isToSearch, type Searched } from "./search.js";
import { patternsMatchingNone, selectMacros } from "./select-macros.js";
import type { Settings } from "./settings.js";

/** Joins what was found in each file into one migration. */
export async function gather(
  project: Project,
  scan: TreeScan,
  searched: readonly Searched[],
  policy: Policy,
  settings: Settings,
): Promise<Migration> {
  const { tree } = project;
  const found = selectMacros(withSharedFixes(searched.flatMap(({ findings }) => findings)), settings.macros);
  const retired = policy.retireMacros ? await retire(project, scan, found, policy, settings) : null;
  const findings = retired ? [...found, ...retired.findings].sort((a, b) => byPath(a, b) || a.start - b.start) : found;
  const retirements = retired?.retirements ?? [];
  const names = [...findings.map(({ spelling }) => spelling), ...retirements.map(({ macro }) => macro)];
  const errors = [...tree.errors, ...unreadableFiles(project, scan), ...searched.flatMap(({ error }) => error ?? [])];
  return {
    root: tree.root,
    findings: findings.map(withPlainSpelling),
    files: filesOf(project, searched, retired?.findings ?? []),
    errors: errors.sort(byPath),
    rules: policy.rules,
    toolchain: policy.toolchain,
    languages: (["c++", "c"] as const).filter((language) =>
      searched.some(({ languages }) => languages.includes(language)),
    ),
    searched: tree.files.filter((_, file) => isToSearch(project, file)).length,
    ...leftAlone(project, scan),
    licensedFolders: licensedFoldersOf(project, findings),
    silenced: searched.reduce((sum, { silenced }) => sum + silenced, 0),
    retirements,
    followUps: retired?.followUps.sort((a, b) => byPath(a, b) || a.line - b.line) ?? [],
    keptCasts: retired?.keptCasts ?? [],
    unmatchedMacros: patternsMatchingNone(settings.macros, names),
  };
}

async function retire(
  project: Project,
  scan: TreeScan,
  findings: readonly Finding[],
  policy: Policy,
  settings: Settings,
): Promise<Retired & Pick<Migration, "keptCasts">> {
  const { retireMacros } = await import("./retire/retire-macros.js");
  const { findKeptCasts } = await import("./retire/kept-casts.js");
  const retired = retireMacros(project, findings, policy.rules, settings);
  // Under --macro, the next run reports no cast.
  const keptCasts = settings.macros.length > 0 ? [] : await findKeptCasts(project, scan, findings, policy, settings);
  return { ...retired, keptCasts };
}

/** The files as the search read them, and those that only retiring edits. */
function filesOf({ files }: Project, searched: readonly Searched[], retired: readonly Finding[]): Migration["files"] {
  const sources = new Map(searched.flatMap((one) => one.files).map((file) => [file.path, sourceOfHeld(file)]));
  for (const { path } of retired.flatMap((finding) => [finding, ...(finding.fix?.changes ?? [])])) {
    if (!sources.has(path)) sources.set(path, files.consult(files.numberOf(path)).source);
  }
  return sources;
}

function withPlainSpelling(finding: Finding): Finding {
  const spelling = plainSpelling(finding.spelling);
  return spelling === finding.spelling ? finding : { ...finding, spelling };
}

/** A fix that spans files is found once from each of them. */
function withSharedFixes(findings: readonly Finding[]): Finding[] {
  const fixes = new Map<string, Fix>();
  return findings.map((finding) => {
    if (!finding.fix) return finding;
    const fix = remembered(fixes, finding.fix.id, () => finding.fix);
    return fix === finding.fix ? finding : { ...finding, fix };
  });
}
