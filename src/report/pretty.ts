import picocolors from "picocolors";
import { renderFixes, type Rewrite } from "../edit/render.js";
import type { Finding } from "../model/finding.js";
import type { Migration } from "../model/migration.js";
import { groupBy, rankBy } from "./group-by.js";
import { hunksOf } from "./hunks.js";
import { printable } from "./printable.js";
import type { Report } from "./report.js";
import { summary } from "./summary.js";
import { count } from "./wording.js";

type Colors = ReturnType<typeof picocolors.createColors>;

/** When more sites than this share a message, each file gets one line and no source is quoted. */
const MOST_QUOTED = 10;
const QUOTE_LENGTH = 80;
const LINES_IN_A_ROW = 12;

/** For people: the diff of a dry run, the fixes to be careful with, the kept sites and the summary. */
export function pretty(report: Report): string {
  const { migration, fixes } = report;
  const colors = picocolors.createColors(report.color);
  const section = (title: string, sites: readonly Finding[]): string => sitesSection(title, sites, migration, colors);
  const ids = new Set(fixes.map((fix) => fix.id));
  const cautioned = migration.findings.filter(({ fix }) => fix?.caution && ids.has(fix.id));
  return [
    ...(report.written ? [] : renderFixes(migration.files, fixes).map((rewrite) => fileDiff(rewrite, colors))),
    ...(cautioned.length > 0 ? [section("Caution", cautioned)] : []),
    ...rankBy(migration.findings, ({ reason }) => reason?.id).map(([id, sites]) => section(`Kept: ${id}`, sites)),
    summary(report),
  ].join("\n");
}

function fileDiff(rewrite: Rewrite, colors: Colors): string {
  const { file } = rewrite;
  const paint = { " ": String, "-": colors.red, "+": colors.green };
  const lines = [`--- a/${file.path}`, `+++ b/${file.path}`].map((line) => colors.bold(printable(line)));
  for (const hunk of hunksOf(rewrite, { reader: "person" })) {
    lines.push(colors.cyan(`@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`));
    for (const { sign, text } of hunk.lines) {
      lines.push(paint[sign](sign + printable(file.readable(text.replace(/\r?\n$|\r$/, "")))));
    }
  }
  return lines.join("\n") + "\n";
}

function sitesSection(title: string, sites: readonly Finding[], migration: Migration, colors: Colors): string {
  const messages = rankBy(sites, ({ reason, fix }) => reason?.message ?? fix?.caution).flatMap(([message, alike]) => {
    const places =
      alike.length > MOST_QUOTED
        ? placesByFile(alike)
        : alike.map((site) => `${placeOf(site)}  ${colors.dim(quote(site, migration))}`);
    return [`  ${printable(message)}`, ...places.map((place) => `    ${place}`)];
  });
  return [`${colors.bold(colors.yellow(title))} (${count(sites.length, "site")})`, ...messages].join("\n") + "\n";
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

/** The site's line, or the part of a long line that starts at the site. */
function quote(site: Finding, { files }: Migration): string {
  const file = files.get(site.path);
  if (!file) return printable(site.spelling);
  const line = file.lineAt(site.start);
  const start = site.start - line.start < QUOTE_LENGTH / 2 ? line.start : site.start;
  const text = file
    .readable(file.text.slice(start, Math.min(line.end, start + 4 * QUOTE_LENGTH)))
    .replace(/[ \t]+/g, " ")
    .trim();
  return printable(text.length > QUOTE_LENGTH ? `${text.slice(0, QUOTE_LENGTH)}...` : text);
}
