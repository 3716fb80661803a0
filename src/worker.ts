import { parentPort, workerData } from "node:worker_threads";
import { digestBatch } from "./run/batches.js";
import { type Order, Queue, type Reply, type WorkerData } from "./run/orders.js";

const { current } = workerData as WorkerData;

async function workFor(order: Order): Promise<(item: number) => Reply["result"] | Promise<Reply["result"]>> {
  if (order.kind === "scan") return (batch) => digestBatch(order.input, batch);
  return (await import("./searcher.js")).searcherFor(order);
}

async function obey(order: Order): Promise<void> {
  const work = await workFor(order);
  const queue = new Queue(order.queue.length, order.queue.counter);
  for (let item = queue.take(); item !== null; item = queue.take()) {
    Atomics.store(current, 0, item);
    parentPort?.postMessage({ kind: order.kind, item, result: await work(item) } satisfies Reply);
  }
  Atomics.store(current, 0, -1);
}

parentPort?.on("message", (order: Order) => void obey(order));
