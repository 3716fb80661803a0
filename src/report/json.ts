import { treePath } from "../files/paths.js";
import { standaloneEdits } from "../edit/standalone.js";
import type { Edit } from "../model/change.js";
import { deletedPaths, type Finding, type Fix, fixesOf, type Reason } from "../model/finding.js";
import { fileAt } from "../model/migration.js";
import { type Language, standardName } from "../model/toolchain.js";
import type { SourceFile } from "../files/source-file.js";
import { followUpMessage, followUpsOf } from "./follow-ups.js";
import type { JsonEdit, JsonFinding, JsonFix, JsonReason, JsonReport, JsonSummary } from "./json-report.js";
import { changedPaths, countedSites, errorsOf, forChosenFixes, type Report } from "./report.js";
import { siteCounts } from "./site-counts.js";
import { outcomeCounts } from "./verification.js";

export function json(report: Report): string {
  return JSON.stringify(jsonReport(report, process.cwd()), null, 2) + "\n";
}

export function jsonReport(report: Report, cwd: string): JsonReport {
  const { migration, written, verification } = report;
  const edits = standaloneEdits(migration.files, fixesOf(migration.findings));
  const applied = new Set(written?.applied.map((fix) => fix.id));
  const describe = (fix: Fix): JsonFix => ({
    id: fix.id,
    title: fix.title,
    why: fix.why,
    ...(fix.caution && { caution: fix.caution }),
    ...(fix.requires && { requires: fix.requires }),
    applied: applied.has(fix.id),
    ...(verification && { outcome: verification.outcomes.get(fix.id) }),
    edits: (edits.get(fix) ?? []).map((edit) => jsonEdit(edit, fileAt(migration, edit.path))),
    ...(deletedPaths([fix]).length > 0 && { deletes: deletedPaths([fix]) }),
  });
  return {
    version: 1,
    root: treePath(cwd, migration.root) || ".",
    findings: migration.findings.map((finding) => jsonFinding(finding, fileAt(migration, finding.path), describe)),
    errors: errorsOf(report),
    notes: [...(report.recovered ?? []), ...(report.hints ?? []), ...(written?.notes ?? [])],
    written: written?.written ?? null,
    retirements: migration.retirements,
    followUps: followUpsOf(report).map((followUp) => ({
      ...followUp,
      message: followUpMessage(followUp, ({ path, line }) => `${path}:${line}`),
    })),
    keptCasts: forChosenFixes(report, migration.keptCasts).map((cast) => ({
      ...cast,
      reason: jsonReason(cast.reason),
    })),
    vendoredFolders: migration.vendoredFolders ?? [],
    licensedFolders: migration.licensedFolders ?? [],
    unmatchedMacros: migration.unmatchedMacros ?? [],
    verification: verification ? { ...verification, outcomes: outcomeCounts(verification) } : null,
    summary: jsonSummary(report),
    ...(report.statistics && { statistics: siteCounts(countedSites(report)) }),
  };
}

function jsonFinding(finding: Finding, file: SourceFile, describe: (fix: Fix) => JsonFix): JsonFinding {
  const { path, line, column, rule, spelling } = finding;
  const end = file.position(finding.end);
  const site = { path, line, column, endLine: end.line, endColumn: end.column, rule, spelling };
  if (finding.fix) return { ...site, fix: describe(finding.fix), reason: null };
  return { ...site, fix: null, reason: jsonReason(finding.reason) };
}

function jsonReason({ id, message, unlockedBy }: Reason): JsonReason {
  return { id, message, ...(unlockedBy && { unlockedBy }) };
}

function jsonEdit({ path, start, end, text }: Edit, file: SourceFile): JsonEdit {
  const edit = { path, start: file.byteOffset(start), end: file.byteOffset(end), text: file.readable(text) };
  if (file.encoding === "utf-8") return edit;
  return { ...edit, encoding: file.encoding === "legacy" ? "latin1" : file.encoding };
}

function jsonSummary(report: Report): JsonSummary {
  const { findings, silenced, searched, exempt, rules, toolchain } = report.migration;
  const fixable = findings.filter((finding) => finding.fix).length;
  const standard = (language: Language) => {
    const { year, origin, line, note } = toolchain.standards[language];
    return { name: standardName(language, year), origin, ...(line && { line }), ...(note && { note }) };
  };
  return {
    sites: { fixable, kept: countedSites(report).length - fixable, silenced },
    files: {
      searched,
      changed: changedPaths(report.fixes).length,
      deleted: deletedPaths(report.fixes).length,
      template: 0,
      unknownExtension: 0,
      binary: 0,
      ...exempt,
    },
    rules: rules.map((rule) => rule.name),
    standards: { "c++": standard("c++"), c: standard("c") },
  };
}
