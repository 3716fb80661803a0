import type { Reason } from "../model/finding.js";
import { isKept } from "../model/kept.js";
import type { Subject } from "../semantics/macros/subject.js";
import type { Site } from "../sites/site.js";
import type { FileContext } from "./file-context.js";
import type { Outcome } from "./outcome.js";
import { type Check, ruleContextOf } from "./rule-context.js";

/** Picks a rule's sites. The rule sees each as an `S`, and changes it with an `F`. */
export interface Matcher<S, F> {
  readonly subjects: readonly Subject[];
  /** Its fixer follows the uses of a macro by itself, so a site in a macro's body is given to the rule as it stands. */
  readonly coversMacroBodies?: boolean | undefined;
  /** Only those of the sites that pass a test. The others are left to other rules, or are not reported. */
  where(test: (site: S) => boolean): Matcher<S, F>;
  matches(site: Site, context: FileContext): boolean;
  run(check: Check<S, F>, site: Site, context: FileContext): Outcome;
}

interface MatcherParts<Found extends Site, S, F> {
  readonly subjects: readonly Subject[];
  readonly coversMacroBodies?: boolean;
  select(site: Site): Found | null;
  /** A reason keeps the site before its rule is asked. */
  describe(site: Found, context: FileContext): S | Reason;
  fixer(site: Found, context: FileContext): F;
  /** The same, for sites that `where` must be able to see even so. */
  whyUnreadable?(site: Found, context: FileContext): Reason | null;
}

export function matcherOf<Found extends Site, S extends object, F>(
  parts: MatcherParts<Found, S, F>,
  tests: readonly ((site: S) => boolean)[] = [],
): Matcher<S, F> {
  return {
    subjects: parts.subjects,
    coversMacroBodies: parts.coversMacroBodies,
    where: (test) => matcherOf(parts, [...tests, test]),
    matches(site, context) {
      const found = parts.select(site);
      if (!found || tests.length === 0) return found !== null;
      const described = parts.describe(found, context);
      return isKept(described) || tests.every((test) => test(described));
    },
    run(check, site, context) {
      const found = parts.select(site);
      if (!found) throw new Error(`\`${site.spelling}\` was given to a rule that does not match it`);
      const described = parts.whyUnreadable?.(found, context) ?? parts.describe(found, context);
      return isKept(described)
        ? described
        : check(described, ruleContextOf(found, parts.fixer(found, context), context));
    },
  };
}

/** The sites of two matchers. */
export function either<S1, F1, S2, F2>(one: Matcher<S1, F1>, other: Matcher<S2, F2>): Matcher<S1 | S2, F1 | F2> {
  return {
    subjects: [...new Set([...one.subjects, ...other.subjects])],
    where: (test) => either(one.where(test), other.where(test)),
    matches: (site, context) => one.matches(site, context) || other.matches(site, context),
    run: (check, site, context) =>
      one.matches(site, context) ? one.run(check, site, context) : other.run(check, site, context),
  };
}
