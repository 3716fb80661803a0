// The part of a worker that searches. It is a bundle of its own, which a worker that only scans never loads.
import { transforms } from "../transforms/index.js";
import { openProject, policyOf } from "./run/open-project.js";
import type { Briefing, SearchOrder } from "./run/orders.js";
import { type Searched, searchFile } from "./run/search.js";

export type Searcher = (order: SearchOrder, item: number) => Promise<Searched>;

export function searcherFor({ settings, digests }: Briefing): Searcher {
  const project = openProject(settings, digests);
  const policy = policyOf(settings, transforms);
  return ({ vocabulary, files }, item) => {
    project.vocabulary = vocabulary;
    return searchFile(project, files[item] ?? -1, policy, true);
  };
}
