import type { CompilerRunner } from "./compiler-runner.js";

export interface RunnerTask {
  /** The one runner that can do it; null when any can. */
  readonly runner: CompilerRunner | null;
  run(runner: CompilerRunner): Promise<void>;
}

/** Each runner takes the next task that it can do. After a fault no task starts, and those under way are waited for. */
export async function inParallel(
  runners: readonly CompilerRunner[],
  tasks: readonly RunnerTask[],
  onDone: (done: number, total: number) => void,
): Promise<void> {
  const waiting = [...tasks];
  let done = 0;
  const drain = async (runner: CompilerRunner): Promise<void> => {
    for (;;) {
      const index = waiting.findIndex((task) => task.runner === null || task.runner === runner);
      const [task] = index < 0 ? [] : waiting.splice(index, 1);
      if (!task) return;
      try {
        await task.run(runner);
      } catch (error) {
        waiting.length = 0;
        throw error;
      }
      onDone(++done, tasks.length);
    }
  };
  if (tasks.length > 0) onDone(done, tasks.length);
  for (const result of await Promise.allSettled(runners.map(drain))) {
    if (result.status === "rejected") throw result.reason;
  }
}
