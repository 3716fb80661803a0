// npm is a batch file on Windows, which Node's own `spawn` does not start.
import spawn from "cross-spawn";

export interface Finished {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export interface Surroundings {
  readonly cwd: string;
  readonly env?: NodeJS.ProcessEnv;
}

/** Far more than any program here needs. It only ends a hang, before the test's own limit does. */
const PATIENCE_MS = 9 * 60_000;

/** Runs a program without blocking, so that concurrent tests overlap. */
export function attempt(command: string, args: readonly string[], { cwd, env }: Surroundings): Promise<Finished> {
  const child = spawn(command, args, { cwd, env, stdio: ["ignore", "pipe", "pipe"], timeout: PATIENCE_MS });
  const printed = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (text) => (printed[name] += text));
  }
  return new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (status) => resolve({ status, ...printed }));
  });
}

/** The same, for a program that must succeed. Gives its standard output. */
export async function run(command: string, args: readonly string[], surroundings: Surroundings): Promise<string> {
  const { status, stdout, stderr } = await attempt(command, args, surroundings);
  if (status !== 0) throw new Error(`${[command, ...args].join(" ")} ended with ${status}:\n${stdout}${stderr}`);
  return stdout;
}
