// The part of a worker that searches. It is a bundle of its own, which a worker that only scans never loads.
import { rules } from "../transforms/index.js";
import type { SharedFacts } from "./semantics/project.js";
import { SHARED_FACTS } from "./engine/shared-facts.js";
import { openProject, policyOf, subjectsOf } from "./engine/open-project.js";
import type { ProjectTask, WorkerInit } from "./engine/tasks.js";
import { type Searched, searchFile } from "./engine/search.js";

export type Searcher = (order: ProjectTask, item: number) => SharedFacts | Promise<Searched>;

export function searcherFor({ settings, scans }: WorkerInit): Searcher {
  const project = openProject(settings, scans);
  const policy = policyOf(settings, rules);
  return (order, item) => {
    if (order.kind === "groundwork") return SHARED_FACTS[item]?.(project, subjectsOf(policy)) ?? {};
    for (const part of order.groundwork) project.learn(part);
    return searchFile(project, order.files[item] ?? -1, policy, true);
  };
}
