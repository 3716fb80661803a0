import { availableParallelism } from "node:os";
import type { Migration } from "../finding/migration.js";
import type { Digest } from "../project/digest.js";
import { findVocabulary } from "../project/vocabulary.js";
import type { Transform } from "../site/transform.js";
import { setV8Flags } from "../source/v8-flags.js";
import { digestBatch, scanInputOf } from "./batches.js";
import { Crew } from "./crew.js";
import { gather } from "./gather.js";
import { openProject, policyOf } from "./open-project.js";
import { Queue } from "./orders.js";
import { candidatesIn, failed, searchFile } from "./search.js";
import type { OnProgress, Settings } from "./settings.js";

/** A worker takes about as long to start and warm up as the main thread needs for this much work. */
const FILES_TO_SCAN_FOR_A_WORKER = 2400;
/** Each searching thread compiles the whole engine again, which V8 does on a further core. With none to spare, it pays much later. */
const FILES_TO_SEARCH_FOR_A_WORKER = availableParallelism() > 2 ? 200 : 1000;
/**
 * The search runs through much code for a short time, and drops each file's objects when it is done with the file. So
 * inlining costs more than it saves, and so does the guess that those objects will live long.
 */
const FLAGS_FOR_SEARCH =
  "--no-turbo-inlining --no-allocation-site-pretenuring --always-sparkplug --interrupt-budget=150000";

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
  const subjects = policy.transforms.flatMap((transform) => transform.subjects);
  try {
    hireForScan(crew, settings.tree.files.length, settings.jobs);
    const digests = await scanAll(settings, crew, onProgress);
    setV8Flags(FLAGS_FOR_SEARCH);
    const project = openProject(settings, digests);
    const vocabulary = (project.vocabulary = findVocabulary(project, subjects));
    const files = candidatesIn(project, subjects);
    crew.resize(files.length / FILES_TO_SEARCH_FOR_A_WORKER, settings.jobs);
    const queue = new Queue(files.length);
    const fileAt = (item: number): number => files[item] ?? -1;
    const searched = await crew.share(
      { kind: "search", queue, settings, digests, vocabulary, files },
      {
        queue,
        work: (item) => searchFile(project, fileAt(item), policy),
        lose: (item, error) => failed(project.files.entry(fileAt(item)).path, error),
        onProgress: (done) => onProgress?.("Searching", done, files.length),
      },
    );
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
