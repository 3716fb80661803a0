import type { ParameterStyle, Reason } from "../model/finding.js";
import { because } from "../model/reasons.js";
import { type Feature, missingSupport } from "../toolchain/features.js";
import { dialectAt } from "../semantics/language.js";
import type { ParsedFile } from "../semantics/parsed-file.js";
import { type Language, standardName, type Toolchain } from "../model/toolchain.js";
import { Cache } from "../model/cache.js";
import type { Token } from "../lexer/token.js";
import { findSites } from "./find-sites.js";
import { obstacleAt } from "./obstacles.js";
import type { Site } from "./site.js";
import { Suppressions } from "./suppressions.js";
import type { Rule } from "../rule-api/rule.js";

import type { Policy } from "../rule-api/policy.js";
export type { Policy };

const contexts = new Cache<ParsedFile, Context>();

/** One file as the rules see it. */
export class Context {
  readonly sites: readonly Site[];
  readonly suppressions: Suppressions;
  readonly #rules = new Map<Site, Rule | null>();
  readonly #obstacles = new Map<Site, Reason | null>();
  readonly #facts = new Map<unknown, Map<unknown, unknown>>();

  static of(file: ParsedFile, policy: Policy): Context {
    return contexts.get(file.lexed, file, () => new Context(file, policy));
  }

  private constructor(
    readonly file: ParsedFile,
    readonly policy: Policy,
  ) {
    this.sites = findSites(file, new Set(policy.rules.flatMap(({ subjects }) => subjects)));
    this.suppressions = new Suppressions(file.lexed);
  }

  ruleFor(site: Site): Rule | null {
    let rule = this.#rules.get(site);
    if (rule === undefined)
      this.#rules.set(site, (rule = this.policy.rules.findLast((one) => one.claims(site, this)) ?? null));
    return rule;
  }

  /** What keeps a site whichever rule it belongs to. */
  obstacleTo(site: Site): Reason | null {
    let obstacle = this.#obstacles.get(site);
    if (obstacle === undefined) this.#obstacles.set(site, (obstacle = obstacleAt(site, this.file)));
    return obstacle;
  }

  /** Whether a rule will be asked to judge the site. */
  isOpen(site: Site): boolean {
    return this.ruleFor(site) !== null && !this.suppressions.silences(site) && !this.obstacleTo(site);
  }

  languagesAt({ branch }: Token): readonly Language[] {
    return dialectAt(this.file, branch).languages;
  }

  /** Why the features cannot be written at a token; null when they can. Ask this last, so that its advice is true. */
  lacks(token: Token, ...features: Feature[]): Reason | null {
    const { toolchain } = this.policy;
    const { languages, asC } = dialectAt(this.file, token.branch);
    const lack = missingSupport(features, languages, toolchain);
    if (!lack) return null;
    const { feature, language, cause, options } = lack;
    if (cause === "language")
      return because("c-language", `${asC}, and C does not have ${feature}`, "Leave the site as it is.");
    const unlockedBy = options.join(" ");
    const remedy = `Pass ${unlockedBy} if nothing older must build.`;
    if (cause === "compiler")
      return {
        ...because("needs-newer-compiler", `one of the oldest compilers does not take ${feature}`, remedy),
        unlockedBy,
      };
    const present = standardName(language, toolchain.standards[language].year).toUpperCase();
    const reason =
      language === "c"
        ? because("c-language", `${asC}, and ${present} does not have ${feature}`, remedy)
        : because("needs-newer-standard", `${present} does not have ${feature}`, remedy);
    return { ...reason, unlockedBy };
  }

  /** Works a fact about this file out once for each key. */
  remember<K, T>(workOut: (key: K, context: Context) => T, key: K): T {
    const known = this.#facts.get(workOut) ?? new Map<unknown, unknown>();
    this.#facts.set(workOut, known);
    if (!known.has(key)) known.set(key, workOut(key, this));
    return known.get(key) as T;
  }
}
