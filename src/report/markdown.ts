import { repositoryPrefix } from "../files/git-folders.js";
import { shellLine } from "../files/shell-line.js";
import { foldersSection, tableByRule } from "./markdown-tables.js";
import {
  cautionsSection,
  changesSection,
  errorsSection,
  keptSection,
  remarksSection,
  type Section,
} from "./markdown-sections.js";
import { fenced } from "./markdown-text.js";
import { changedPaths, errorsOf, findingsAndKeptCasts, keptOrFixed, type Report } from "./report.js";
import { count, digits } from "./wording.js";

/** A workflow finds its own comment by this first line. */
const MARKER = "<!-- stdattr-report -->";
/** A comment holds 65,536 characters. Counting bytes is safe however a service counts those. */
const MOST_BYTES = 65_000;
const FOLDERS_SHARE = 3 / 4;
const LONGEST_COMMAND = 2000;

/** A report for a pull-request comment or a job summary. */
export function markdown(report: Report): string {
  const prefix = repositoryPrefix(report.migration.root);
  const title = [MARKER, headline(report)];
  const byRule = tableByRule(report);
  const closing = howToApply(report);
  const sections = [remarksSection, errorsSection, changesSection, cautionsSection, keptSection]
    .map((section) => section(report, prefix))
    .filter(({ whole }) => whole > 0);

  if (sections.every(({ whole }) => whole <= MOST_BYTES)) {
    const complete = paragraphs([...title, byRule, ...sections.map(({ whole, render }) => render(whole)), closing]);
    if (Buffer.byteLength(complete) <= MOST_BYTES) return complete;
  }
  // The diffs that fit are those of the first few files, so only the counts can show where the rest lies.
  const opening = [...title, longestWithin(foldersSection(report, prefix), MOST_BYTES * FOLDERS_SHARE), byRule];
  const body = fitted(sections, MOST_BYTES - Buffer.byteLength(paragraphs([...opening, closing])));
  return paragraphs([...opening, ...body, closing]);
}

function paragraphs(texts: readonly string[]): string {
  return `${texts.filter(Boolean).join("\n\n")}\n`;
}

function headline(report: Report): string {
  const sites = keptOrFixed(report, findingsAndKeptCasts(report));
  const rewritten = sites.filter(({ fix }) => fix).length;
  const kept = sites.length - rewritten;
  const errors = errorsOf(report).length;
  const verb = report.written ? "rewritten" : "to rewrite";
  const files = count(changedPaths(report.fixes).length, "file");
  const parts = [rewritten > 0 ? `${count(rewritten, "site")} ${verb} in ${files}` : `nothing ${verb}`];
  if (kept > 0) parts.push(`${digits(kept)} kept`);
  if (errors > 0) parts.push(count(errors, "error"));
  return `## stdattr: ${parts.join(", ")}`;
}

function howToApply({ fixes, written, command }: Report): string {
  if (written || fixes.length === 0) return "";
  const line = shellLine(command);
  const how = line.length > LONGEST_COMMAND ? "Run the same command with `--write`." : fenced("sh", [line]);
  return `### Apply the fixes\n\n${how}`;
}

/** The sections get equal shares of the room, and what a short one does not need goes to the longer ones. */
function fitted(sections: readonly Section[], bytes: number): string[] {
  const texts = new Map(sections.map((section) => [section, longestWithin(section, bytes)]));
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
  let tooMuch = Math.min(whole, Math.floor(bytes)) + 1;
  for (let amount = tooMuch - 1; amount > fits; amount = (fits + tooMuch) >> 1) {
    if (Buffer.byteLength(render(amount)) <= bytes) fits = amount;
    else tooMuch = amount;
  }
  return render(fits);
}
