import { copyFileSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileKindOf } from "./file-kinds.js";
import { type FileChange, readPatch } from "./git-patch.js";
import { git, type GitOptions } from "./git.js";
import type { Comparison } from "./merge-base.js";

// Unlike `git diff`, this plumbing command ignores the user's diff settings, and never rewrites the index.
const DIFF = [
  "diff-index",
  "--patch",
  "--unified=0",
  "--no-prefix",
  "--full-index",
  "--find-renames",
  "-l0",
  "--irreversible-delete",
  "--ignore-cr-at-eol",
  "--ignore-submodules",
];

/** How the work tree differs from the base: committed, staged, unstaged and untracked work alike. */
export function changesInWorkTree({ top, prefix, base }: Comparison): FileChange[] {
  const diff = (options?: GitOptions): FileChange[] => readPatch(git(top, [...DIFF, base, "--"], options));
  const listing = git(join(top, prefix), ["ls-files", "-z", "--others", "--exclude-standard", "--full-name"]);
  const untracked = listing.toString().split("\0").slice(0, -1);
  const tracked = diff();

  // After a plain `mv` git sees a deleted file and an untracked one. It pairs them only when both are in an index.
  const isSource = (path: string): boolean => fileKindOf(path) !== null;
  if (!untracked.some(isSource) || !tracked.some(({ status }) => status === "deleted")) {
    return [...tracked, ...untracked.map(added)];
  }
  const paired = withScratchIndex(top, untracked.filter(isSource), diff);
  return [...paired, ...untracked.filter((path) => !isSource(path)).map(added)];
}

function added(path: string): FileChange {
  return { path, status: "added", oldBlob: null, lines: [] };
}

/** Lets `read` see `paths` as tracked, through a copy of the index. Nothing in the repository is written. */
function withScratchIndex<T>(top: string, paths: readonly string[], read: (options: GitOptions) => T): T {
  const places = git(top, ["rev-parse", "--git-path", "index", "--git-path", "objects"]);
  const [index = "", objects = ""] = places.toString().split("\n");
  const scratch = mkdtempSync(join(tmpdir(), "stdattr-index-"));
  const env = {
    GIT_INDEX_FILE: join(scratch, "index"),
    GIT_OBJECT_DIRECTORY: scratch,
    // In quotes, a colon in the path does not part it in two.
    GIT_ALTERNATE_OBJECT_DIRECTORIES: JSON.stringify(resolve(top, objects)),
  };
  try {
    if (existsSync(resolve(top, index))) copyFileSync(resolve(top, index), env.GIT_INDEX_FILE);
    const add = ["add", "--intent-to-add", "--pathspec-from-file=-", "--pathspec-file-nul"];
    // In a sparse checkout, git would refuse to add a file that lies outside the chosen folders.
    const config = ["-c", "core.splitIndex=false", "-c", "core.sparseCheckout=false", "-c", "index.sparse=false"];
    git(top, [...config, "--literal-pathspecs", ...add], { env, input: paths.join("\0") });
    return read({ env });
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
