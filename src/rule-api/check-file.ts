import { remembered } from "../files/remembered.js";
import { Cache } from "../model/cache.js";
import { startOf } from "../model/change.js";
import type { Finding, Fix, Verdict } from "../model/finding.js";
import { isKept } from "../model/kept.js";
import { followedBy, withoutAdviceToRetire } from "../model/reasons.js";
import type { Language } from "../model/toolchain.js";
import { languagesAt } from "../semantics/support.js";
import type { Site } from "../sites/site.js";
import { checkSite } from "./check-macro-body.js";
import type { FileContext } from "./file-context.js";
import { asPlainCast } from "./fixes/plain-cast.js";
import { type Checked, settleJointFixes } from "./joint-fixes.js";
import type { Outcome, ProposedFix } from "./outcome.js";

export interface FileFindings {
  readonly findings: Finding[];
  readonly silenced: number;
  readonly languages: Language[];
}

const silencedFixes = new Cache<ProposedFix, boolean>();

/** Asks each site's rule about it. */
export function checkFile(context: FileContext): FileFindings {
  const { file, suppressions, policy } = context;
  const checked: Checked = new Map();
  let silenced = 0;
  for (const site of context.sites) {
    const rule = context.ruleFor(site);
    if (!rule) continue;
    if (suppressions.silences(site)) silenced++;
    else checked.set(site, { rule, outcome: withWholeAdvice(checkSite(site, context), site, context) });
  }
  settleJointFixes(checked, context);

  const fixes = new Map<ProposedFix, Fix>();
  const fixFor = (proposed: ProposedFix, { start }: Site): Fix =>
    remembered(fixes, proposed, () => fixOf(proposed, `${file.path}:${start}`));
  const findings: Finding[] = [];
  const languages = new Set<Language>();
  for (const [site, { rule, outcome: first }] of checked) {
    const outcome =
      isKept(first) && policy.retireMacros && site.kind === "marker"
        ? (asPlainCast(site, first, context) ?? withoutAdviceToRetire(first))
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

/** A `--define` frees a site only where the oldest standard and compilers take what it would become. */
function withWholeAdvice(outcome: Outcome, site: Site, context: FileContext): Outcome {
  if (!isKept(outcome) || !outcome.unlockedBy?.startsWith("--define") || / --(?:std|oldest) /.test(outcome.unlockedBy))
    return outcome;
  const means = site.kind === "attribute" ? site.means : site.problem ? "unnamed-parameter" : "maybe_unused";
  const lack =
    site.kind === "intrinsic" ? null : context.lacks(site.first, means === "vendor" ? "gnu-namespace" : means);
  return lack && lack.id !== outcome.id ? followedBy(outcome, lack) : outcome;
}

function fixOf({ id, title, why, changes, styles, caution, keepsSites }: ProposedFix, ownId: string): Fix {
  return {
    id: id ?? ownId,
    title,
    why,
    changes,
    ...(styles && { styles }),
    ...(caution && { caution }),
    ...(keepsSites && { keepsSites }),
  };
}

/** Between `stdattr: off` and `stdattr: on` no byte changes, even for a site that lies outside. */
function editsSilencedCode(proposed: ProposedFix, context: FileContext): boolean {
  const { file, suppressions } = context;
  return (
    suppressions.turnsOff &&
    silencedFixes.get(context, proposed, () =>
      proposed.changes.some((change) => change.path === file.path && suppressions.isOff(startOf(change))),
    )
  );
}
