import picocolors from "picocolors";
import { renderFixes, type Rewrite } from "../edit/render.js";
import type { Finding } from "../model/finding.js";
import type { Migration } from "../model/migration.js";
import { groupBy, rankBy } from "../model/grouping.js";
import { siteExcerpt } from "./excerpt.js";
import { readableHunks } from "./hunks.js";
import { adviceOf } from "./message.js";
import { withPresentPositions } from "./places.js";
import { printable } from "./printable.js";
import { keptOrFixed, type Report } from "./report.js";
import { summary } from "./summary.js";
import { count } from "./wording.js";

type Colors = ReturnType<typeof picocolors.createColors>;

/** When more sites than this share a message, each file gets one line and no source is quoted. */
const MOST_QUOTED = 10;
/** More messages than this that differ only in a name are printed as one. */
const MOST_SIMILAR_MESSAGES = 5;
const LINES_IN_A_ROW = 12;

/** For people: the diff of a dry run, the fixes to be careful with, the kept sites and the summary. */
export function pretty(report: Report): string {
  if (report.statistics) return summary(report);
  const { migration, fixes } = report;
  const colors = picocolors.createColors(report.color);
  const section = (title: string, sites: readonly Finding[]): string => sitesSection(title, sites, migration, colors);
  const sites = keptOrFixed(report, migration.findings).filter(({ fix }) => !fix || fix.caution);
  const listed = withPresentPositions(report, sites);
  const cautioned = listed.filter(({ fix }) => fix);
  return [
    ...(report.written ? [] : renderFixes(migration.files, fixes).map((rewrite) => fileDiff(rewrite, colors))),
    ...(cautioned.length > 0 ? [section("Caution", cautioned)] : []),
    ...rankBy(listed, ({ reason }) => reason?.id).map(([id, sites]) => section(`Kept: ${id}`, sites)),
    summary(report),
  ].join("\n");
}

function fileDiff(rewrite: Rewrite, colors: Colors): string {
  const { file } = rewrite;
  const paint = { " ": String, "-": colors.red, "+": colors.green };
  const lines = [`--- a/${file.path}`, rewrite.deleted ? "+++ /dev/null" : `+++ b/${file.path}`].map((line) =>
    colors.bold(printable(line)),
  );
  for (const hunk of readableHunks(rewrite)) {
    lines.push(
      colors.cyan(`@@ -${hunk.oldStart},${hunk.oldLines} +${rewrite.deleted ? 0 : hunk.newStart},${hunk.newLines} @@`),
    );
    for (const { sign, text } of hunk.lines) lines.push(paint[sign](sign + printable(text)));
  }
  return lines.join("\n") + "\n";
}

function sitesSection(title: string, sites: readonly Finding[], migration: Migration, colors: Colors): string {
  const quoted = (site: Finding): string => `${placeOf(site)}  ${colors.dim(quote(site, migration))}`;
  const paragraph = (message: string, places: readonly string[]): string[] => [
    `  ${printable(message)}`,
    ...places.map((place) => `    ${place}`),
  ];
  const messages = rankBy(sites, (site) => generalMessage(site, migration)).flatMap(([general, similar]) => {
    const byMessage = rankBy(similar, adviceOf);
    if (byMessage.length > MOST_SIMILAR_MESSAGES) return paragraph(general, similar.map(quoted));
    return byMessage.flatMap(([message, alike]) =>
      paragraph(message, alike.length > MOST_QUOTED ? placesByFile(alike) : alike.map(quoted)),
    );
  });
  return [`${colors.bold(colors.yellow(title))} (${count(sites.length, "site")})`, ...messages].join("\n") + "\n";
}

/** A site's message, with NAME for a name that is the site's operand and so shows in its quote. */
function generalMessage(site: Finding, { files }: Migration): string | undefined {
  const operand = /(\w+)\W*$/.exec(
    files.get(site.path)?.text.slice(Math.max(site.start, site.end - 200), site.end) ?? "",
  )?.[1];
  return operand === site.spelling ? adviceOf(site) : adviceOf(site)?.replaceAll(`\`${operand}\``, "`NAME`");
}

function placeOf({ path, line, column }: Finding): string {
  return `${printable(path)}:${line}:${column}`;
}

/** `src/a.cpp:3, 9, 27`, with further lines in rows below. */
function placesByFile(sites: readonly Finding[]): string[] {
  return [...groupBy(sites, ({ path }) => path)].flatMap(([path, inFile]) => {
    const rows: string[] = [];
    for (let index = 0; index < inFile.length; index += LINES_IN_A_ROW) {
      const numbers = inFile.slice(index, index + LINES_IN_A_ROW).map(({ line }) => line);
      rows.push((index === 0 ? `${printable(path)}:` : "    ") + numbers.join(", "));
    }
    return rows;
  });
}

function quote(site: Finding, { files }: Migration): string {
  const file = files.get(site.path);
  return printable(file ? siteExcerpt(file, site) : site.spelling);
}
