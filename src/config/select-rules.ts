import type { RuleInfo } from "../model/migration.js";
import { UserError } from "../files/user-error.js";
import { didYouMean } from "./nearest.js";
import { listOf, type OneOrMany, type FileOptions } from "./options.js";

function ruleNamed(name: string, rules: readonly RuleInfo[]): RuleInfo {
  const rule = rules.find((rule) => rule.name === name);
  if (rule) return rule;
  const names = rules.map((rule) => rule.name);
  const nearest = didYouMean(name, names);
  const advice = nearest ? `${nearest} (--list-rules shows them all)` : "--list-rules shows them all";
  throw new UserError(`unknown rule "${name}"; ${advice}`);
}

/** The names of the rules to run. Each layer of options changes what the one before it left. */
export function selectRules(rules: readonly RuleInfo[], layers: readonly FileOptions[]): string[] {
  const named = (names: OneOrMany | undefined): RuleInfo[] => listOf(names).map((name) => ruleNamed(name, rules));
  let selected = rules.filter((rule) => rule.onByDefault);
  for (const { only, enable, disable } of layers) {
    const asked = [...named(only), ...named(enable)];
    const refused = named(disable);
    const both = asked.find((rule) => refused.includes(rule));
    if (both) throw new UserError(`the rule "${both.name}" is both asked for and disabled`);
    const inherited = only === undefined ? selected : [];
    selected = rules.filter((rule) => asked.includes(rule) || (inherited.includes(rule) && !refused.includes(rule)));
  }
  return selected.map((rule) => rule.name);
}
