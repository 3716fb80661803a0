import { rankBy } from "../model/grouping.js";
import type { Section } from "./markdown-sections.js";
import { code, folded, tableCode } from "./markdown-text.js";
import { countedSite, findingsAndKeptCasts, keptOrFixed, type Report } from "./report.js";
import { countBy, type SiteCount, siteCounts } from "./site-counts.js";
import { count, digits } from "./wording.js";

/** Further rows go into a fold. */
const ROWS_IN_VIEW = 20;

/** The sites by folder, largest first. The amount is a number of rows; one more adds up those that do not fit. */
export function foldersSection(report: Report, prefix: string): Section {
  const sites = keptOrFixed(report, findingsAndKeptCasts(report)).map(countedSite);
  const folders = siteCounts(sites.map((site) => ({ ...site, path: prefix + site.path }))).folder;
  const table = (rows: readonly string[]): string => countsTable("Folder", rows, report);

  return {
    whole: folders.length,
    render(amount) {
      if (folders.length === 0) return "";
      const rows = folders.slice(0, amount).map((folder) => row(tableCode(folder.key), [folder]));
      const rest = folders.slice(amount);
      if (rest.length > 0) rows.push(row(`_${count(rest.length, "other folder")}_`, rest));
      if (rows.length <= ROWS_IN_VIEW) return table(rows);
      const more = folded(count(folders.length - ROWS_IN_VIEW, "more folder"), table(rows.slice(ROWS_IN_VIEW)));
      return `${table(rows.slice(0, ROWS_IN_VIEW))}\n\n${more}`;
    },
  };
}

/** The sites by rule, largest first. */
export function tableByRule(report: Report): string {
  const rows = rankBy(findingsAndKeptCasts(report), ({ rule }) => rule).map(([rule, sites]) => {
    const counts = countBy(keptOrFixed(report, sites).map(countedSite), () => rule);
    return row(code(rule), counts);
  });
  return rows.length > 0 ? countsTable("Rule", rows, report) : "";
}

function countsTable(title: string, rows: readonly string[], { written }: Report): string {
  return [`| ${title} | ${written ? "Rewritten" : "To rewrite"} | Kept |`, "| :-- | --: | --: |", ...rows].join("\n");
}

function row(label: string, counts: readonly SiteCount[]): string {
  const sum = (kind: "fixable" | "kept"): string => digits(counts.reduce((total, one) => total + one[kind], 0));
  return `| ${label} | ${sum("fixable")} | ${sum("kept")} |`;
}
