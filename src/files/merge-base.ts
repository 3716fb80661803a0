import { resolve } from "node:path";
import { tryGit } from "./git.js";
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

/** Finds where HEAD parted from `ref`, in the repository that holds `root`. */
export function findMergeBase(root: string, ref: string): Comparison {
  if (ref === "" || ref.startsWith("-")) {
    throw new UserError(`--since needs a branch, tag or commit, such as origin/main, and got "${ref}"`);
  }
  const questions = ["--is-inside-work-tree", "--is-shallow-repository", "--show-cdup", "--show-prefix"];
  const answer = tryGit(root, ["rev-parse", ...questions, "--quiet", "--verify", `${ref}^{commit}`]);
  const [inWorkTree, shallow, up = "", prefix = "", commit = ""] = answer.output.toString().split("\n");

  if (inWorkTree !== "true") {
    if (answer.complaint && !answer.complaint.startsWith("not a git repository")) {
      throw new UserError(`--since: git failed: ${answer.complaint}`);
    }
    throw new UserError(`--since: ${root} is not in a git repository; run stdattr in a clone, or leave --since out`);
  }
  if (!answer.ok || !/^[0-9a-f]+$/.test(commit)) {
    const mend =
      shallow === "true" ? `this clone is shallow, so fetch the ref and ${FETCH_HISTORY}` : "or `git fetch` it";
    throw new UserError(`--since: git knows no commit "${ref}": check the name; ${mend}`);
  }

  const base = tryGit(root, ["merge-base", commit, "HEAD"]);
  if (base.ok) return { top: resolve(root, up), prefix, base: base.output.toString().trim() };
  throw new UserError(
    shallow === "true"
      ? `--since: this shallow clone holds no merge base of "${ref}" and HEAD: ${FETCH_HISTORY}`
      : `--since: "${ref}" and HEAD share no history: name the branch that this work started from`,
  );
}
