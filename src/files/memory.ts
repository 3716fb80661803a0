// When V8's heap is full, or the system's memory, the process is killed with no word of ours. So we stop just before.
import { createRequire } from "node:module";
import { totalmem } from "node:os";
import { errorCode, UserError } from "./user-error.js";

const MB = 1024 * 1024;
const LARGE_HEAP = 100 * MB;
const NEARLY_FULL = 0.85;
/** From 80% of the heap, V8 gives up whenever a few collections in a row take most of the time. */
const HEAP_TO_COLLECT = 0.75;
const HEAP_TO_STOP = 0.7;
const HEAP_INTERVAL_MS = 10;
const SYSTEM_INTERVAL_MS = 250;

const require = createRequire(import.meta.url);
const v8 = (): typeof import("node:v8") => require("node:v8");

const SMALLER_RUN = "use fewer threads with -j 1, or name fewer folders at a time";
const LARGER_HEAP = "allow Node.js more with NODE_OPTIONS=--max-old-space-size=MEGABYTES";
export const OUT_OF_MEMORY_ADVICE = `${SMALLER_RUN}, or ${LARGER_HEAP}`;

/** It ends the whole run, which is before anything is written. */
export class OutOfMemoryError extends UserError {
  constructor(cause: string, advice: string) {
    super(`out of memory: ${cause}. No file was changed; ${advice}`);
  }
}

/** Whether Node.js failed for want of memory, in a way that can be caught. */
export function isOutOfMemory(error: unknown): boolean {
  if (["ERR_WORKER_OUT_OF_MEMORY", "ERR_MEMORY_ALLOCATION_FAILED", "ENOMEM"].includes(errorCode(error))) return true;
  return (
    error instanceof RangeError && /allocation failed|(?:allocate|out of|grow) (?:\w+ )?memory/i.test(error.message)
  );
}

let nextHeapCheck = 0;
let nextSystemCheck = SYSTEM_INTERVAL_MS;

/** Throws when memory is nearly full. It is cheap enough for any loop that gathers results. */
export function checkMemory(): void {
  const now = performance.now();
  if (now < nextHeapCheck) return;
  nextHeapCheck = now + HEAP_INTERVAL_MS;
  checkHeap();
  if (now < nextSystemCheck) return;
  nextSystemCheck = now + SYSTEM_INTERVAL_MS;
  checkSystem();
}

function checkSystem(): void {
  // A container's limit. Without one it is 0, undefined or huge, by the version of Node.js.
  const limit = Math.min(process.constrainedMemory() || Infinity, totalmem());
  if (process.memoryUsage.rss() > limit * NEARLY_FULL)
    throw new OutOfMemoryError(`the run needs more than the ${megabytes(limit)} of this system`, SMALLER_RUN);
}

function checkHeap(): void {
  const limit = requestedHeapLimit() ?? v8().getHeapStatistics().heap_size_limit;
  const isAbove = (share: number): boolean => v8().getHeapStatistics().used_heap_size > limit * share;
  if (!isAbove(HEAP_TO_COLLECT)) return;
  // Much of it may be garbage.
  collectGarbage();
  if (!isAbove(HEAP_TO_STOP)) return;
  const advice = `${LARGER_HEAP}, or name fewer folders at a time`;
  throw new OutOfMemoryError(`the run needs more than the ${megabytes(limit)} heap of Node.js`, advice);
}

/** Call this when most of a large heap has just become garbage. V8 would else let the next stage grow on top of it. */
export function releaseMemory(): void {
  if (v8().getHeapStatistics().used_heap_size > LARGE_HEAP) collectGarbage();
}

function collectGarbage(): void {
  v8().setFlagsFromString("--expose-gc");
  (require("node:vm") as typeof import("node:vm")).runInNewContext("gc()");
}

/** The limit that V8 reports includes its room for new objects, which can be more than a small heap itself. */
function requestedHeapLimit(): number | undefined {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(" ");
  const size = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=([1-9]\d*)/g)].at(-1)?.[1];
  return size === undefined ? undefined : Number(size) * MB;
}

function megabytes(bytes: number): string {
  return `${Math.round(bytes / MB)} MB`;
}
