import { parentPort, workerData } from "node:worker_threads";
import { scanBatch } from "./engine/batches.js";
import { type WorkerInit, type Task, Queue, type Reply, type WorkerData } from "./engine/tasks.js";
import type { Searcher } from "./searcher.js";

const { current } = workerData as WorkerData;
let searcher: Promise<Searcher> | undefined;

async function obey(order: Task): Promise<void> {
  const search = await searcher;
  const queue = new Queue(order.queue.length, order.queue.counters);
  for (let item = queue.take("back"); item !== null; item = queue.take("back")) {
    Atomics.store(current, 0, item);
    const result = order.kind === "scan" ? scanBatch(order.input, item) : await search?.(order, item);
    if (!result) throw new Error("a worker was told to search before it was briefed");
    parentPort?.postMessage({ kind: order.kind, item, result } satisfies Reply);
  }
  Atomics.store(current, 0, -1);
}

parentPort?.on("message", (message: Task | WorkerInit) => {
  if (message.kind === "briefing") searcher = import("./searcher.js").then(({ searcherFor }) => searcherFor(message));
  else void obey(message);
});
