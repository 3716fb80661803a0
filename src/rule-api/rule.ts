import type { RuleInfo } from "../model/migration.js";
import type { Subject } from "../semantics/macros/subject.js";
import type { Site } from "../sites/site.js";
import type { FileContext } from "./file-context.js";
import type { Matcher } from "./matcher.js";
import type { Outcome } from "./outcome.js";
import type { Check } from "./rule-context.js";

/** A whole file before and after a rule. The tests run it and compile it. */
export interface RuleExample {
  readonly before: string;
  readonly after: string;
  /** As `--std` takes it, when the example needs more than C++20. */
  readonly std?: string;
  /** As `--oldest` takes them, when the default compilers are too old. */
  readonly oldest?: readonly string[];
}

export interface RuleDefinition<S, F> {
  readonly name: string;
  readonly docs: Pick<RuleInfo, "summary" | "explanation"> & { readonly example: RuleExample };
  readonly onByDefault: boolean;
  /** Gives the words to search for, the macros to discover, and the types of the site and the fixer. */
  readonly match: Matcher<S, F>;
  /** It must be pure: threads take files in any order. */
  readonly check: Check<S, F>;
}

/** A rule as the engine sees it. */
export interface Rule extends RuleInfo {
  readonly example: RuleExample;
  readonly subjects: readonly Subject[];
  readonly coversMacroBodies: boolean;
  /** A site belongs to the last enabled rule that matches it. One that none matches is not reported. */
  matches(site: Site, context: FileContext): boolean;
  check(site: Site, context: FileContext): Outcome;
}

export function defineRule<S, F>({ name, docs, onByDefault, match, check }: RuleDefinition<S, F>): Rule {
  return {
    name,
    ...docs,
    onByDefault,
    subjects: match.subjects,
    coversMacroBodies: match.coversMacroBodies ?? false,
    matches: (site, context) => match.matches(site, context),
    check: (site, context) => match.run(check, site, context),
  };
}
