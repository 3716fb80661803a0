import picocolors from "picocolors";
import type { Finding } from "../model/finding.js";
import type { Migration, Retirement } from "../model/migration.js";
import { standardName } from "../model/toolchain.js";
import { rankBy } from "./group-by.js";
import { printable } from "./printable.js";
import { changedPaths, errorsOf, type Report } from "./report.js";
import { verificationLines } from "./verification.js";
import { count, digits, shellLine, tallyRow } from "./wording.js";

/** How many of the uses that hold a macro are listed. The JSON report has them all. */
const MOST_HOLDERS = 10;

/** The end of the pretty report, and what goes to standard error beside a machine format. */
export function summary(report: Report): string {
  const { bold } = picocolors.createColors(report.color);
  const { migration } = report;
  const ids = new Set(report.fixes.map((fix) => fix.id));
  const fixed = migration.findings.filter((finding) => finding.fix && ids.has(finding.fix.id));
  const kept = migration.findings.filter((finding) => finding.reason);
  const details = [
    ...tally(report.written ? "Rewritten, by rule:" : "To rewrite, by rule:", fixed, (finding) => finding.rule),
    ...tally("Kept, by reason:", kept, (finding) => finding.reason?.id),
    ...remarks(report),
    ...failureLines(report, migration.findings.length - fixed.length - kept.length),
  ];
  const lines = [...details.map(printable), bold(headline(report, fixed.length, kept.length))];
  if (!report.written && fixed.length > 0 && report.command.length > 0) {
    lines.push(`Nothing was written. To apply: ${printable(shellLine(report.command))}`);
  }
  return lines.join("\n") + "\n";
}

/** What a reader should know besides the counts. An indented line belongs to the one above it. */
export function remarks(report: Report): string[] {
  const { migration } = report;
  return [
    ...retirementLines(migration.retirements, new Set(report.fixes.map((fix) => fix.id)), report.written !== null),
    ...standardLines(migration),
    ...rankBy(migration.findings, (finding) => finding.reason?.unlockedBy).map(
      ([option, sites]) => `${option} would unlock ${count(sites.length, "site")}.`,
    ),
    ...cautionLines(report),
    ...(report.verification ? verificationLines(report.verification) : []),
    ...leftAloneLines(migration),
  ];
}

function headline({ migration, fixes, written }: Report, fixed: number, kept: number): string {
  const searched = count(migration.searched, "file");
  if (migration.findings.length === 0) return `Nothing to migrate in ${searched}.`;
  const sites = `${count(fixed, "site")} in ${count(changedPaths(fixes).length, "file")}`;
  const done = written ? `Rewrote ${sites}` : `${sites} can be rewritten`;
  const none = written ? "No site was rewritten" : "No site can be rewritten";
  return `${fixed > 0 ? done : none}; ${digits(kept)} kept. Searched ${searched}.`;
}

function tally(title: string, findings: readonly Finding[], keyOf: (finding: Finding) => string | undefined): string[] {
  const rows = rankBy(findings, keyOf).map(([key, sites]) => tallyRow(sites.length, key));
  return rows.length > 0 ? [title, ...rows] : [];
}

function retirementLines(retirements: readonly Retirement[], fixIds: ReadonlySet<string>, done: boolean): string[] {
  const names = (list: readonly Retirement[]): string => list.map(({ macro }) => macro).join(", ");
  const retired = retirements.filter(({ fixId }) => fixId !== null && fixIds.has(fixId));
  const inHeaders = retired.filter(({ inHeader }) => inHeader);
  const lines = retirements.filter(({ fixId }) => fixId === null).flatMap(holderLines);
  if (retired.length > 0) lines.push(`${done ? "Retired" : "To retire"}: ${names(retired)}.`);
  if (inHeaders.length > 0) {
    lines.push(`Warning: if a header is public, code outside this tree may still use ${names(inHeaders)}.`);
  }
  return lines;
}

function holderLines({ macro, heldBy }: Retirement): string[] {
  if (heldBy.length === 0) return [`${macro} cannot be retired.`];
  const places = heldBy.slice(0, MOST_HOLDERS).map(({ path, line }) => `    ${path}:${line}`);
  const more = heldBy.length - places.length;
  if (more > 0) places.push(`    and ${digits(more)} more, which --format json lists`);
  return [`${macro} cannot be retired; it is held by ${count(heldBy.length, "use")}:`, ...places];
}

function standardLines({ languages, toolchain }: Migration): string[] {
  const standards = (languages.length > 0 ? languages : (["c++"] as const)).map((language) => {
    const { year, origin } = toolchain.standards[language];
    return `${standardName(language, year)} (${origin === null ? "the default" : `from ${origin}`})`;
  });
  const { fallback } = toolchain.standards["c++"];
  const name = fallback && standardName("c++", fallback.year);
  const warning = `Warning: ${fallback?.origin} builds as ${name} unless told otherwise. If that must still build, pass --std ${name}.`;
  return [`Standard: ${standards.join(", ")}.`, ...(fallback ? [warning] : [])];
}

function cautionLines({ fixes, verification }: Report): string[] {
  const cautions = fixes.filter((fix) => fix.caution).length;
  if (cautions === 0) return [];
  const caution = `Caution: in ${count(cautions, "fix")} the attribute acts on compilers for which the old macro was empty.`;
  return verification ? [caution] : [caution, "    --verify holds back those that bring new warnings."];
}

function leftAloneLines({ exempt, silenced }: Migration): string[] {
  const parts = Object.entries(exempt).flatMap(([kind, files]) => (files > 0 ? count(files, `${kind} file`) : []));
  if (silenced > 0) parts.push(`${count(silenced, "site")} silenced by a comment`);
  return parts.length > 0 ? [`Left alone: ${parts.join(", ")}.`] : [];
}

function failureLines(report: Report, unwritten: number): string[] {
  const files = new Set(errorsOf(report).map(({ path }) => path)).size;
  if (files === 0) return [];
  const cost = report.written && unwritten > 0 ? `, which leaves ${count(unwritten, "site")} pending` : "";
  return [`${count(files, "file")} could not be ${report.written ? "read or written" : "read"}${cost}.`];
}
