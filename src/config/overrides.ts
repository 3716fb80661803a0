import { excluder } from "../files/exclude.js";
import { remembered } from "../files/remembered.js";
import type { Tree } from "../files/tree.js";
import type { FileError } from "../files/user-error.js";
import type { FileSettings } from "../project/file-settings.js";
import type { OverrideInfo } from "../report/report.js";
import { compilerOf, languageOf } from "./layers.js";
import { CONFIG_FILE, type FileOptions, listOf, type OneOrMany, type Override } from "./options.js";

export interface AppliedOverrides {
  /** By path, for each file that an override matches. */
  readonly overridden: ReadonlyMap<string, FileSettings>;
  /** What the summary says of them. */
  readonly overrides: readonly OverrideInfo[];
  /** About overrides that have no effect. */
  readonly hints: readonly FileError[];
}

/** @param settingsWith Gives the settings of a file that some overrides match. It is called once for each such set. */
export function applyOverrides(
  tree: Tree,
  overrides: readonly Override[],
  given: FileOptions,
  settingsWith: (matching: readonly Override[]) => FileSettings,
): AppliedOverrides {
  const matchers = overrides.map((override) => matcherOf(tree.root, override));
  const settingsBySet = new Map<string, FileSettings>();
  const overridden = new Map<string, FileSettings>();
  const used = new Set<Override>();
  for (const { path, aliases = [], exemption } of tree.files) {
    if (exemption === "outside") continue;
    const matched = matchers.map((matches) => [path, ...aliases].some(matches));
    const matching = overrides.filter((_, index) => matched[index]);
    if (matching.length === 0) continue;
    const settings = remembered(settingsBySet, matched.join(), () => settingsWith(matching));
    overridden.set(path, settings);
    for (const override of matching) used.add(override);
  }

  const hints = overrides.flatMap((override) => {
    const subject = `the override for ${listOf(override.files).join(", ")}`;
    if (!used.has(override)) return { path: CONFIG_FILE, message: `${subject} matches no C or C++ file` };
    const { replaced } = toolchainValues(override, given);
    const message = `${subject} says ${replaced.join(" and ")}, which the command line replaces`;
    return replaced.length > 0 ? { path: CONFIG_FILE, message } : [];
  });
  const inForce = overrides
    .filter((override) => used.has(override))
    .map((override) => ({ files: listOf(override.files), toolchain: toolchainValues(override, given).inForce }));
  return { overridden, overrides: inForce, hints };
}

/** The globs are those of `exclude`. */
function matcherOf(root: string, { files, excludedFiles }: Override): (path: string) => boolean {
  const isListed = excluder(root, listOf(files));
  const isExcluded = excluder(root, listOf(excludedFiles));
  return (path) => isListed(path) && !isExcluded(path);
}

/** An override's standards and compilers, by whether the command line names others in their place. */
function toolchainValues(override: Override, given: FileOptions): Record<"inForce" | "replaced", string[]> {
  const replacedIn = (own: OneOrMany | undefined, theirs: readonly string[], subjectOf: (value: string) => string) =>
    listOf(own).filter((value) => !theirs.includes(value) && theirs.map(subjectOf).includes(subjectOf(value)));
  const replaced = [
    ...replacedIn(override.std, listOf(given.std), languageOf),
    ...replacedIn(override.oldest, listOf(given.oldest), compilerOf),
  ];
  const all = [...listOf(override.std), ...listOf(override.oldest)];
  return { inForce: all.filter((value) => !replaced.includes(value)), replaced };
}
