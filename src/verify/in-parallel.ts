import type { Job } from "./job.js";

export interface Task {
  /** The one job that can do it; null when any can. */
  readonly job: Job | null;
  run(job: Job): Promise<void>;
}

/** Each job takes the next task that it can do. After a fault no task starts, and those under way are waited for. */
export async function inParallel(
  jobs: readonly Job[],
  tasks: readonly Task[],
  onDone: (done: number, total: number) => void,
): Promise<void> {
  const waiting = [...tasks];
  let done = 0;
  const drain = async (job: Job): Promise<void> => {
    for (;;) {
      const index = waiting.findIndex((task) => task.job === null || task.job === job);
      const [task] = index < 0 ? [] : waiting.splice(index, 1);
      if (!task) return;
      try {
        await task.run(job);
      } catch (error) {
        waiting.length = 0;
        throw error;
      }
      onDone(++done, tasks.length);
    }
  };
  if (tasks.length > 0) onDone(done, tasks.length);
  for (const result of await Promise.allSettled(jobs.map(drain))) {
    if (result.status === "rejected") throw result.reason;
  }
}
