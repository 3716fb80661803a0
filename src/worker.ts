import { parentPort, workerData } from "node:worker_threads";
import { digestBatch } from "./run/batches.js";
import { type Briefing, type Order, Queue, type Reply, type WorkerData } from "./run/orders.js";
import type { Searcher } from "./searcher.js";

const { current } = workerData as WorkerData;
let searcher: Promise<Searcher> | undefined;

async function obey(order: Order): Promise<void> {
  const search = await searcher;
  const queue = new Queue(order.queue.length, order.queue.counters);
  for (let item = queue.take("back"); item !== null; item = queue.take("back")) {
    Atomics.store(current, 0, item);
    const result = order.kind === "scan" ? digestBatch(order.input, item) : await search?.(order, item);
    if (!result) throw new Error("a worker was told to search before it was briefed");
    parentPort?.postMessage({ kind: order.kind, item, result } satisfies Reply);
  }
  Atomics.store(current, 0, -1);
}

parentPort?.on("message", (message: Order | Briefing) => {
  if (message.kind === "briefing") searcher = import("./searcher.js").then(({ searcherFor }) => searcherFor(message));
  else void obey(message);
});
