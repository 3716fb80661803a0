import { type Digest, digestFiles } from "../project/digest.js";
import { Project } from "../project/project.js";
import type { Policy } from "../site/context.js";
import type { Transform } from "../site/transform.js";
import { readerFor } from "../source/read.js";
import type { Settings } from "./settings.js";

/** Files are scanned in batches, which threads take one at a time. */
const BATCH_FILES = 128;

export function batchCount({ tree }: Settings): number {
  return Math.ceil(tree.files.length / BATCH_FILES);
}

export function digestBatch({ tree, overlay }: Settings, batch: number): Digest {
  const first = batch * BATCH_FILES;
  const paths = tree.files.slice(first, first + BATCH_FILES).map(({ path }) => path);
  return digestFiles(paths, first, readerFor(tree.root, overlay));
}

export function openProject({ tree, overlay, defines }: Settings, digests: readonly Digest[]): Project {
  return new Project(tree, readerFor(tree.root, overlay), digests, defines);
}

export function policyOf(
  { rules, toolchain, params, retireMacros }: Settings,
  transforms: readonly Transform[],
): Policy {
  return { transforms: transforms.filter(({ name }) => rules.includes(name)), toolchain, params, retireMacros };
}
