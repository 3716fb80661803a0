import type { Finding } from "../finding/finding.js";
import { rankBy } from "./group-by.js";
import { changesSection, errorsSection, keptSection, remarksSection, type Section } from "./markdown-sections.js";
import { code, fenced } from "./markdown-text.js";
import { changedPaths, type Report } from "./report.js";
import { repositoryPrefix } from "./repository-path.js";
import { count, digits, shellLine } from "./wording.js";

/** A workflow finds its own comment by this first line. */
const MARKER = "<!-- stdattr-report -->";
/** A comment holds 65,536 characters. Counting bytes is safe however a service counts those. */
const MOST_BYTES = 65_000;
const LONGEST_COMMAND = 2000;

/** A report for a pull-request comment or a job summary. */
export function markdown(report: Report): string {
  const prefix = repositoryPrefix(report.migration.root);
  const opening = [MARKER, ...totals(report)].join("\n\n");
  const closing = howToApply(report);
  const sections = [remarksSection, errorsSection, changesSection, keptSection].map((section) =>
    section(report, prefix),
  );
  const body = fitted(sections, MOST_BYTES - Buffer.byteLength(opening + closing));
  return `${[opening, ...body, closing].filter(Boolean).join("\n\n")}\n`;
}

function totals({ migration, fixes, written }: Report): string[] {
  const chosen = new Set(fixes);
  const isRewritten = ({ fix }: Finding): boolean => fix !== null && chosen.has(fix);
  const isKept = ({ reason }: Finding): boolean => reason !== null;
  const rewritten = migration.findings.filter(isRewritten).length;
  const kept = migration.findings.filter(isKept).length;
  const files = changedPaths(fixes).length;

  const verb = written ? "rewritten" : "to rewrite";
  const headline = rewritten > 0 ? `${count(rewritten, "site")} ${verb} in ${count(files, "file")}` : `nothing ${verb}`;
  const rows = rankBy(migration.findings, ({ rule }) => rule).map(
    ([rule, own]) =>
      `| ${code(rule)} | ${digits(own.filter(isRewritten).length)} | ${digits(own.filter(isKept).length)} |`,
  );
  const table = [`| Rule | ${written ? "Rewritten" : "To rewrite"} | Kept |`, "| :-- | --: | --: |", ...rows];
  return [
    `## stdattr: ${headline}${kept > 0 ? `, ${digits(kept)} kept` : ""}`,
    ...(rows.length > 0 ? [table.join("\n")] : []),
  ];
}

function howToApply({ fixes, written, command }: Report): string {
  if (written || fixes.length === 0) return "";
  const line = shellLine(command);
  const how = line.length > LONGEST_COMMAND ? "Run the same command with `--write`." : fenced("sh", [line]);
  return `### Apply the fixes\n\n${how}`;
}

/** The sections get equal shares of the room, and what a short one does not need goes to the longer ones. */
function fitted(sections: readonly Section[], bytes: number): string[] {
  const texts = new Map(
    sections.filter(({ whole }) => whole > 0).map((section) => [section, longestWithin(section, bytes)]),
  );
  const shortestFirst = [...texts].sort(([, a], [, b]) => a.length - b.length);
  let room = bytes;
  shortestFirst.forEach(([section], index) => {
    const text = longestWithin(section, room / (shortestFirst.length - index));
    texts.set(section, text);
    room -= Buffer.byteLength(text);
  });
  return [...texts.values()];
}

function longestWithin({ whole, render }: Section, bytes: number): string {
  let fits = 0;
  // Each unit of an amount takes a byte at least.
  let tooMuch = Math.min(whole, Math.floor(bytes)) + 1;
  for (let amount = tooMuch - 1; amount > fits; amount = (fits + tooMuch) >> 1) {
    if (Buffer.byteLength(render(amount)) <= bytes) fits = amount;
    else tooMuch = amount;
  }
  return render(fits);
}
