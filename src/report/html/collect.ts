import { basename } from "node:path";
import { renderFixes } from "../../edit/render.js";
import { startOf } from "../../model/change.js";
import type { Finding } from "../../model/finding.js";
import { fileAt, type Migration } from "../../model/migration.js";
import { REASONS } from "../../model/reasons.js";
import { standardName } from "../../model/toolchain.js";
import { groupBy } from "../../model/grouping.js";
import { clipped, oneLine } from "../message.js";
import { printable } from "../printable.js";
import { changedPaths, countedSite, errorsOf, findingsAndKeptCasts, keptOrFixed, type Report } from "../report.js";
import { remarks, rewrittenSites } from "../summary.js";
import { diffBlocks, keptBlock } from "./blocks.js";
import { commandPartsOf } from "./command-parts.js";
import type { PageData, PageFile, PageSite, Remark } from "./page-data.js";

const SEARCHED_LINES = 4;
const SEARCHED_LENGTH = 200;

export function pageDataOf(report: Report): PageData {
  const { migration, fixes } = report;
  const fixIndexes = new Map(fixes.map(({ id }, index) => [id, index]));
  const findings = keptOrFixed(report, findingsAndKeptCasts(report));
  const reasonIds = new Set(findings.map(({ reason }) => reason?.id));
  return {
    project: printable(basename(migration.root) || migration.root),
    headline: headlineOf(report, findings),
    written: report.written !== null,
    searchedFiles: migration.searched,
    changedFiles: changedPaths(fixes).length,
    standards: standardsOf(migration),
    remarks: remarksOf(report),
    errors: errorsOf(report).map(({ path, message }) => ({ path: printable(path), message: oneLine(message) })),
    reasons: Object.entries(REASONS).flatMap(([id, { meaning }]) =>
      reasonIds.has(id) ? [[id, meaning] as const] : [],
    ),
    sites: findings.map((finding) => siteOf(finding, migration, fixIndexes)),
    fixes: fixes.map(({ title, why, caution, requires }) => ({
      title: oneLine(title),
      why: oneLine(why),
      caution: caution && oneLine(caution),
      requires: requires?.flatMap((id) => fixIndexes.get(id) ?? []),
    })),
    files: filesOf(report, findings),
    command: commandPartsOf(report, process.cwd()),
  };
}

function headlineOf(report: Report, findings: readonly Finding[]): string {
  if (report.migration.findings.length === 0 && errorsOf(report).length === 0) return "Nothing to migrate";
  return rewrittenSites(report, findings.filter(({ fix }) => fix).length);
}

function standardsOf({ languages, toolchain }: Migration): PageData["standards"] {
  return (languages.length > 0 ? languages : (["c++"] as const)).map((language) => {
    const { year, origin, line, note } = toolchain.standards[language];
    return {
      name: standardName(language, year).toUpperCase(),
      origin: origin && oneLine(`${origin}${line ? `:${line}` : ""}${note ? `: ${note}` : ""}`),
    };
  });
}

/** The summary's remarks, less the standard, which has a place of its own unless parts of the tree override it. */
function remarksOf(report: Report): Remark[] {
  const list: { text: string; details: string[] }[] = [];
  for (const line of remarks(report)) {
    if (line.startsWith(" ")) list.at(-1)?.details.push(oneLine(line));
    else list.push({ text: oneLine(line), details: [] });
  }
  const isOverridden = report.overrides?.some(({ toolchain }) => toolchain.length > 0);
  return list.filter(({ text }) => isOverridden || !text.startsWith("Standard:"));
}

function siteOf(finding: Finding, migration: Migration, fixIndexes: ReadonlyMap<string, number>): PageSite {
  const site = countedSite(finding);
  return {
    ...site,
    path: printable(site.path),
    macro: oneLine(site.macro),
    source: sourceOf(finding, migration),
    ...(finding.fix ? { fix: fixIndexes.get(finding.fix.id) } : { message: oneLine(finding.reason.message) }),
  };
}

function sourceOf({ path, start, fix }: Finding, migration: Migration): string {
  const file = fileAt(migration, path);
  const edited = (fix?.changes.slice(0, SEARCHED_LINES) ?? []).filter((change) => change.path === path).map(startOf);
  const numbers = new Set([start, ...edited].map((offset) => file.lineAt(offset).number));
  const lines = [...numbers].map((number) => {
    const { start, end } = file.line(number);
    return clipped(file.readable(file.slice(start, Math.min(end, start + 4 * SEARCHED_LENGTH))), SEARCHED_LENGTH);
  });
  return oneLine(lines.join(" "));
}

function filesOf({ migration, fixes }: Report, findings: readonly Finding[]): PageFile[] {
  const rewrites = new Map(renderFixes(migration.files, fixes).map((rewrite) => [rewrite.file.path, rewrite]));
  const changes = groupBy(
    fixes.flatMap(({ changes }, fix) => changes.map((change) => ({ path: change.path, offset: startOf(change), fix }))),
    ({ path }) => path,
  );
  const kept = groupBy(
    [...findings.entries()].filter(([, { reason }]) => reason),
    ([, { path }]) => path,
  );
  return [...new Set([...rewrites.keys(), ...kept.keys()])].sort().map((path) => {
    const rewrite = rewrites.get(path);
    const blocks = [
      ...(rewrite ? diffBlocks(rewrite, changes.get(path) ?? []) : []),
      ...(kept.get(path) ?? []).map(([index, site]) => keptBlock(fileAt(migration, path), site, index)),
    ];
    return {
      path: printable(path),
      deleted: rewrite?.deleted ?? false,
      blocks: blocks.sort((a, b) => a.oldStart - b.oldStart),
    };
  });
}
