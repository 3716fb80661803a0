import { parentPort, workerData } from "node:worker_threads";
import { batchDigester } from "./run/batches.js";
import { type Order, Queue, type Reply, type WorkerData } from "./run/orders.js";

const { settings, current } = workerData as WorkerData;

/** A worker that only scans never loads the engine. */
async function workFor(order: Order): Promise<(item: number) => Reply["result"] | Promise<Reply["result"]>> {
  if (order.kind === "scan") return batchDigester(settings);
  const { transforms } = await import("../transforms/index.js");
  const { openProject, policyOf } = await import("./run/open-project.js");
  const { searchFile } = await import("./run/search.js");
  const project = openProject(settings, order.digests);
  project.vocabulary = order.vocabulary;
  const policy = policyOf(settings, transforms);
  return (item) => searchFile(project, order.files[item] ?? -1, policy);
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
