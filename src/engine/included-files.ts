// A file may have any extension and still be included, as `shape.lxx` or `ops.table` is. Only the scan shows which are.
import { posix } from "node:path";
import { fileKindOf } from "../files/file-kinds.js";
import { byPath } from "../files/paths.js";
import type { TreeFile } from "../files/tree.js";
import { groupBy } from "../model/grouping.js";
import { isSystemHeader } from "../project/header-search.js";
import type { ScanResult } from "../project/scan-files.js";
import { joinScans, type TreeScan } from "../project/tree-scan.js";
import { batchFilesFor, batchScannerFor, scanInputOf } from "./batches.js";
import type { Settings } from "./settings.js";

const UNUSUAL_TARGET = /^["<].+(?<!\.h|\.hpp)$/gm;

/**
 * Adds to the tree, and to its scan, the files with other extensions that its files include.
 * @param scanned One result for each batch of the tree, in order.
 */
export function withIncludedFiles(
  settings: Settings,
  scanned: readonly ScanResult[],
): { settings: Settings; scan: TreeScan } {
  const { otherFiles = [], ...tree } = settings.tree;
  const batchFiles = batchFilesFor(tree);
  const [files, results, others] = [[...tree.files], [...scanned], new Set(otherFiles)];
  let added = includedAmong(others, results);
  while (added.length > 0) {
    // All batches but the last must be full, so that one is scanned again.
    const first = Math.floor(files.length / batchFiles);
    for (const file of added) {
      others.delete(file);
      files.push({ ...file, isAppended: true });
    }
    const input = scanInputOf({ ...settings, tree: { ...tree, files } }, batchFiles);
    const more = [...input.batches.keys()].slice(first).map(batchScannerFor(input));
    results.splice(first, Infinity, ...more);
    added = includedAmong(others, more);
  }
  return { settings: { ...settings, tree: { ...tree, files } }, scan: joinScans(results) };
}

/** The files that some `#include` of the batches could mean, sorted. */
function includedAmong(files: ReadonlySet<TreeFile>, results: readonly ScanResult[]): TreeFile[] {
  const targets = new Set(
    files.size > 0 ? results.flatMap(({ includes }) => includes.match(UNUSUAL_TARGET) ?? []) : [],
  );
  const endings = [...targets]
    .filter((target) => fileKindOf(target) === null && !isSystemHeader(target))
    .map((target) => posix.normalize(`/${target.slice(1).replaceAll("\\", "/")}`).toLowerCase());
  const byName = groupBy(endings, (ending) => posix.basename(ending));
  const isIncluded = (path: string): boolean =>
    byName.get(posix.basename(path))?.some((ending) => `/${path}`.endsWith(ending)) ?? false;
  return byName.size > 0 ? [...files].filter(({ path }) => isIncluded(path.toLowerCase())).sort(byPath) : [];
}
