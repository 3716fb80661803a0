import { findingsAndKeptCasts } from "./kept-casts.js";
import type { Section } from "./markdown-sections.js";
import { folded, tableCode } from "./markdown-text.js";
import { countedSite, type Report } from "./report.js";
import { type SiteCount, siteCounts } from "./site-counts.js";
import { count, digits } from "./wording.js";

/** Further rows go into a fold. */
const ROWS_IN_VIEW = 20;

/** The sites by folder, largest first. The amount is a number of rows; one more adds up those that do not fit. */
export function foldersSection(report: Report, prefix: string): Section {
  const { fixes, written } = report;
  const chosen = new Set(fixes.map(({ id }) => id));
  const sites = findingsAndKeptCasts(report)
    .filter(({ fix }) => !fix || chosen.has(fix.id))
    .map(countedSite);
  const folders = siteCounts(sites.map((site) => ({ ...site, path: prefix + site.path }))).folder;
  const head = [`| Folder | ${written ? "Rewritten" : "To rewrite"} | Kept |`, "| :-- | --: | --: |"];
  const table = (rows: readonly string[]): string => [...head, ...rows].join("\n");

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

function row(label: string, counts: readonly SiteCount[]): string {
  const sum = (kind: "fixable" | "kept"): string => digits(counts.reduce((total, one) => total + one[kind], 0));
  return `| ${label} | ${sum("fixable")} | ${sum("kept")} |`;
}
