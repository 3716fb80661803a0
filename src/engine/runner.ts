import { availableParallelism } from "node:os";
import type { Migration } from "../model/migration.js";
import type { ScanResult } from "../project/scan-files.js";
import type { SharedFacts, Project } from "../semantics/project.js";
import type { Subject } from "../semantics/macros/subject.js";
import type { Policy } from "../rule-api/policy.js";
import type { Rule } from "../rule-api/rule.js";
import { tuneV8 } from "../files/v8-flags.js";
import { scanBatch, scanInputOf } from "./batches.js";
import { WorkerPool } from "./worker-pool.js";
import { gather } from "./gather.js";
import { SHARED_FACTS } from "./shared-facts.js";
import { openProject, policyOf, subjectsOf } from "./open-project.js";
import { Queue, type SearchTask } from "./tasks.js";
import { byKindOfSite, candidatesIn, failed, type Searched, searchFile } from "./search.js";
import type { OnProgress, Settings } from "./settings.js";

/** A worker takes about as long to start and warm up as the main thread needs for this much work. */
const FILES_TO_SCAN_FOR_A_WORKER = 2400;
/** Each searching thread compiles the engine again, which V8 does on a further core. With none to spare, it pays later. */
const FILES_TO_SEARCH_FOR_A_WORKER = availableParallelism() > 2 ? 200 : 400;

/** Starts the workers that so many files repay. It may be called while the files are still being found. */
export function startScanWorkers(pool: WorkerPool, files: number, jobs: number): void {
  pool.resize(files / FILES_TO_SCAN_FOR_A_WORKER, jobs);
}

/** Scans every file, learns the project's macros, and searches the files that may hold a site. Nothing is written. */
export async function runMigration(
  settings: Settings,
  rules: readonly Rule[],
  pool = new WorkerPool(),
  onProgress?: OnProgress,
): Promise<Migration> {
  const policy = policyOf(settings, rules);
  const subjects = subjectsOf(policy);
  try {
    startScanWorkers(pool, settings.tree.files.length, settings.jobs);
    tuneV8("run");
    const scans = await scanAll(settings, pool, onProgress);
    const named = settings.tree.files.filter(({ exemption, unchanged }) => exemption === null && !unchanged);
    pool.resize(Math.min(pool.size, named.length / FILES_TO_SEARCH_FOR_A_WORKER), settings.jobs);
    pool.initialise({ kind: "briefing", settings, scans });
    const project = openProject(settings, scans);
    const groundwork = await layGroundwork(project, subjects, pool);
    for (const part of groundwork) project.learn(part);
    const files = candidatesIn(project, subjects);
    pool.resize(files.length / FILES_TO_SEARCH_FOR_A_WORKER, settings.jobs);
    if (pool.size > 0 && pool.size + 1 >= availableParallelism()) tuneV8("no-spare-core");
    const queued = pool.size > 0 ? byKindOfSite(project, files) : files;
    const searched = await searchAll(project, { groundwork, files: queued }, policy, pool, onProgress);
    return await gather(project, scans, searched, policy);
  } finally {
    pool.stop();
  }
}

function scanAll(settings: Settings, pool: WorkerPool, onProgress?: OnProgress): Promise<ScanResult[]> {
  const total = settings.tree.files.length;
  const input = scanInputOf(settings);
  const queue = new Queue(input.batches.length);
  const work = (batch: number): ScanResult => scanBatch(input, batch);
  return pool.share(
    { kind: "scan", queue, input },
    {
      queue,
      work,
      lose: work,
      onProgress: (done) => onProgress?.("Reading", Math.round((total * done) / queue.length), total),
    },
  );
}

function layGroundwork(project: Project, subjects: readonly Subject[], pool: WorkerPool): Promise<SharedFacts[]> {
  const queue = new Queue(pool.size > 0 ? SHARED_FACTS.length : 1);
  const work = (part: number): SharedFacts => SHARED_FACTS[part]?.(project, subjects) ?? {};
  return pool.share({ kind: "groundwork", queue }, { queue, work, lose: work });
}

/** The results are in the order of the tree, whatever that of `files`. */
async function searchAll(
  project: Project,
  { groundwork, files }: Pick<SearchTask, "groundwork" | "files">,
  policy: Policy,
  pool: WorkerPool,
  onProgress?: OnProgress,
): Promise<Searched[]> {
  const queue = new Queue(files.length);
  const fileAt = (item: number): number => files[item] ?? -1;
  const results = await pool.share(
    { kind: "search", queue, groundwork, files },
    {
      queue,
      work: (item) => searchFile(project, fileAt(item), policy, pool.size > 0),
      lose: (item, error) => failed(project.files.entry(fileAt(item)).path, error),
      onProgress: (done) => onProgress?.("Searching", done, files.length),
    },
  );
  return results
    .map((searched, item) => ({ searched, file: fileAt(item) }))
    .sort((a, b) => a.file - b.file)
    .map(({ searched }) => searched);
}
