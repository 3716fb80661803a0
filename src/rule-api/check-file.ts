import { Cache } from "../model/cache.js";
import { startOf } from "../model/change.js";
import type { Finding, Fix, Verdict } from "../model/finding.js";
import { isKept } from "../model/kept.js";
import type { Language } from "../model/toolchain.js";
import { languagesAt } from "../semantics/support.js";
import type { Site } from "../sites/site.js";
import type { FileContext } from "./file-context.js";
import { asPlainCast } from "./fixes/plain-cast.js";
import { combineFixes, type Outcome, type ProposedFix } from "./outcome.js";
import { Partition } from "./partition.js";
import type { Rule } from "./rule.js";

export interface FileFindings {
  readonly findings: Finding[];
  readonly silenced: number;
  readonly languages: Language[];
}

const silencedFixes = new Cache<ProposedFix, boolean>();

/** Asks each site's rule about it. */
export function checkFile(context: FileContext): FileFindings {
  const { file, suppressions, policy } = context;
  const checked = new Map<Site, { rule: Rule; outcome: Outcome }>();
  let silenced = 0;
  for (const site of context.sites) {
    const rule = context.ruleFor(site);
    if (!rule) continue;
    if (suppressions.silences(site)) silenced++;
    else checked.set(site, { rule, outcome: context.whyUntouchable(site) ?? rule.check(site, context) });
  }
  settleJointFixes(checked, context);

  const fixes = new Map<ProposedFix, Fix>();
  const fixFor = (proposed: ProposedFix, { start }: Site): Fix => {
    const fix = fixes.get(proposed) ?? fixOf(proposed, `${file.path}:${start}`);
    fixes.set(proposed, fix);
    return fix;
  };
  const findings: Finding[] = [];
  const languages = new Set<Language>();
  for (const [site, { rule, outcome: first }] of checked) {
    const outcome =
      isKept(first) && policy.retireMacros && site.kind === "marker"
        ? (asPlainCast(site, first, context) ?? first)
        : first;
    if (!isKept(outcome) && editsSilencedCode(outcome, context)) {
      silenced++;
      continue;
    }
    for (const language of languagesAt(site.first, file)) languages.add(language);
    const { start, end, spelling } = site;
    const { line, column } = file.lexed.source.position(start);
    const verdict: Verdict = isKept(outcome)
      ? { fix: null, reason: outcome }
      : { fix: fixFor(outcome, site), reason: null };
    findings.push({ path: file.path, start, end, line, column, rule: rule.name, spelling, ...verdict });
  }
  return { findings, silenced, languages: [...languages] };
}

function fixOf({ id, title, why, changes, styles, caution }: ProposedFix, ownId: string): Fix {
  return { id: id ?? ownId, title, why, changes, ...(styles && { styles }), ...(caution && { caution }) };
}

/** Between `stdattr: off` and `stdattr: on` no byte changes, even for a site that lies outside. */
function editsSilencedCode(proposed: ProposedFix, context: FileContext): boolean {
  const { file, suppressions } = context;
  return silencedFixes.get(context, proposed, () =>
    proposed.changes.some((change) => change.path === file.path && suppressions.isOff(startOf(change))),
  );
}

/** Makes one fix of the sites that need each other, or keeps them all. */
function settleJointFixes(checked: Map<Site, { rule: Rule; outcome: Outcome }>, { file }: FileContext): void {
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
