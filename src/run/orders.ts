import type { Digest } from "../project/digest.js";
import type { Vocabulary } from "../project/subject.js";
import type { ScanInput } from "./batches.js";
import type { Searched } from "./search.js";
import type { Settings } from "./settings.js";

/** Numbered items that several threads take from, each item once. */
export class Queue {
  /** @param counter Shared between the threads. */
  constructor(
    readonly length: number,
    readonly counter = new Int32Array(new SharedArrayBuffer(4)),
  ) {}

  /** Null when all are taken. */
  take(): number | null {
    const item = Atomics.add(this.counter, 0, 1);
    return item < this.length ? item : null;
  }
}

export interface WorkerData {
  /** Holds the item that the worker is at, so that a crash can be laid to it. */
  readonly current: Int32Array;
}

type SharedQueue = Pick<Queue, "length" | "counter">;

interface ScanOrder {
  readonly kind: "scan";
  readonly queue: SharedQueue;
  readonly input: ScanInput;
}

export interface SearchOrder {
  readonly kind: "search";
  readonly queue: SharedQueue;
  readonly settings: Settings;
  readonly digests: readonly Digest[];
  readonly vocabulary: Vocabulary;
  readonly files: readonly number[];
}

/** What the main thread asks of a worker. */
export type Order = ScanOrder | SearchOrder;

export interface Results {
  scan: Digest;
  search: Searched;
}

/** A worker's result for one item of a queue. */
export interface Reply {
  readonly kind: keyof Results;
  readonly item: number;
  readonly result: Results[keyof Results];
}
