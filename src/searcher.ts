// The part of a worker that searches. It is a bundle of its own, which a worker that only scan never loads.
import { rules } from "../transforms/index.js";
import { openProject, policyOf } from "./engine/open-project.js";
import { type Searched, searchFile } from "./engine/search.js";
import type { SearchTask, WorkerInit } from "./engine/tasks.js";

export type Searcher = (task: SearchTask, item: number) => Promise<Searched>;

export function searcherFor({ settings, scan }: WorkerInit): Searcher {
  const project = openProject(settings, scan);
  const policy = policyOf(settings, rules);
  return ({ vocabulary, files }, item) => {
    project.vocabulary = vocabulary;
    return searchFile(project, files[item] ?? -1, policy);
  };
}
