// What the main thread and its workers say to each other.
import type { ScanResult } from "../project/scan-files.js";
import type { TreeScan } from "../project/tree-scan.js";
import type { Vocabulary } from "../semantics/macros/subject.js";
import type { ScanInput } from "./batches.js";
import type { Searched } from "./search.js";
import type { Settings } from "./settings.js";

/**
 * Numbered items that several threads take from, each item once. The main thread takes from the front and workers from
 * the back, so that each stays among neighbouring files, which consult the same headers.
 */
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
  /** Holds the item that the worker is at, or -1, so that a crash is reported against the right file. */
  readonly current: Int32Array;
}

/** What a worker must know before it can search. */
export interface WorkerInit {
  readonly kind: "init";
  readonly settings: Settings;
  readonly scan: TreeScan;
}

/** Each item is a batch of files. */
interface ScanTask {
  readonly kind: "scan";
  readonly queue: Queue;
  readonly input: ScanInput;
}

/** Each item is a place in `files`. */
export interface SearchTask {
  readonly kind: "search";
  readonly queue: Queue;
  readonly vocabulary: Vocabulary;
  readonly files: readonly number[];
}

/** What the main thread asks of a worker. */
export type Task = ScanTask | SearchTask;

export interface TaskResults {
  scan: ScanResult;
  search: Searched;
}

/** A worker's result for one item of a queue. */
export interface WorkerReply {
  readonly kind: Task["kind"];
  readonly item: number;
  readonly result: TaskResults[Task["kind"]];
}
