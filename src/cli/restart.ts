import { constants } from "node:os";
import { describeLimit, limitedAddressSpace, nodeFlagsToFit } from "../files/address-space.js";
import { causeOf, UserError } from "../files/user-error.js";

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;
/** How Node.js ends when it gets no more memory. */
const FATAL_SIGNALS: readonly NodeJS.Signals[] = ["SIGABRT", "SIGTRAP", "SIGILL", "SIGSEGV"];

/**
 * Under `ulimit -v`, runs the same command line in a Node.js that reserves less, and gives its exit status.
 * Null when this process can do the work. V8 reads the flags for that only as it starts.
 */
export async function restartToFitAddressSpace(): Promise<number | null> {
  const space = limitedAddressSpace();
  const flags = space ? nodeFlagsToFit(space) : [];
  if (!space || flags.length === 0) return null;

  const { spawn } = await import("node:child_process");
  // glibc reserves 64 MB for each arena, and by default gives each thread its own.
  const env = { ...process.env, MALLOC_ARENA_MAX: "1" };
  const args = [...process.execArgv, ...flags, ...process.argv.slice(1)];
  const child = spawn(process.execPath, args, { env, stdio: "inherit" });
  for (const signal of STOP_SIGNALS) process.on(signal, () => child.kill(signal));

  return new Promise((resolve, reject) => {
    child.on("error", (error) => reject(new UserError(`cannot start Node.js again: ${causeOf(error)}`)));
    child.on("exit", (status, signal) => {
      if (!signal) resolve(status ?? 0);
      else if (!FATAL_SIGNALS.includes(signal)) resolve(128 + constants.signals[signal]);
      else reject(new UserError(`the run ended with ${signal}; ${describeLimit(space)}, and it may need more`));
    });
  });
}
