import { resolve } from "node:path";
import { git, tryGit } from "./git.js";
import { UserError } from "./user-error.js";

/** A work tree, and the commit to compare it with. */
export interface Comparison {
  /** The top of the work tree, absolute. */
  readonly top: string;
  /** The path from there to the project root: empty, or ending in a slash. */
  readonly prefix: string;
  readonly base: string;
}

const FETCH_HISTORY =
  "run `git fetch --unshallow`, or check out the whole history (`fetch-depth: 0` on GitHub, `GIT_DEPTH: 0` on GitLab)";

/** Finds where HEAD diverged from `ref`, in the repository that holds `root`. */
export function findMergeBase(root: string, ref: string): Comparison {
  if (ref === "" || ref.startsWith("-")) {
    throw new UserError(`--since needs a branch, tag or commit, such as origin/main, and got "${ref}"`);
  }
  const queries = ["--is-inside-work-tree", "--is-shallow-repository", "--show-cdup", "--show-prefix"];
  const answer = tryGit(root, ["rev-parse", ...queries, "--quiet", "--verify", `${ref}^{commit}`]);
  const [inWorkTree, shallow, up = "", prefix = "", commit = ""] = answer.output.toString().split("\n");

  if (inWorkTree !== "true") {
    if (answer.stderr && !answer.stderr.startsWith("not a git repository")) {
      throw new UserError(`--since: git failed: ${answer.stderr}`);
    }
    throw new UserError(`--since: ${root} is not in a git repository; run stdattr in a clone, or leave --since out`);
  }
  if (!answer.ok && (ref === "HEAD" || ref === "@")) {
    // Before the first commit, HEAD names nothing and every line is new.
    const emptyTree = git(root, ["hash-object", "-t", "tree", "--stdin"], { input: "" });
    return { top: resolve(root, up), prefix, base: emptyTree.toString().trim() };
  }
  if (!answer.ok || !/^[0-9a-f]+$/.test(commit)) {
    const remedy =
      shallow === "true" ? `this clone is shallow, so fetch the ref and ${FETCH_HISTORY}` : "or `git fetch` it";
    throw new UserError(`--since: git knows no commit "${ref}": check the name; ${remedy}`);
  }

  const base = tryGit(root, ["merge-base", commit, "HEAD"]);
  if (base.ok) return { top: resolve(root, up), prefix, base: base.output.toString().trim() };
  throw new UserError(
    shallow === "true"
      ? `--since: this shallow clone holds no merge base of "${ref}" and HEAD: ${FETCH_HISTORY}`
      : `--since: "${ref}" and HEAD share no history: name the branch that this work started from`,
  );
}
