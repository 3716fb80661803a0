// `npm run test:fuzz -- [FIRST [LAST]]`. The cases run in a thread, so that one which hangs or eats memory can be named.
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { seedsFrom } from "../support/random.js";
import { crashIn, fuzzCase, type FuzzCase, shrinkCase } from "./fuzz-case.js";

/** A case takes milliseconds. This only tells a hang from a busy machine. */
const PATIENCE_MS = 60_000;
const HEAP_MB = 512;

type Message = { readonly started: number } | { readonly failure: string };

function describe(seed: number, { files, options, path }: FuzzCase, what: string): string {
  return `seed ${seed}: ${what}\noptions: ${JSON.stringify(options)}\n${path}: ${JSON.stringify(files[path]?.toString("latin1"))}\n`;
}

async function tryCases(seeds: readonly number[], tell: (message: Message) => void): Promise<void> {
  const seen = new Set<string>();
  for (const seed of seeds) {
    tell({ started: seed });
    const crash = await crashIn(fuzzCase(seed));
    if (crash === null) continue;
    const kind = crash.replace(/\d+/g, "");
    const failure = seen.has(kind)
      ? `seed ${seed}: as above`
      : describe(seed, await shrinkCase(fuzzCase(seed), crash), crash);
    seen.add(kind);
    tell({ failure });
  }
}

/** Runs cases until one stops the thread, and gives the seeds that are left. */
function supervise(seeds: readonly number[], fail: (failure: string) => void): Promise<readonly number[]> {
  const worker = new Worker(new URL(import.meta.url), {
    workerData: seeds,
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MB },
  });
  let [current = 0] = seeds;
  let left: readonly number[] = [];
  const giveUp = (what: string) => {
    fail(describe(current, fuzzCase(current), what));
    left = seeds.filter((seed) => seed > current);
    void worker.terminate();
  };
  const watchdog = setTimeout(() => giveUp("a hang"), PATIENCE_MS);
  worker.on("message", (message: Message) => {
    watchdog.refresh();
    if ("started" in message) current = message.started;
    else fail(message.failure);
  });
  worker.on("error", (error) => giveUp(String(error)));
  return new Promise((resolve) => worker.on("exit", () => (clearTimeout(watchdog), resolve(left))));
}

if (isMainThread) {
  const seeds = seedsFrom(process.argv.slice(2), 50_000);
  let failed = 0;
  const fail = (failure: string) => (failed++, console.log(failure));
  for (let left: readonly number[] = seeds; left.length > 0;) left = await supervise(left, fail);
  console.log(`${seeds.length - failed} of ${seeds.length} cases passed.`);
  process.exitCode = failed > 0 ? 1 : 0;
} else {
  await tryCases(workerData, (message) => parentPort?.postMessage(message));
}
