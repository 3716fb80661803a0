import { renderFixes } from "../edit/render.js";
import type { Finding } from "../model/finding.js";
import { rankBy } from "../model/grouping.js";
import { readableHunks } from "./hunks.js";
import { code, fenced, folded, htmlCode, prose } from "./markdown-text.js";
import { adviceOf, clipped, oneLine } from "./message.js";
import { errorsOf, findingsAndKeptCasts, keptOrFixed, type Report } from "./report.js";
import { remarks } from "./summary.js";
import { count, digits } from "./wording.js";

/** A part of the Markdown report that can be cut short. It then says what it left out. */
export interface Section {
  /** The amount at which nothing is left out; 0 for a section with nothing to say. Each unit takes a byte at least. */
  readonly whole: number;
  render(amount: number): string;
}

/** So that one generated line cannot take the room of a hundred files. */
const LONGEST_LINE = 400;

/** The standard, cautions, and what was left alone. The amount is a number of lines. */
export function remarksSection(report: Report): Section {
  const items = remarks(report).map((line) => `${line.startsWith(" ") ? "  " : ""}- ${prose(oneLine(line))}`);
  return {
    whole: items.length,
    render: (amount) => items.slice(0, amount).join("\n") + leftOut(items.length - amount, "remark"),
  };
}

/** A folded diff for each file. The amount is a number of lines. */
export function changesSection({ migration, fixes }: Report, prefix: string): Section {
  const diffs = renderFixes(migration.files, fixes).map((rewrite) => {
    const lines = readableHunks(rewrite).flatMap((hunk) => [
      `@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`,
      ...hunk.lines.map(({ sign, text }) => sign + text),
    ]);
    const tally = (sign: string): string => digits(lines.filter((line) => line.startsWith(sign)).length);
    const extent = rewrite.deleted ? `deleted, −${tally("-")}` : `+${tally("+")} −${tally("-")}`;
    return { lines, summary: `${htmlCode(prefix + rewrite.file.path)} ${extent}` };
  });

  return {
    whole: diffs.reduce((sum, { lines }) => sum + lines.length, 0),
    render(amount) {
      const folds: string[] = [];
      let room = amount;
      for (const { lines, summary } of diffs) {
        // A part of a file is shown only where there would be nothing to see otherwise.
        if (room === 0 || (lines.length > room && folds.length > 0)) break;
        const shown = lines.slice(0, room).map((line) => clipped(line, LONGEST_LINE));
        folds.push(folded(summary, fenced("diff", shown) + leftOut(lines.length - shown.length, "more line")));
        room -= shown.length;
      }
      const rest = leftOut(
        diffs.length - folds.length,
        "file",
        " `--format diff` prints the whole patch, and `--format html` a page to browse.",
      );
      return ["### Changes", ...folds].join("\n\n") + rest;
    },
  };
}

/** The fixes whose attribute now acts on more compilers, in a fold for each rule. */
export function cautionsSection(report: Report, prefix: string): Section {
  const cautioned = keptOrFixed(report, report.migration.findings).filter(({ fix }) => fix?.caution);
  const byRule = rankBy(cautioned, ({ rule }) => rule);
  return sitesSection("Cautions", byRule, prefix);
}

/** A fold for each reason, the commonest first. */
export function keptSection(report: Report, prefix: string): Section {
  const byReason = rankBy(findingsAndKeptCasts(report), ({ reason }) => reason?.id);
  return sitesSection("Kept sites", byReason, prefix);
}

/** The amount is a number of sites for each fold, so that a rare reason is not crowded out. */
function sitesSection(title: string, groups: readonly [string, Finding[]][], prefix: string): Section {
  const place = ({ path, line, spelling }: Finding): string =>
    `  - ${code(`${prefix}${path}:${line}`)} ${code(oneLine(spelling))}`;

  return {
    whole: groups[0]?.[1].length ?? 0,
    render(amount) {
      const folds = groups.map(([name, sites]) => {
        const shown = sites.slice(0, amount);
        const byMessage = rankBy(shown, adviceOf);
        const items = byMessage.flatMap(([message, alike]) => [`- ${prose(oneLine(message))}`, ...alike.map(place)]);
        const rest = leftOut(sites.length - shown.length, "site", " `--format json` lists them all.");
        return folded(`${htmlCode(name)} ${count(sites.length, "site")}`, (items.join("\n") + rest).trimStart());
      });
      return [`### ${title}`, ...folds].join("\n\n");
    },
  };
}

/** The amount is a number of errors. */
export function errorsSection(report: Report, prefix: string): Section {
  const errors = errorsOf(report);
  return {
    whole: errors.length,
    render(amount) {
      const items = errors
        .slice(0, amount)
        .map(({ path, message }) => `\n- ${code(prefix + path)}: ${prose(oneLine(message))}`);
      return `### Errors\n${items.join("")}${leftOut(errors.length - items.length, "error")}`;
    },
  };
}

function leftOut(number: number, noun: string, advice = ""): string {
  return number === 0 ? "" : `\n\n_Left out to fit one comment: ${count(number, noun)}._${advice}`;
}
