import { parentPort, workerData } from "node:worker_threads";
import { transforms } from "../transforms/index.js";
import type { Project } from "./project/project.js";
import { digestBatch, openProject, policyOf } from "./run/open-project.js";
import { type Order, Queue, type Reply, type WorkerData } from "./run/orders.js";
import { searchFile } from "./run/search.js";
import { loadGrammar } from "./syntax/grammar.js";

const { settings, current } = workerData as WorkerData;
const policy = policyOf(settings, transforms);
let project: Project | undefined;

function drain(
  { kind, queue: shared }: Extract<Order, { kind: Reply["kind"] }>,
  work: (item: number) => Reply["result"],
): void {
  const queue = new Queue(shared.length, shared.counter);
  for (let item = queue.take(); item !== null; item = queue.take()) {
    Atomics.store(current, 0, item);
    parentPort?.postMessage({ kind, item, result: work(item) } satisfies Reply);
  }
  Atomics.store(current, 0, -1);
}

async function obey(order: Order): Promise<void> {
  switch (order.kind) {
    case "scan":
      return drain(order, (batch) => digestBatch(settings, batch));
    case "open":
      project = openProject(settings, order.digests);
      return loadGrammar();
    case "search": {
      const opened = project;
      if (!opened) throw new Error("a worker was told to search before it had a project");
      opened.vocabulary = order.vocabulary;
      await loadGrammar();
      return drain(order, (item) => searchFile(opened, order.files[item] ?? -1, policy));
    }
  }
}

parentPort?.on("message", (order: Order) => void obey(order));
