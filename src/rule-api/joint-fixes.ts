import { isKept } from "../model/kept.js";
import type { Site } from "../sites/site.js";
import type { FileContext } from "./file-context.js";
import { combineFixes, type Outcome, type ProposedFix } from "./outcome.js";
import { Partition } from "./partition.js";
import type { Rule } from "./rule.js";

/** Some sites of one file, each with its rule and what that made of it. */
export type Checked = Map<Site, { rule: Rule; outcome: Outcome }>;

/** Makes one fix of the sites that need each other, or keeps them all. */
export function settleJointFixes(checked: Checked, { file }: FileContext): void {
  const groups = new Partition<Site>();
  for (const [site, { outcome }] of checked) {
    for (const partner of isKept(outcome) ? [] : (outcome.joint?.sites ?? [])) groups.join(site, partner);
  }
  for (const group of groups.parts()) {
    const sites = group.sort((a, b) => a.start - b.start);
    const parts = sites
      .map((site) => checked.get(site)?.outcome)
      .filter((one): one is ProposedFix => one !== undefined && !isKept(one));
    const [first] = parts;
    const otherwise = parts.find(({ joint }) => joint)?.joint?.otherwise;
    if (!first || !otherwise) continue;
    const together = combineFixes(parts, {
      ...first,
      id: parts.find(({ id }) => id)?.id ?? `${file.path}:${sites[0]?.start}`,
      title: [...new Set(parts.map(({ title }) => title))].join("; "),
    });
    for (const site of sites) {
      const entry = checked.get(site);
      if (entry && !isKept(entry.outcome)) entry.outcome = parts.length === sites.length ? together : otherwise;
    }
  }
}
