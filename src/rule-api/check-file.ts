import { startOf } from "../model/change.js";
import type { Finding, Fix, Verdict } from "../model/finding.js";
import type { Language } from "../model/toolchain.js";
import type { Context } from "../sites/context.js";
import { Partition } from "../sites/partition.js";
import { asPlainCast } from "../sites/plain-cast.js";
import type { Site } from "../sites/site.js";
import { isKept, type Outcome, type Proposal, type Rule } from "./rule.js";

export interface FileFindings {
  readonly findings: Finding[];
  readonly silenced: number;
  readonly languages: Language[];
}

/** Asks each site's rule about it. */
export function checkFile(context: Context): FileFindings {
  const { file, suppressions, policy } = context;
  const judged = new Map<Site, { rule: Rule; outcome: Outcome }>();
  let silenced = 0;
  for (const site of context.sites) {
    const rule = context.ruleFor(site);
    if (!rule) continue;
    if (suppressions.silences(site)) silenced++;
    else judged.set(site, { rule, outcome: context.obstacleTo(site) ?? rule.judge(site, context) });
  }
  settleJointFixes(judged, context);

  const fixes = new Map<Proposal, Fix>();
  const fixFor = (proposal: Proposal, { start }: Site): Fix => {
    const fix = fixes.get(proposal) ?? fixOf(proposal, `${file.path}:${start}`);
    fixes.set(proposal, fix);
    return fix;
  };
  const findings: Finding[] = [];
  const languages = new Set<Language>();
  for (const [site, { rule, outcome: first }] of judged) {
    const outcome =
      isKept(first) && policy.retireMacros && site.kind === "marker"
        ? (asPlainCast(site, first, context) ?? first)
        : first;
    if (!isKept(outcome) && editsSilencedCode(outcome, context)) {
      silenced++;
      continue;
    }
    for (const language of context.languagesAt(site.first)) languages.add(language);
    const { start, end, spelling } = site;
    const { line, column } = file.lexed.source.position(start);
    const verdict: Verdict = isKept(outcome)
      ? { fix: null, reason: outcome }
      : { fix: fixFor(outcome, site), reason: null };
    findings.push({ path: file.path, start, end, line, column, rule: rule.name, spelling, ...verdict });
  }
  return { findings, silenced, languages: [...languages] };
}

function fixOf({ id, title, why, changes, styles, caution }: Proposal, ownId: string): Fix {
  return { id: id ?? ownId, title, why, changes, ...(styles && { styles }), ...(caution && { caution }) };
}

/** Between `stdattr: off` and `stdattr: on` no byte changes, even for a site that lies outside. */
function editsSilencedCode(proposal: Proposal, context: Context): boolean {
  return context.remember(touchesOffRegion, proposal);
}

function touchesOffRegion({ changes }: Proposal, { file, suppressions }: Context): boolean {
  return changes.some((change) => change.path === file.path && suppressions.isOff(startOf(change)));
}

/** Makes one fix of the sites that need each other, or keeps them all. */
function settleJointFixes(judged: Map<Site, { rule: Rule; outcome: Outcome }>, { file }: Context): void {
  const groups = new Partition<Site>();
  for (const [site, { outcome }] of judged) {
    for (const partner of isKept(outcome) ? [] : (outcome.joint?.sites ?? [])) groups.join(site, partner);
  }
  for (const group of groups.parts()) {
    const sites = group.sort((a, b) => a.start - b.start);
    const proposals = sites
      .map((site) => judged.get(site)?.outcome)
      .filter((one): one is Proposal => one !== undefined && !isKept(one));
    const [first] = proposals;
    const otherwise = proposals.find(({ joint }) => joint)?.joint?.otherwise;
    if (!first || !otherwise) continue;
    const caution = proposals.find((one) => one.caution)?.caution;
    const together: Proposal = {
      ...first,
      id: proposals.find(({ id }) => id)?.id ?? `${file.path}:${sites[0]?.start}`,
      title: [...new Set(proposals.map(({ title }) => title))].join("; "),
      changes: proposals.flatMap(({ changes }) => changes),
      ...(caution && { caution }),
    };
    for (const site of sites) {
      const entry = judged.get(site);
      if (entry && !isKept(entry.outcome)) entry.outcome = proposals.length === sites.length ? together : otherwise;
    }
  }
}
