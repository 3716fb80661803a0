// The part of a worker that searches. It is a bundle of its own, which a worker that only scans never loads.
import { transforms } from "../transforms/index.js";
import { openProject, policyOf } from "./run/open-project.js";
import type { SearchOrder } from "./run/orders.js";
import { type Searched, searchFile } from "./run/search.js";

export function searcherFor({
  settings,
  digests,
  vocabulary,
  files,
}: SearchOrder): (item: number) => Promise<Searched> {
  const project = openProject(settings, digests);
  project.vocabulary = vocabulary;
  const policy = policyOf(settings, transforms);
  return (item) => searchFile(project, files[item] ?? -1, policy);
}
