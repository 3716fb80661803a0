import { parentPort, workerData } from "node:worker_threads";
import { batchScannerFor } from "./engine/batches.js";
import { Queue, type Task, type WorkerData, type WorkerInit, type WorkerReply } from "./engine/tasks.js";
import type { Searcher } from "./searcher.js";

const { current } = workerData as WorkerData;
let searcher: Promise<Searcher> | undefined;

async function runTask(task: Task): Promise<void> {
  const search = await searcher;
  const work = task.kind === "scan" ? batchScannerFor(task.input) : (item: number) => search?.(task, item);
  // A message carries an object's fields, and not its methods.
  const queue = new Queue(task.queue.length, task.queue.counters);
  for (let item = queue.take("back"); item !== null; item = queue.take("back")) {
    Atomics.store(current, 0, item);
    const result = await work(item);
    if (!result) throw new Error("a worker was told to search before it was initialised");
    parentPort?.postMessage({ kind: task.kind, item, result } satisfies WorkerReply);
    Atomics.store(current, 0, -1);
  }
}

parentPort?.on("message", (message: Task | WorkerInit) => {
  if (message.kind === "init") searcher = import("./searcher.js").then(({ searcherFor }) => searcherFor(message));
  else void runTask(message);
});
