import { startOf } from "../finding/change.js";
import type { Finding, Fix, Verdict } from "../finding/finding.js";
import type { Language } from "../project/toolchain.js";
import type { Context } from "./context.js";
import { Partition } from "./partition.js";
import { asPlainCast } from "./plain-cast.js";
import type { Site } from "./site.js";
import { isKept, type Judgement, type Proposal, type Transform } from "./transform.js";

export interface FileFindings {
  readonly findings: Finding[];
  readonly silenced: number;
  readonly languages: Language[];
}

/** Asks each site's rule about it. */
export function judgeFile(context: Context): FileFindings {
  const { file, suppressions, policy } = context;
  const judged = new Map<Site, { rule: Transform; judgement: Judgement }>();
  let silenced = 0;
  for (const site of context.sites) {
    const rule = context.ruleFor(site);
    if (!rule) continue;
    if (suppressions.silences(site)) silenced++;
    else judged.set(site, { rule, judgement: context.obstacleTo(site) ?? rule.judge(site, context) });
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
  for (const [site, { rule, judgement: first }] of judged) {
    const judgement =
      isKept(first) && policy.retireMacros && site.kind === "marker"
        ? (asPlainCast(site, first, context) ?? first)
        : first;
    if (!isKept(judgement) && editsSilencedCode(judgement, context)) {
      silenced++;
      continue;
    }
    for (const language of context.languagesAt(site.first)) languages.add(language);
    const { start, end, spelling } = site;
    const { line, column } = file.lexed.source.position(start);
    const verdict: Verdict = isKept(judgement)
      ? { fix: null, reason: judgement }
      : { fix: fixFor(judgement, site), reason: null };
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
function settleJointFixes(judged: Map<Site, { rule: Transform; judgement: Judgement }>, { file }: Context): void {
  const groups = new Partition<Site>();
  for (const [site, { judgement }] of judged) {
    for (const partner of isKept(judgement) ? [] : (judgement.joint?.sites ?? [])) groups.join(site, partner);
  }
  for (const group of groups.parts()) {
    const sites = group.sort((a, b) => a.start - b.start);
    const proposals = sites
      .map((site) => judged.get(site)?.judgement)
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
      if (entry && !isKept(entry.judgement)) entry.judgement = proposals.length === sites.length ? together : otherwise;
    }
  }
}
