import type { Fix, Reason } from "../model/finding.js";
import { because } from "../model/reasons.js";
import type { Site } from "../sites/site.js";

/** A fix as a rule proposes it. Sites that give the same id share one fix; with none, the fix is the site's own. */
export interface ProposedFix extends Omit<Fix, "id"> {
  readonly id?: string;
  /** The attribute stays under an `#if` that the rest of its declaration is outside of. */
  readonly isConditional?: boolean;
  /** Sites of the same file that must be rewritten in the same fix, and the reason to give when one cannot be. */
  readonly joint?: { readonly sites: readonly Site[]; readonly otherwise: Reason };
}

/** What a rule makes of a site: a fix, or the reason why the site is kept. */
export type Outcome = ProposedFix | Reason;

export const OTHER_BRANCH_STAYS = because(
  "split-by-conditional",
  "the attribute in another #if branch cannot be rewritten with this one",
);

export function combineFixes(parts: readonly ProposedFix[], as: ProposedFix): ProposedFix {
  const caution = parts.find((part) => part.caution)?.caution;
  return { ...as, changes: parts.flatMap(({ changes }) => changes), ...(caution && { caution }) };
}
