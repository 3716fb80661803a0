import { type ChildProcess, spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import spawn from "cross-spawn";
import type { OnProgress } from "../engine/settings.js";
import { existingRealPath } from "../files/paths.js";
import { causeOf, orUserError, UserError } from "../files/user-error.js";

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;
/** How long a program gets to end by itself before it is killed. */
const GRACE_MS = 3000;
/** One step can take minutes, and its first report may have come too early to be shown. */
const REMINDER_MS = 1000;
const HAS_PROCESS_GROUPS = process.platform !== "win32";

/** A temporary folder, the signal that the work in it must stop, and the way to show how far it has come. */
export interface Workspace {
  readonly folder: string;
  readonly signal: AbortSignal;
  readonly onProgress: OnProgress;
}

/** Runs `work`. Ctrl-C and the other stop signals let it clean up first, and only then end the process. */
export async function inWorkspace<T>(onProgress: OnProgress, work: (workspace: Workspace) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  let received: NodeJS.Signals | undefined;
  const stop = (signal: NodeJS.Signals): void => {
    received = signal;
    controller.abort(new UserError("the verification was interrupted"));
  };
  const folder = orUserError(`${tmpdir()}: cannot make a folder to verify in`, () =>
    existingRealPath(mkdtempSync(join(tmpdir(), "stdattr-verify-"))),
  );
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  let latest: Parameters<OnProgress> | undefined;
  const reminder = setInterval(() => latest && onProgress(...latest), REMINDER_MS);
  try {
    return await work({ folder, signal: controller.signal, onProgress: (...state) => onProgress(...(latest = state)) });
  } catch (error) {
    // Most often the disk is full.
    if (error instanceof Error && "syscall" in error) throw new UserError(`cannot verify: ${error.message}`);
    throw error;
  } finally {
    clearInterval(reminder);
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
    if (received && process.listenerCount(received) === 0) process.kill(process.pid, received);
  }
}

export interface ProgramOptions {
  readonly cwd: string;
  readonly env?: NodeJS.ProcessEnv;
  readonly shell?: boolean;
  /** Files take what it prints: a pipe would stay open in a build server that it leaves running. */
  readonly logFile: string;
  /** Takes its standard output, which otherwise joins the log. */
  readonly outputFile?: string;
  readonly signal: AbortSignal;
}

export interface ProgramResult {
  /** Null when it succeeded; else "exit status 2", or the like. */
  readonly fault: string | null;
  readonly log: string;
}

/** Runs a program to its end. When the signal comes, it stops the program with its children, and throws. */
export async function runProgram(
  program: string,
  args: readonly string[],
  options: ProgramOptions,
): Promise<ProgramResult> {
  const { cwd, env, shell, logFile, outputFile, signal } = options;
  signal.throwIfAborted();
  const log = openSync(logFile, "w");
  const output = outputFile === undefined ? log : openSync(outputFile, "w");
  let fault: string | null;
  try {
    // Node's own `spawn` neither finds nor starts a `.cmd` file.
    const child = spawn(program, args, {
      cwd,
      env,
      shell,
      stdio: ["ignore", output, log],
      detached: HAS_PROCESS_GROUPS,
    });
    fault = await faultOf(child, signal);
  } catch (error) {
    fault = `${program} could not be started: ${causeOf(error)}`;
  } finally {
    for (const descriptor of new Set([log, output])) closeSync(descriptor);
  }
  signal.throwIfAborted();
  return { fault, log: readFileSync(logFile, "utf8") };
}

function faultOf(child: ChildProcess, signal: AbortSignal): Promise<string | null> {
  let deadline: NodeJS.Timeout | undefined;
  const stop = (): void => {
    kill(child, "SIGTERM");
    deadline = setTimeout(() => kill(child, "SIGKILL"), GRACE_MS);
  };
  signal.addEventListener("abort", stop);
  return new Promise<string | null>((resolve, reject) => {
    child.on("error", reject);
    child.on("exit", (status, killer) => resolve(status === 0 ? null : (killer ?? `exit status ${status}`)));
  }).finally(() => {
    signal.removeEventListener("abort", stop);
    clearTimeout(deadline);
    if (signal.aborted) kill(child, "SIGKILL");
  });
}

function kill(child: ChildProcess, signal: NodeJS.Signals): void {
  if (child.pid === undefined) return;
  try {
    if (HAS_PROCESS_GROUPS) process.kill(-child.pid, signal);
    else if (child.exitCode === null)
      spawnSync("taskkill", ["/pid", String(child.pid), "/t", "/f"], { stdio: "ignore" });
  } catch {
    // It has ended already.
  }
}
