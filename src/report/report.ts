import type { Finding, Fix } from "../model/finding.js";
import { fileAt, type Migration } from "../model/migration.js";
import type { Verification } from "../model/verification.js";
import type { WriteResult } from "../engine/write-fixes.js";
import type { FileError } from "../files/user-error.js";
import type { CountedSite } from "./site-counts.js";

/** What a format is given. */
export interface Report {
  readonly migration: Migration;
  /** The fixes that are pending, or after a write, those that were applied. */
  readonly fixes: readonly Fix[];
  /** The fixes that were to be written, when that is not all of them. */
  readonly attempted?: readonly Fix[];
  /** Null for a dry run. */
  readonly written: WriteResult | null;
  /** The command line that applies these fixes, from `stdattr` on. */
  readonly command: readonly string[];
  readonly color: boolean;
  /** What the compiler made of the fixes, if it was asked. */
  readonly verification?: Verification;
  /** What was done about a killed `--verify-with`, before the tree was read. */
  readonly recovered?: readonly FileError[];
  /** About options that have no effect, such as a misnamed stdattr.json. */
  readonly hints?: readonly FileError[];
  readonly overrides?: readonly OverrideInfo[];
  /** The names of the rules that did not run. */
  readonly disabledRules?: readonly string[];
  /** The project has a .clang-format, and the run did not use it. */
  readonly hasUnusedStyle?: boolean;
  /** `--statistics` was given. */
  readonly statistics?: boolean;
}

/** One of the `overrides` of stdattr.json. */
export interface OverrideInfo {
  readonly files: readonly string[];
  /** The standards and compilers that it sets: `c++11`, `gcc-9`. */
  readonly toolchain: readonly string[];
}

/** The files that could not be read or written. */
export function errorsOf({ migration, written }: Report): FileError[] {
  return [...migration.errors, ...(written?.errors ?? [])];
}

/** The files that some fixes edit. */
export function changedPaths(fixes: readonly Fix[]): string[] {
  return [...new Set(fixes.flatMap((fix) => fix.changes.map((change) => change.path)))].sort();
}

/** A finding as `site-counts.ts` counts it. */
export function countedSite({ path, rule, spelling, reason }: Finding): CountedSite {
  return { path, rule, macro: spelling, reason: reason?.id, unlockedBy: reason?.unlockedBy };
}

/** All of a report's sites. The casts that its fixes write count as kept ones, as they will in the next run. */
export function findingsAndKeptCasts(report: Report): Finding[] {
  const { migration } = report;
  const casts = forChosenFixes(report, migration.keptCasts).map(({ path, line, rule, reason }): Finding => {
    // The cast is not in the file yet, so its finding spans the line that will hold it.
    const { start, end } = fileAt(migration, path).line(line);
    return { path, line, column: 1, start, end, rule, spelling: "(void)", fix: null, reason };
  });
  return [...migration.findings, ...casts];
}

export function countedSites(report: Report): CountedSite[] {
  return findingsAndKeptCasts(report).map(countedSite);
}

/** Some sites, less those whose fix is neither pending nor applied: it was turned down, or could not be written. */
export function keptOrFixed({ fixes }: Report, sites: readonly Finding[]): Finding[] {
  const ids = new Set(fixes.map(({ id }) => id));
  return sites.filter(({ fix }) => !fix || ids.has(fix.id));
}

/** Those of some items whose fix is pending, or was applied. */
export function forChosenFixes<T extends { readonly fixId: string | null }>(
  { fixes }: Report,
  items: readonly T[] = [],
): T[] {
  const ids = new Set<string | null>(fixes.map(({ id }) => id));
  return items.filter(({ fixId }) => ids.has(fixId));
}
