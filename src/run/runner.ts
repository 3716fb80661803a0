import { availableParallelism } from "node:os";
import type { Migration } from "../finding/migration.js";
import type { Digest } from "../project/digest.js";
import type { Groundwork, Project } from "../project/project.js";
import type { Subject } from "../project/subject.js";
import type { Policy } from "../site/context.js";
import type { Transform } from "../site/transform.js";
import { tuneV8 } from "../source/v8-flags.js";
import { digestBatch, scanInputOf } from "./batches.js";
import { Crew } from "./crew.js";
import { gather } from "./gather.js";
import { GROUNDWORK } from "./groundwork.js";
import { openProject, policyOf, subjectsOf } from "./open-project.js";
import { Queue, type SearchOrder } from "./orders.js";
import { byKindOfSite, candidatesIn, failed, type Searched, searchFile } from "./search.js";
import type { OnProgress, Settings } from "./settings.js";

/** A worker takes about as long to start and warm up as the main thread needs for this much work. */
const FILES_TO_SCAN_FOR_A_WORKER = 2400;
/** Each searching thread compiles the engine again, which V8 does on a further core. With none to spare, it pays later. */
const FILES_TO_SEARCH_FOR_A_WORKER = availableParallelism() > 2 ? 200 : 400;

/** Starts the workers that so many files repay. It may be called while the files are still being found. */
export function hireForScan(crew: Crew, files: number, jobs: number): void {
  crew.resize(files / FILES_TO_SCAN_FOR_A_WORKER, jobs);
}

/** Scans every file, learns the project's macros, and searches the files that may hold a site. Nothing is written. */
export async function runMigration(
  settings: Settings,
  transforms: readonly Transform[],
  crew = new Crew(),
  onProgress?: OnProgress,
): Promise<Migration> {
  const policy = policyOf(settings, transforms);
  const subjects = subjectsOf(policy);
  try {
    hireForScan(crew, settings.tree.files.length, settings.jobs);
    tuneV8("run");
    const digests = await scanAll(settings, crew, onProgress);
    const named = settings.tree.files.filter(({ exemption, unchanged }) => exemption === null && !unchanged);
    crew.resize(Math.min(crew.size, named.length / FILES_TO_SEARCH_FOR_A_WORKER), settings.jobs);
    crew.brief({ kind: "briefing", settings, digests });
    const project = openProject(settings, digests);
    const groundwork = await layGroundwork(project, subjects, crew);
    for (const part of groundwork) project.learn(part);
    const files = candidatesIn(project, subjects);
    crew.resize(files.length / FILES_TO_SEARCH_FOR_A_WORKER, settings.jobs);
    if (crew.size > 0 && crew.size + 1 >= availableParallelism()) tuneV8("no-spare-core");
    const queued = crew.size > 0 ? byKindOfSite(project, files) : files;
    const searched = await searchAll(project, { groundwork, files: queued }, policy, crew, onProgress);
    return await gather(project, digests, searched, policy);
  } finally {
    crew.dismiss();
  }
}

function scanAll(settings: Settings, crew: Crew, onProgress?: OnProgress): Promise<Digest[]> {
  const total = settings.tree.files.length;
  const input = scanInputOf(settings);
  const queue = new Queue(input.batches.length);
  const work = (batch: number): Digest => digestBatch(input, batch);
  return crew.share(
    { kind: "scan", queue, input },
    {
      queue,
      work,
      lose: work,
      onProgress: (done) => onProgress?.("Reading", Math.round((total * done) / queue.length), total),
    },
  );
}

function layGroundwork(project: Project, subjects: readonly Subject[], crew: Crew): Promise<Groundwork[]> {
  const queue = new Queue(crew.size > 0 ? GROUNDWORK.length : 1);
  const work = (part: number): Groundwork => GROUNDWORK[part]?.(project, subjects) ?? {};
  return crew.share({ kind: "groundwork", queue }, { queue, work, lose: work });
}

/** The results are in the order of the tree, whatever that of `files`. */
async function searchAll(
  project: Project,
  { groundwork, files }: Pick<SearchOrder, "groundwork" | "files">,
  policy: Policy,
  crew: Crew,
  onProgress?: OnProgress,
): Promise<Searched[]> {
  const queue = new Queue(files.length);
  const fileAt = (item: number): number => files[item] ?? -1;
  const results = await crew.share(
    { kind: "search", queue, groundwork, files },
    {
      queue,
      work: (item) => searchFile(project, fileAt(item), policy, crew.size > 0),
      lose: (item, error) => failed(project.files.entry(fileAt(item)).path, error),
      onProgress: (done) => onProgress?.("Searching", done, files.length),
    },
  );
  return results
    .map((searched, item) => ({ searched, file: fileAt(item) }))
    .sort((a, b) => a.file - b.file)
    .map(({ searched }) => searched);
}
