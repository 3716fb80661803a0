import type { Fix, Reason } from "../model/finding.js";
import type { RuleInfo } from "../model/migration.js";
import { because, type ReasonId } from "../model/reasons.js";
import type { Subject } from "../semantics/macros/subject.js";
import type { Context } from "../sites/context.js";
import type { Site } from "../sites/site.js";

/** A fix as a rule proposes it. Sites that give the same id share one fix; with none, the fix is the site's own. */
export interface Proposal extends Omit<Fix, "id"> {
  readonly id?: string;
  /** Sites of the same file that must be rewritten in the same fix, and the reason to give when one cannot be. */
  readonly joint?: { readonly sites: readonly Site[]; readonly otherwise: Reason };
}

export type Outcome = Proposal | Reason;

export function isKept(value: object): value is Reason {
  return "message" in value;
}

/** @param fact What holds at this site, as a sentence without its full stop. */
export function keep(id: ReasonId, fact: string, remedy?: string): Reason {
  return because(id, fact, remedy);
}

/** A rule. It is pure: a site and its context in, a outcome out. */
export interface Rule<S extends Site = Site> extends RuleInfo {
  readonly subjects: readonly Subject[];
  /** A site belongs to the last enabled rule that claims it. One that none claims is not reported. */
  claims(site: Site, context: Context): boolean;
  judge(site: S, context: Context): Outcome;
}

interface Definition<K extends Site["kind"]> extends RuleInfo {
  readonly subjects: readonly Subject[];
  readonly sites: readonly K[];
  claims(site: Extract<Site, { kind: K }>, context: Context): boolean;
  judge(site: Extract<Site, { kind: K }>, context: Context): Outcome;
}

export function defineRule<K extends Site["kind"]>({ sites, claims, ...rest }: Definition<K>): Rule {
  const isOwnKind = (site: Site): site is Extract<Site, { kind: K }> => sites.some((kind) => kind === site.kind);
  return { ...rest, claims: (site, context) => isOwnKind(site) && claims(site, context) };
}
