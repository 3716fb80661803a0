import { existsSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { checkMemory } from "../files/memory.js";
import type { Task, TaskResults, WorkerData, WorkerInit, WorkerReply } from "./tasks.js";

const ENTRY = new URL("./worker.js", import.meta.url);
/** Only a built package has it. */
const HAS_ENTRY = existsSync(ENTRY);
/** How long the main thread works before it reads the workers' replies. */
const YIELD_INTERVAL_MS = 50;

interface TaskHandlers<T> {
  /** Does one item on the main thread. */
  readonly work: (item: number) => T | Promise<T>;
  /** The result for an item at which a worker died. Without it, the main thread does that item again. */
  readonly onCrash?: (item: number, error: unknown) => T;
  readonly onProgress: (done: number) => void;
}

/**
 * The main thread and its workers. They share a queue, so nothing waits for a worker that is still starting. The pool
 * libraries leave the main thread idle, which takes one more thread, with its own heap and compiled code, for the same work.
 */
export class WorkerPool {
  readonly #workers = new Set<Worker>();
  #init: WorkerInit | undefined;
  #onReply: (reply: WorkerReply) => void = () => {};
  #onExit: (item: number, error: unknown) => void = () => {};

  get size(): number {
    return this.#workers.size;
  }

  /** Starts or stops workers until there are so many. */
  resize(count: number): void {
    while (HAS_ENTRY && this.#workers.size < count) this.#workers.add(this.#start());
    for (const worker of [...this.#workers].slice(count)) {
      this.#workers.delete(worker);
      void worker.terminate();
    }
  }

  /** Tells the workers, and those that start later. */
  initialise(init: WorkerInit): void {
    this.#init = init;
    for (const worker of this.#workers) worker.postMessage(init);
  }

  stop(): void {
    this.resize(0);
  }

  /** The results for all items of the task's queue, in the order of the items. */
  async run<K extends Task["kind"]>(
    task: Task & { kind: K },
    { work, onCrash, onProgress }: TaskHandlers<TaskResults[K]>,
  ): Promise<TaskResults[K][]> {
    const { queue } = task;
    const results = new Map<number, TaskResults[K]>();
    const abandoned: number[] = [];
    let wake = (): void => {};
    const record = (item: number, result: TaskResults[K]): void => {
      results.set(item, result);
      onProgress(results.size);
    };
    this.#onReply = ({ kind, item, result }) => {
      if (kind === task.kind) record(item, result as TaskResults[K]);
      wake();
    };
    this.#onExit = (item, error) => {
      if (item >= 0 && !results.has(item)) {
        if (onCrash) record(item, onCrash(item, error));
        else abandoned.push(item);
      }
      wake();
    };
    for (const worker of this.#workers) worker.postMessage(task);

    let lastYield = performance.now();
    while (results.size < queue.length) {
      checkMemory();
      const item = queue.take("front") ?? abandoned.pop() ?? (this.size === 0 ? firstMissing(results) : null);
      if (item === null) await new Promise<void>((resolve) => (wake = resolve));
      else record(item, await work(item));
      if (performance.now() - lastYield < YIELD_INTERVAL_MS) continue;
      await new Promise((resolve) => setImmediate(resolve));
      lastYield = performance.now();
    }
    return [...results].sort(([a], [b]) => a - b).map(([, result]) => result);
  }

  #start(): Worker {
    const current = new Int32Array(new SharedArrayBuffer(4)).fill(-1);
    const worker = new Worker(ENTRY, { workerData: { current } satisfies WorkerData });
    let cause: unknown = "a worker thread stopped";
    worker.on("message", (reply: WorkerReply) => this.#onReply(reply));
    worker.on("error", (error) => (cause = error));
    worker.on("exit", () => this.#workers.delete(worker) && this.#onExit(Atomics.load(current, 0), cause));
    if (this.#init) worker.postMessage(this.#init);
    return worker;
  }
}

/** A worker may die between taking an item and saying so. */
function firstMissing(results: ReadonlyMap<number, unknown>): number {
  let item = 0;
  while (results.has(item)) item++;
  return item;
}
