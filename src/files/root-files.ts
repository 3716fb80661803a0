import { readdirSync } from "node:fs";
import { fileKindOf } from "./file-kinds.js";
import { repositoryOf, repositoryPrefix } from "./git-folders.js";
import { IgnoreRules } from "./git-ignore.js";
import { isToolFolder, JOURNAL, STAGED_FILE } from "./names.js";
import { orNull } from "./or-null.js";
import { statsOf } from "./probe.js";
import { TrackedFiles } from "./tracked-files.js";

export interface RootFiles {
  /** Relative to the root, and sorted. */
  readonly paths: readonly string[];
  /** The folders that could not be listed, and what a sparse checkout has left out. */
  readonly missing: readonly string[];
}

/**
 * Every file of the root, in whatever language. Of what git ignores, only C and C++ files count: the rest is a build's
 * logs and dependency lists, which repeat what the sources say.
 */
export function listRootFiles(root: string): RootFiles {
  const paths: string[] = [];
  const missing: string[] = [];

  /** @param inherited Null in an ignored folder. */
  function visit(folder: string, inherited: IgnoreRules | null): void {
    const real = `${root}/${folder}`;
    const entries = orNull(() => readdirSync(real, { withFileTypes: true }));
    if (!entries) {
      if (inherited) missing.push(folder);
      return;
    }
    const has = (wanted: string): boolean => entries.some(({ name }) => name === wanted);
    let rules = inherited && has(".git") ? IgnoreRules.ofRepository(real) : inherited;
    if (rules && has(".gitignore")) rules = rules.with(`${real}.gitignore`);
    for (const entry of entries) {
      const { name } = entry;
      if (isToolFolder(name) || name === JOURNAL || STAGED_FILE.test(name)) continue;
      if (entry.isDirectory()) {
        const inside = rules && !rules.ignores(`${name}/`) ? rules.inside(name) : null;
        if (inside || name !== "node_modules") visit(`${folder}${name}/`, inside);
      } else if (entry.isFile() || (fileKindOf(name) === null && statsOf(real + name)?.isFile())) {
        if (fileKindOf(name) !== null || (rules && !rules.ignores(name))) paths.push(folder + name);
      }
    }
  }

  visit("", IgnoreRules.above(root));
  return { paths: paths.sort(), missing: [...missing, ...notCheckedOutIn(root)] };
}

function notCheckedOutIn(root: string): string[] {
  const top = repositoryOf(root);
  if (top === null) return [];
  const prefix = repositoryPrefix(root);
  const paths = new TrackedFiles(top).notCheckedOut();
  return paths.flatMap((path) => (path.startsWith(prefix) ? path.slice(prefix.length) : []));
}
