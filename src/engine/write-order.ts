import { remembered } from "../files/remembered.js";
import { deletedPaths, type Fix, withRequired } from "../model/finding.js";
import { groupBy } from "../model/grouping.js";
import { Partition } from "../rule-api/partition.js";

/** One replacement of one file. */
export interface WriteStep {
  readonly path: string;
  /** Null for all of the file's fixes. Else the file is written again later, and takes only these for now. */
  readonly only: readonly Fix[] | null;
}

/** The files that a fix edits, in the order in which they must be written. */
export function pathsOf(fix: Fix): string[] {
  return [...new Set(fix.changes.map((change) => change.path))];
}

/** Splits fixes into groups that share no file and need nothing of one another. */
export function independentGroups(fixes: readonly Fix[]): Fix[][] {
  const groups = new Partition<Fix | string>();
  for (const fix of fixes) {
    for (const path of pathsOf(fix)) groups.join(fix, `file ${path}`);
    for (const id of [fix.id, ...(fix.requires ?? [])]) groups.join(fix, `fix ${id}`);
  }
  return [...groupBy(fixes, (fix) => groups.groupOf(fix)).values()];
}

/**
 * An order of writes that can stop anywhere: each fix reaches its files in its own order, and after the fixes that it
 * requires. A file is written once, unless the fixes disagree on the order. That happens when a header must take an
 * attribute before a source file does, and may lose the macro's definition only after it.
 */
export function writeSteps(fixes: readonly Fix[]): WriteStep[] {
  // A file that is to be deleted stays whole until then, so that the next run can complete a stopped one.
  const deleted = new Set(deletedPaths(fixes));
  const deletes = (fix: Fix, path: string): boolean => deletedPaths([fix]).includes(path);
  const pathsToWrite = (fix: Fix): string[] => pathsOf(fix).filter((path) => !deleted.has(path) || deletes(fix, path));
  const required = allRequired(fixes);
  const unwritten = new Map(fixes.map((fix) => [fix, new Set(pathsToWrite(fix))]));
  const pending = new Map<string, Fix[]>();
  for (const [fix, paths] of unwritten) for (const path of paths) remembered(pending, path, () => []).push(fix);
  const steps: WriteStep[] = [];

  const pathsLeft = (fix: Fix): ReadonlySet<string> => unwritten.get(fix) ?? new Set();
  const endsWith = (fix: Fix, path: string): boolean => pathsLeft(fix).size === Number(pathsLeft(fix).has(path));
  function isDue(fix: Fix, path: string): boolean {
    const [next] = pathsLeft(fix);
    if (next !== path) return false;
    for (const other of required.get(fix) ?? []) if (!endsWith(other, path)) return false;
    return true;
  }
  const isWaiting = (fix: Fix, path: string): boolean => pathsLeft(fix).has(path) && !isDue(fix, path);
  /** As when a file can lose an `#include` only after every file has lost its uses, this one too. */
  const waitsOnItself = (path: string, here: readonly Fix[]): boolean =>
    here.some((fix) => required.has(fix) && here.some((other) => required.get(fix)?.has(other) && isDue(other, path)));

  function write(path: string, only: readonly Fix[] | null): void {
    for (const fix of only ?? pending.get(path) ?? []) unwritten.get(fix)?.delete(path);
    if (only === null) pending.delete(path);
    steps.push({ path, only });
  }

  while (pending.size > 0) {
    const before = steps.length;
    for (const [path, here] of pending) if (!here.some((fix) => isWaiting(fix, path))) write(path, null);
    if (steps.length > before) continue;

    const partlyDue = [...pending].filter(([path, here]) => here.some((fix) => isDue(fix, path)));
    const selfBlocked = partlyDue.filter(([path, here]) => waitsOnItself(path, here));
    for (const [path, here] of selfBlocked.length > 0 ? selfBlocked : partlyDue.slice(0, 1)) {
      const ready = here.filter((fix) => !isWaiting(fix, path));
      write(path, ready.length === here.length ? null : ready);
    }
    // Fixes that require one another have no safe order.
    if (steps.length === before) for (const path of [...pending.keys()]) write(path, null);
  }
  return steps;
}

/** For each fix that requires others: those, and the ones that they require in turn. */
function allRequired(fixes: readonly Fix[]): Map<Fix, Set<Fix>> {
  const byId = new Map(fixes.map((fix) => [fix.id, fix]));
  const closureOf = (fix: Fix): Set<Fix> => new Set(withRequired(fix, byId).slice(1));
  return new Map(fixes.filter(({ requires }) => requires?.length).map((fix) => [fix, closureOf(fix)]));
}
