import type { Reason } from "../model/finding.js";
import { because, type ReasonId } from "../model/reasons.js";
import type { Feature } from "../toolchain/features.js";
import { languagesAt } from "../semantics/support.js";
import { constantValues } from "../semantics/expressions/constants.js";
import { becauseOfMacro } from "../sites/define-advice.js";
import type { Site } from "../sites/site.js";
import { type Answer, proved, suspected } from "./answer.js";
import type { FileContext } from "./file-context.js";
import type { Outcome } from "./outcome.js";

/** A rule's decision on one site. */
export type Check<S, F> = (site: S, context: RuleContext<F>) => Outcome;

/** What a rule may ask about the place of a site, and what it may do there. */
export interface RuleContext<F> {
  /** Keeps the site. `fact` is a sentence without its full stop; `remedy` replaces the usual advice for the id. */
  readonly keep: (id: ReasonId, fact: string, remedy?: string) => Reason;
  /** Each of its methods gives a fix, or the reason why that edit cannot be made here. */
  readonly fixer: F;
  /** "unknown" in a header that both languages read. */
  readonly isC: () => Answer;
  /** "unknown" when the macro takes arguments, or is defined only in a file that this one does not include. */
  readonly isMacro: (name: string) => Answer;
  /** The lowest value of a constant expression in any configuration; 0 or less when it is not known. */
  readonly lowestValueOf: (expression: string) => number;
  /** Why the oldest standard or compilers lack a feature; else null. Ask this last, so that its advice is true. */
  readonly lacks: (...features: Feature[]) => Reason | null;
}

export function ruleContextOf<F>(site: Site, fixer: F, context: FileContext): RuleContext<F> {
  const { first, start } = site;
  const { file } = context;
  return {
    keep: (id, fact, remedy) => (remedy ? because(id, fact, remedy) : becauseOfMacro(id, fact, site, file)),
    fixer,
    isC() {
      const languages = languagesAt(first, file);
      return languages.includes("c++") ? suspected(languages.includes("c")) : "yes";
    },
    isMacro(name) {
      const macro = file.macros.at(first.start, name);
      if (!macro) return "no";
      return proved(macro.source === "reach" && macro.definitions.some(({ parameters }) => !parameters));
    },
    lowestValueOf: (expression) => Math.min(...constantValues(expression, file, start)),
    lacks: (...features) => context.lacks(first, ...features),
  };
}
