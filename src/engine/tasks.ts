import type { ScanResult } from "../project/scan-files.js";
import type { SharedFacts } from "../semantics/project.js";
import type { ScanInput } from "./batches.js";
import type { Searched } from "./search.js";
import type { Settings } from "./settings.js";

/** Numbered items that several threads take from, each item once: the main thread from the front, workers from the back. */
export class Queue {
  /** @param counters How many items are taken: in all, from the front, and from the back. Shared between the threads. */
  constructor(
    readonly length: number,
    readonly counters = new Int32Array(new SharedArrayBuffer(12)),
  ) {}

  /** Null when all are taken. */
  take(end: "front" | "back"): number | null {
    if (Atomics.add(this.counters, 0, 1) >= this.length) return null;
    return end === "front" ? Atomics.add(this.counters, 1, 1) : this.length - 1 - Atomics.add(this.counters, 2, 1);
  }
}

export interface WorkerData {
  /** Holds the item that the worker is at, so that a crash can be laid to it. */
  readonly current: Int32Array;
}

type SharedQueue = Pick<Queue, "length" | "counters">;

interface ScanTask {
  readonly kind: "scan";
  readonly queue: SharedQueue;
  readonly input: ScanInput;
}

/** What a worker must know before it can search. */
export interface WorkerInit {
  readonly kind: "briefing";
  readonly settings: Settings;
  readonly scans: readonly ScanResult[];
}

interface SharedFactsTask {
  readonly kind: "groundwork";
  readonly queue: SharedQueue;
}

export interface SearchTask {
  readonly kind: "search";
  readonly queue: SharedQueue;
  readonly groundwork: readonly SharedFacts[];
  readonly files: readonly number[];
}

/** What only a worker that has been briefed can do. */
export type ProjectTask = SharedFactsTask | SearchTask;

/** What the main thread asks of a worker. */
export type Task = ScanTask | ProjectTask;

export interface Results {
  scan: ScanResult;
  groundwork: SharedFacts;
  search: Searched;
}

/** A worker's result for one item of a queue. */
export interface Reply {
  readonly kind: keyof Results;
  readonly item: number;
  readonly result: Results[keyof Results];
}
