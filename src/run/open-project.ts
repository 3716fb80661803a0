import type { Digest } from "../project/digest.js";
import { Project } from "../project/project.js";
import type { Subject } from "../project/subject.js";
import type { Policy } from "../site/context.js";
import type { Transform } from "../site/transform.js";
import { readerFor } from "../source/read.js";
import type { Settings } from "./settings.js";

export function openProject({ tree, overlay, defines }: Settings, digests: readonly Digest[]): Project {
  return new Project(tree, readerFor(tree.root, overlay), digests, defines);
}

export function policyOf(
  { rules, toolchain, params, retireMacros }: Settings,
  transforms: readonly Transform[],
): Policy {
  return { transforms: transforms.filter(({ name }) => rules.includes(name)), toolchain, params, retireMacros };
}

export function subjectsOf({ transforms }: Policy): Subject[] {
  return transforms.flatMap(({ subjects }) => subjects);
}
