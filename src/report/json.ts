import { relative, sep } from "node:path";
import { standaloneEdits } from "../edit/standalone.js";
import type { Edit } from "../model/change.js";
import { type Finding, type Fix, fixesOf } from "../model/finding.js";
import type { Migration } from "../model/migration.js";
import { type Language, standardName } from "../model/toolchain.js";
import type { SourceFile } from "../files/source-file.js";
import type { JsonEdit, JsonFinding, JsonFix, JsonReport, JsonSummary } from "./json-report.js";
import { changedPaths, errorsOf, type Report } from "./report.js";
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
  });
  return {
    version: 1,
    root: relative(cwd, migration.root).replaceAll(sep, "/") || ".",
    findings: migration.findings.map((finding) => jsonFinding(finding, fileAt(migration, finding.path), describe)),
    errors: errorsOf(report),
    notes: [...(report.recovered ?? []), ...(written?.notes ?? [])],
    written: written?.written ?? null,
    retirements: migration.retirements,
    verification: verification ? { ...verification, outcomes: outcomeCounts(verification) } : null,
    summary: jsonSummary(report),
  };
}

function fileAt(migration: Migration, path: string): SourceFile {
  const file = migration.files.get(path);
  if (!file) throw new Error(`the migration lacks the file ${path}`);
  return file;
}

function jsonFinding(finding: Finding, file: SourceFile, describe: (fix: Fix) => JsonFix): JsonFinding {
  const { path, line, column, rule, spelling } = finding;
  const end = file.position(finding.end);
  const site = { path, line, column, endLine: end.line, endColumn: end.column, rule, spelling };
  if (finding.fix) return { ...site, fix: describe(finding.fix), reason: null };
  const { id, message, unlockedBy } = finding.reason;
  return { ...site, fix: null, reason: { id, message, ...(unlockedBy && { unlockedBy }) } };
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
    const { year, origin } = toolchain.standards[language];
    return { name: standardName(language, year), origin };
  };
  return {
    sites: { fixable, kept: findings.length - fixable, silenced },
    files: { searched, changed: changedPaths(report.fixes).length, ...exempt },
    rules: rules.map((rule) => rule.name),
    standards: { "c++": standard("c++"), c: standard("c") },
  };
}
