import type { Finding } from "../model/finding.js";
import { fileAt } from "../model/migration.js";
import { forChosenFixes, type Report } from "./report.js";

/**
 * The findings, and a kept one for each cast that its fixes write, so that a format which lists kept sites agrees
 * with the summary's count. The cast is not in the file yet, so its finding spans the line that will hold it.
 */
export function findingsAndKeptCasts(report: Report): Finding[] {
  const { migration } = report;
  const casts = forChosenFixes(report, migration.keptCasts).map(({ path, line, rule, reason }): Finding => {
    const { start, end } = fileAt(migration, path).line(line);
    return { path, line, column: 1, start, end, rule, spelling: "(void)", fix: null, reason };
  });
  return [...migration.findings, ...casts];
}
