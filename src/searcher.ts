// The part of a worker that searches. It is a bundle of its own, which a worker that only scans never loads.
import { transforms } from "../transforms/index.js";
import type { Groundwork } from "./project/project.js";
import { GROUNDWORK } from "./run/groundwork.js";
import { openProject, policyOf, subjectsOf } from "./run/open-project.js";
import type { BriefedOrder, Briefing } from "./run/orders.js";
import { type Searched, searchFile } from "./run/search.js";

export type Searcher = (order: BriefedOrder, item: number) => Groundwork | Promise<Searched>;

export function searcherFor({ settings, digests }: Briefing): Searcher {
  const project = openProject(settings, digests);
  const policy = policyOf(settings, transforms);
  return (order, item) => {
    if (order.kind === "groundwork") return GROUNDWORK[item]?.(project, subjectsOf(policy)) ?? {};
    for (const part of order.groundwork) project.learn(part);
    return searchFile(project, order.files[item] ?? -1, policy, true);
  };
}
