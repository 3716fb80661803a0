import { existsSync } from "node:fs";
import { Worker } from "node:worker_threads";
import type { WorkerInit, Task, Queue, Reply, Results, WorkerData } from "./tasks.js";

const ENTRY = new URL("./worker.js", import.meta.url);
/** Only a built package has it. */
const HAS_ENTRY = existsSync(ENTRY);
/** How long the main thread works before it looks at the workers' replies, in milliseconds. */
const STINT = 50;

interface Job<T> {
  readonly queue: Queue;
  readonly work: (item: number) => T | Promise<T>;
  /** The result for an item at which a worker crashed. */
  readonly lose: (item: number, error: unknown) => T;
  readonly onProgress?: (done: number) => void;
}

/** The main thread and its workers. They share a queue, so nothing waits for a worker that is still starting. */
export class WorkerPool {
  readonly #workers = new Set<Worker>();
  #briefing: WorkerInit | undefined;
  #onReply: (reply: Reply) => void = () => {};
  #onCrash: (item: number, error: unknown) => void = () => {};

  /** Starts or stops workers until there are so many, as far as `jobs` threads in all allow. */
  resize(wanted: number, jobs: number): void {
    const count = HAS_ENTRY ? Math.min(Math.floor(wanted), jobs - 1) : 0;
    while (this.#workers.size < count) this.#workers.add(this.#start());
    for (const worker of [...this.#workers].slice(Math.max(count, 0))) {
      this.#workers.delete(worker);
      void worker.terminate();
    }
  }

  get size(): number {
    return this.#workers.size;
  }

  /** Tells the workers, and those that start later. */
  initialise(briefing: WorkerInit): void {
    this.#briefing = briefing;
    for (const worker of this.#workers) worker.postMessage(briefing);
  }

  stop(): void {
    this.resize(0, 1);
  }

  #start(): Worker {
    const current = new Int32Array(new SharedArrayBuffer(4)).fill(-1);
    const worker = new Worker(ENTRY, { workerData: { current } satisfies WorkerData });
    let cause: unknown = "a worker thread stopped";
    worker.on("message", (reply: Reply) => this.#onReply(reply));
    worker.on("error", (error) => (cause = error));
    worker.on("exit", () => this.#workers.delete(worker) && this.#onCrash(Atomics.load(current, 0), cause));
    if (this.#briefing) worker.postMessage(this.#briefing);
    return worker;
  }

  /** The results for all items of the order's queue, in the order of the items. */
  async share<K extends keyof Results>(
    order: Task & { kind: K },
    { queue, work, lose, onProgress }: Job<Results[K]>,
  ): Promise<Results[K][]> {
    const results = new Map<number, Results[K]>();
    let wake = (): void => {};
    const settle = (item: number, result: Results[K]): void => {
      results.set(item, result);
      onProgress?.(results.size);
      wake();
    };
    this.#onReply = ({ kind, item, result }) => kind === order.kind && settle(item, result as Results[K]);
    this.#onCrash = (item, error) =>
      item >= 0 && item < queue.length && !results.has(item) ? settle(item, lose(item, error)) : wake();
    for (const worker of this.#workers) worker.postMessage(order);

    let rested = performance.now();
    for (let item = queue.take("front"); item !== null; item = queue.take("front")) {
      settle(item, await work(item));
      if (performance.now() - rested < STINT) continue;
      await new Promise((resolve) => setImmediate(resolve));
      rested = performance.now();
    }
    while (results.size < queue.length && this.#workers.size > 0)
      await new Promise<void>((resolve) => (wake = resolve));
    const all: Results[K][] = [];
    for (let item = 0; item < queue.length; item++) all.push(results.get(item) ?? (await work(item)));
    return all;
  }
}
