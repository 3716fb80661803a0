import { type Answer, proved } from "../answer.js";
import { parameterWith } from "../fixes/marked-declarations.js";
import { isNeedless } from "../fixes/needless-names.js";
import { markUnused } from "../fixes/unused-names.js";
import { type Matcher, matcherOf } from "../matcher.js";
import type { UnusedNameFixer } from "./marker.js";

/** `[[maybe_unused]]`, written out. */
export interface MaybeUnused {
  /** Whether it is on a parameter of a definition that nothing can use, and that may lose its name. */
  readonly isNeedless: Answer;
}

export function matchMaybeUnused(): Matcher<MaybeUnused, UnusedNameFixer> {
  return matcherOf({
    subjects: ["standard-maybe-unused"],
    select: (site) => (site.kind === "maybe-unused" ? site : null),
    describe: (site, context): MaybeUnused => ({
      isNeedless: proved(isNeedless(parameterWith(site, context), context)),
    }),
    fixer: (site, context) => ({ markUnused: () => markUnused(site, context) }),
  });
}
