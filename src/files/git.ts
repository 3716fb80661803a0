import { spawnSync } from "node:child_process";
import { causeOf, UserError } from "./user-error.js";

export interface GitResult {
  readonly ok: boolean;
  readonly output: Buffer;
  /** What git wrote to standard error, on one line. */
  readonly stderr: string;
}

export interface GitOptions {
  readonly env?: Readonly<Record<string, string>>;
  readonly input?: string;
}

/** Runs git, without a shell. */
export function tryGit(folder: string, args: readonly string[], { env, input }: GitOptions = {}): GitResult {
  const result = spawnSync("git", args, { cwd: folder, env: { ...environment(), ...env }, input, maxBuffer: Infinity });
  if (result.error)
    throw new UserError(`--since needs git on the PATH, and could not start it: ${causeOf(result.error)}`);
  const stderr = result.stderr.toString().replace("fatal: ", "").replace(/\s+/g, " ").trim();
  return { ok: result.status === 0, output: result.stdout, stderr };
}

/** The output of a git command that is expected to work. */
export function git(folder: string, args: readonly string[], options?: GitOptions): Buffer {
  const { ok, output, stderr } = tryGit(folder, args, options);
  if (!ok) throw new UserError(`--since: git failed: ${stderr}`);
  return output;
}

function environment(): NodeJS.ProcessEnv {
  return {
    ...process.env,
    LC_ALL: "C",
    // It would override the number of context lines that we ask for.
    GIT_DIFF_OPTS: undefined,
    // Hooks get GIT_DIR alone, which makes git take the current folder for the top of the work tree.
    GIT_DIR: process.env.GIT_WORK_TREE ? process.env.GIT_DIR : undefined,
  };
}
