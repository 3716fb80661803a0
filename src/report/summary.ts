import picocolors from "picocolors";
import { shellLine } from "../files/shell-line.js";
import type { Finding } from "../model/finding.js";
import { rankBy } from "../model/grouping.js";
import { followUpLines } from "./follow-ups.js";
import { leftAloneLines } from "./left-alone.js";
import { printable } from "./printable.js";
import { changedPaths, countedSites, errorsOf, keptOrFixed, type Report } from "./report.js";
import { retirementLines } from "./retirement-lines.js";
import { type SiteCount, siteCounts, type SiteCounts } from "./site-counts.js";
import { standardLines } from "./standard-lines.js";
import { statisticsLines } from "./statistics.js";
import { verificationLines } from "./verification.js";
import { count, digits, tallyRow } from "./wording.js";

/** From so many sites on, the diff no longer shows at a glance where they are. */
const LARGE_RUN = 100;
const MOST_LARGEST = 4;
const MOST_OPTIONS = 5;

const STYLE_ADVICE = "The project has a .clang-format; --clang-format applies it to the changed lines.";

/** The end of the pretty report, and what goes to standard error beside a machine format. */
export function summary(report: Report): string {
  const { bold } = picocolors.createColors(report.color);
  const fixed = keptOrFixed(report, report.migration.findings).filter(({ fix }) => fix);
  const counts = siteCounts(countedSites(report));
  const kept = counts.reason.reduce((sum, { total }) => sum + total, 0);
  const details = [
    ...remarksWith(report, report.statistics ? [] : counts.option),
    ...failureLines(report, fixed.length),
  ];
  const lines = [
    ...(report.statistics ? statisticsLines(counts, report.color) : tallyLines(report, fixed, counts).map(printable)),
    ...details.map(printable),
    bold(headline(report, fixed.length, kept)),
  ];
  if (!report.written && fixed.length > 0 && report.command.length > 0) {
    lines.push(`Nothing was written. To apply: ${printable(shellLine(report.command))}`);
  }
  return [...lines, ...followUpLines(report).map(printable)].join("\n") + "\n";
}

/** What a reader should know besides the counts. An indented line belongs to the one above it. */
export function remarks(report: Report): string[] {
  return [...remarksWith(report, siteCounts(countedSites(report)).option), ...followUpLines(report)];
}

function remarksWith(report: Report, options: readonly SiteCount[]): string[] {
  const { migration } = report;
  return [
    ...retirementLines(report),
    ...standardLines(report),
    ...options.slice(0, MOST_OPTIONS).map(({ key, total }) => `${key} would unlock ${count(total, "site")}.`),
    ...macroDefinitionLines(report),
    ...cautionLines(report),
    ...(report.verification ? verificationLines(report.verification) : []),
    ...leftAloneLines(migration),
    ...(migration.unmatchedMacros ?? []).map(
      (macro) => `Warning: --macro ${macro} matches no site; --list-macros shows the macros.`,
    ),
    ...(report.hasUnusedStyle ? [STYLE_ADVICE] : []),
  ];
}

function headline(report: Report, fixed: number, kept: number): string {
  const { migration } = report;
  const searched = count(migration.searched, "file");
  if (migration.findings.length === 0) {
    if (errorsOf(report).length > 0) return "No site was found, but the search is incomplete.";
    if (migration.searched > 0)
      return `Nothing to migrate in ${migration.changedLines ? "the changed lines of " : ""}${searched}.`;
    return migration.changedLines
      ? "Nothing to migrate: no C or C++ file to search has new lines."
      : "Nothing to migrate: there is no C or C++ file to search.";
  }
  return `${rewrittenSites(report, fixed)}; ${digits(kept)} kept. Searched ${searched}.`;
}

export function rewrittenSites({ fixes, written }: Report, fixed: number): string {
  if (fixed === 0) return written ? "No site was rewritten" : "No site can be rewritten";
  const sites = `${count(fixed, "site")} in ${count(changedPaths(fixes).length, "file")}`;
  return written ? `Rewrote ${sites}` : `${sites} can be rewritten`;
}

function tallyLines({ migration, written }: Report, fixed: readonly Finding[], counts: SiteCounts): string[] {
  const tally = (title: string, rows: readonly Pick<SiteCount, "key" | "total">[]): string[] =>
    rows.length > 0 ? [title, ...rows.map(({ key, total }) => tallyRow(total, key))] : [];
  const byRule = rankBy(fixed, ({ rule }) => rule).map(([key, sites]) => ({ key, total: sites.length }));
  const largest = [
    ...tally("Largest folders (--statistics shows more):", counts.folder.slice(0, MOST_LARGEST)),
    ...tally("Most used macros:", counts.macro.slice(0, MOST_LARGEST)),
  ];
  return [
    ...(migration.findings.length >= LARGE_RUN ? largest : []),
    ...tally(written ? "Rewritten, by rule:" : "To rewrite, by rule:", byRule),
    ...tally("Kept, by reason:", counts.reason),
  ];
}

function cautionLines({ fixes, verification }: Report): string[] {
  const own = [
    ...new Set(fixes.flatMap(({ caution, keepsSites }) => (caution && keepsSites ? `Caution: ${caution}` : []))),
  ];
  const cautions = fixes.filter((fix) => fix.caution && !fix.keepsSites).length;
  if (cautions === 0) return own;
  const caution = `Caution: in ${count(cautions, "fix")} the attribute acts on compilers for which the old macro was empty.`;
  return verification ? [...own, caution] : [...own, caution, "    --verify holds back those that bring new warnings."];
}

function macroDefinitionLines({ migration, disabledRules = [] }: Report): string[] {
  const sites = migration.findings.filter(({ reason }) => reason?.mayBeHelpedBy === "macro-definition").length;
  if (sites === 0 || !disabledRules.includes("macro-definition")) return [];
  return [
    `--enable macro-definition may help with the ${count(sites, "site")} kept as project-switch:`,
    "    it keeps the macro, and writes the standard attribute in its definition.",
  ];
}

function failureLines(report: Report, fixed: number): string[] {
  const files = new Set(errorsOf(report).map(({ path }) => path)).size;
  if (files === 0) return [];
  const attempted = report.attempted && new Set(report.attempted.map(({ id }) => id));
  const unwritten =
    report.migration.findings.filter(({ fix }) => fix && (attempted?.has(fix.id) ?? true)).length - fixed;
  const cost = report.written && unwritten > 0 ? `, which leaves ${count(unwritten, "site")} pending` : "";
  return [`${count(files, "file")} could not be ${report.written ? "read or written" : "read"}${cost}.`];
}
