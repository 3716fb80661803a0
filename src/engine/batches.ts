import { type ScanResult, scanFiles } from "../project/scan-files.js";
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

export function scanBatch({ root, overlay, batches }: ScanInput, batch: number): ScanResult {
  return scanFiles(batches[batch]?.split("\0") ?? [], batch * BATCH_FILES, readerFor(root, overlay));
}
