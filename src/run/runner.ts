import { availableParallelism } from "node:os";
import type { Migration } from "../finding/migration.js";
import type { Digest } from "../project/digest.js";
import { findVocabulary } from "../project/vocabulary.js";
import type { Transform } from "../site/transform.js";
import { Crew } from "./crew.js";
import { gather } from "./gather.js";
import { batchCount, batchDigester } from "./batches.js";
import { openProject, policyOf } from "./open-project.js";
import { Queue } from "./orders.js";
import { candidatesIn, failed, searchFile } from "./search.js";
import type { OnProgress, Settings } from "./settings.js";

/** A worker takes about as long to start and warm up as the main thread needs for this much work. */
const FILES_TO_SCAN_FOR_A_WORKER = 800;
/** Each searching thread compiles the whole engine again, which V8 does on a further core. With none to spare, it pays much later. */
const FILES_TO_SEARCH_FOR_A_WORKER = availableParallelism() > 2 ? 200 : 1000;

/** Scans every file, learns the project's macros, and searches the files that may hold a site. Nothing is written. */
export async function runMigration(
  settings: Settings,
  transforms: readonly Transform[],
  onProgress?: OnProgress,
): Promise<Migration> {
  const policy = policyOf(settings, transforms);
  const subjects = policy.transforms.flatMap((transform) => transform.subjects);
  const crew = new Crew(settings);
  try {
    crew.resize(settings.tree.files.length / FILES_TO_SCAN_FOR_A_WORKER);
    const digests = await scanAll(crew, onProgress);
    const project = openProject(settings, digests);
    const vocabulary = (project.vocabulary = findVocabulary(project, subjects));
    const files = candidatesIn(project, subjects);
    crew.resize(files.length / FILES_TO_SEARCH_FOR_A_WORKER);
    const queue = new Queue(files.length);
    const fileAt = (item: number): number => files[item] ?? -1;
    const searched = await crew.share(
      { kind: "search", queue, digests, vocabulary, files },
      {
        queue,
        work: (item) => searchFile(project, fileAt(item), policy),
        lose: (item, error) => failed(project.files.entry(fileAt(item)).path, error),
        onProgress: (done) => onProgress?.("Searching", done, files.length),
      },
    );
    //T
    return await gather(project, digests, searched, policy);
  } finally {
    crew.resize(0);
  }
}

function scanAll(crew: Crew, onProgress?: OnProgress): Promise<Digest[]> {
  const { settings } = crew;
  const total = settings.tree.files.length;
  const queue = new Queue(batchCount(settings));
  const work = batchDigester(settings);
  return crew.share(
    { kind: "scan", queue },
    {
      queue,
      work,
      lose: work,
      onProgress: (done) => onProgress?.("Reading", Math.round((total * done) / queue.length), total),
    },
  );
}
