import picocolors from "picocolors";
import { printable } from "./printable.js";
import type { SiteCount, SiteCounts } from "./site-counts.js";
import { count, digits } from "./wording.js";

type Colors = ReturnType<typeof picocolors.createColors>;

/** The rows are few enough that the tables and the summary fit about one screen. */
const TABLES = [
  { by: "folder", title: "By folder", mostRows: 9 },
  { by: "macro", title: "By macro", mostRows: 6 },
  { by: "rule", title: "By rule", mostRows: 6 },
  { by: "reason", title: "Kept, by reason", mostRows: 6 },
  { by: "option", title: "Kept, by the option that would free them", mostRows: 4 },
] as const;

const NUMBER_WIDTH = 8;
const BAR_WIDTH = 16;

/** The tables of `--statistics`. The label comes last in a row, so that a long path need not be cut. */
export function statisticsLines(counts: SiteCounts, color: boolean): string[] {
  const colors = picocolors.createColors(color);
  return TABLES.flatMap(({ by, title, mostRows }) => {
    if (counts[by].length === 0) return [];
    const hasFixes = by !== "reason" && by !== "option";
    const heading = `${numbers(hasFixes ? "fixable" : "", "kept")}  ${" ".repeat(BAR_WIDTH)}  ${title}`;
    // Options overlap, so the rest of them have no sum.
    const rows = by === "option" ? counts[by].slice(0, mostRows) : largestRows(counts[by], mostRows, by);
    const largest = Math.max(...counts[by].slice(0, mostRows).map(({ total }) => total));
    const lines = rows.map((row) => {
      const columns = numbers(hasFixes ? digits(row.fixable) : "", digits(row.kept));
      // The sum of the rest has no bar, since it could dwarf the rows that it is to be compared with.
      const drawn = counts[by].includes(row) ? bar(row, largest, colors) : " ".repeat(BAR_WIDTH);
      return `${columns}  ${drawn}  ${printable(row.key)}`;
    });
    return [colors.bold(heading), ...lines, ""];
  });
}

/** At most so many rows. The last one sums up those that do not fit. */
function largestRows(rows: readonly SiteCount[], most: number, noun: string): readonly SiteCount[] {
  if (rows.length <= most) return rows;
  const rest = rows.slice(most - 1);
  const sum = (field: "fixable" | "kept" | "total"): number => rest.reduce((sites, row) => sites + row[field], 0);
  const key = `(${count(rest.length, `other ${noun}`)})`;
  return [...rows.slice(0, most - 1), { key, fixable: sum("fixable"), kept: sum("kept"), total: sum("total") }];
}

function numbers(fixable: string, kept: string): string {
  return fixable.padStart(NUMBER_WIDTH) + kept.padStart(NUMBER_WIDTH);
}

/** Solid for the fixable sites and shaded for the kept ones, so that it reads without colour too. */
function bar({ fixable, total }: SiteCount, largest: number, { green, yellow }: Colors): string {
  const length = Math.max(1, Math.round((BAR_WIDTH * total) / largest));
  const solid = Math.round((length * fixable) / total);
  return green("█".repeat(solid)) + yellow("░".repeat(length - solid)) + " ".repeat(BAR_WIDTH - length);
}
