import { type Digest, digestFiles } from "../project/digest.js";
import { BATCH_FILES } from "../project/word-masks.js";
import { readerFor } from "../source/read.js";
import type { Settings } from "./settings.js";

/** Files are scanned in batches, which threads take one at a time. */
export function batchCount({ tree }: Settings): number {
  return Math.ceil(tree.files.length / BATCH_FILES);
}

export function batchDigester({ tree, overlay }: Settings): (batch: number) => Digest {
  const read = readerFor(tree.root, overlay);
  return (batch) => {
    const first = batch * BATCH_FILES;
    return digestFiles(
      tree.files.slice(first, first + BATCH_FILES).map(({ path }) => path),
      first,
      read,
    );
  };
}
