import { type FilesByHash, groupByHash } from "./files-by-hash.js";
import type { ScanResult } from "./scan-files.js";

/** Linux has five million entries. */
const USUAL_BUCKET = 64;

/** What the scan learnt of all files. It is plain data, and the threads share its large arrays. */
export interface TreeScan extends Pick<
  ScanResult,
  "markerNames" | "introducers" | "unbalanced" | "generated" | "binary" | "unreadable"
> {
  readonly fileCount: number;
  /** All but the last have the same number of files. */
  readonly batches: readonly Pick<ScanResult, "first" | "count" | "words" | "includes">[];
  readonly directives: FilesByHash;
  /** Macros such as `DEBUG_ONLY(x)`, which keep their argument in one definition and drop it in another. */
  readonly optionalWrappers: readonly string[];
}

/** @param results One for each batch of the tree, in order. */
export function joinScans(results: readonly ScanResult[]): TreeScan {
  const namesOf = (list: "markerNames" | "introducers" | "unbalanced" | "passing" | "dropping"): Set<string> =>
    new Set(results.flatMap((result) => result[list]).sort());
  const dropping = namesOf("dropping");
  const pairs = results.map(({ directives }) => directives);
  const fileCount = results.reduce((sum, { count }) => sum + count, 0);
  return {
    fileCount,
    batches: results.map(({ first, count, words, includes }) => ({ first, count, words, includes })),
    directives: groupByHash(pairs, fileCount, USUAL_BUCKET),
    markerNames: [...namesOf("markerNames")],
    introducers: [...namesOf("introducers")],
    unbalanced: [...namesOf("unbalanced")],
    optionalWrappers: [...namesOf("passing")].filter((name) => dropping.has(name)),
    generated: results.flatMap(({ generated }) => generated),
    binary: results.flatMap(({ binary }) => binary),
    unreadable: results.flatMap(({ unreadable }) => unreadable),
  };
}
