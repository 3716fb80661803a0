import { newScanner, type ScanResult, scanFiles } from "../project/scan-files.js";
import { BATCH_FILES } from "../project/word-masks.js";
import { readerFor } from "../files/read.js";
import type { Settings } from "./settings.js";

/** All that the scan needs to know. */
export interface ScanInput extends Pick<Settings, "overlay"> {
  readonly root: string;
  /** For each batch, the paths of its files with a NUL between them. Few strings are quick to hand to a worker. */
  readonly batches: readonly string[];
}

/** Files are scanned in batches, which threads take one at a time. */
export function scanInputOf({ tree, overlay }: Settings): ScanInput {
  const paths = tree.files.map(({ path }) => path);
  const batches = Array.from({ length: Math.ceil(paths.length / BATCH_FILES) }, (_, batch) =>
    paths.slice(batch * BATCH_FILES, (batch + 1) * BATCH_FILES).join("\0"),
  );
  return { root: tree.root, overlay, batches };
}

/** The function holds memory for the largest file that it has scanned, so drop it when the scan is over. */
export function batchScannerFor({ root, overlay, batches }: ScanInput): (batch: number) => ScanResult {
  const read = readerFor(root, overlay);
  const scanner = newScanner();
  return (batch) => scanFiles(batches[batch]?.split("\0") ?? [], batch * BATCH_FILES, read, scanner);
}
