import type { Change } from "../../model/change.js";
import type { Reason } from "../../model/finding.js";
import { isKept } from "../../model/kept.js";
import { clauseOf, isOnlyTooOld } from "../../model/reasons.js";
import { callAt } from "../../lexer/calls.js";
import { callsAround } from "../../semantics/macros/unknown-macros.js";
import { becauseOfMacro } from "../../sites/define-advice.js";
import type { AttributeSite } from "../../sites/site.js";
import type { FileContext } from "../file-context.js";
import { combineFixes, type Outcome, type ProposedFix } from "../outcome.js";
import type { Rule } from "../rule.js";

/**
 * Adds the other attributes of a macro that bundles several to the fix for its first. Each is checked by its own rule.
 * @param own What becomes of the first.
 */
export function withBundled(own: Outcome, site: AttributeSite, context: FileContext): Outcome {
  const fact = `\`${site.spelling}\` stands for more than one attribute`;
  const keep = (why: string): Reason => becauseOfMacro("macro-bundles-attributes", why, site, context.file);
  if (site.bundled.length === 0) return site.macro?.company === "forbids-use" ? keep(fact) : own;
  if (isKept(own) && own.id === "project-switch") return own;
  const ruleOf = (subject: AttributeSite["means"]): Rule | undefined =>
    context.policy.knownRules.find(({ subjects }) => subjects.includes(subject));
  const needed = new Set([ruleOf("vendor")]);
  const outcomes = [own];
  for (const part of site.bundled) {
    const rule = ruleOf(part.means);
    const outcome = rule?.check(part, context);
    if (!outcome || (isKept(outcome) && !isOnlyTooOld(outcome))) {
      const why = outcome ? `: ${clauseOf(outcome)}` : "";
      return keep(`${fact}, and \`${part.attribute.name}\` must stay${why}`);
    }
    needed.add(rule);
    outcomes.push(outcome);
  }
  if (isKept(own) && !isOnlyTooOld(own)) return own;
  const reason = outcomes.find(isKept);
  const off = [...needed].flatMap((rule) => (rule && !context.isEnabled(rule) ? rule.name : []));
  if (off.length > 0) {
    const unlockedBy = [`--enable ${off.join(",")}`, ...(reason?.unlockedBy ? [reason.unlockedBy] : [])].join(" ");
    return { id: "macro-bundles-attributes", message: `${fact}. To write them all, pass ${unlockedBy}.`, unlockedBy };
  }
  if (reason || isKept(own)) return reason ?? own;
  const fixes = outcomes.filter((one): one is ProposedFix => !isKept(one));
  const title = `Use ${fixes.map((fix) => fix.title.replace(/^Use /, "")).join(" ")}`;
  // Attributes of one origin share their brackets, but the comma between them would split a macro's argument.
  const staysApart = isInMacroArgument(site, context);
  const parts = fixes.map((fix, index) => ({
    ...fix,
    changes: fix.changes.flatMap((change): Change[] => {
      if (index > 0 && site.removal.includes(change)) return [];
      return [change.kind === "attach" && staysApart ? { ...change, from: change.from + index } : change];
    }),
  }));
  return combineFixes(parts, { ...own, title });
}

function isInMacroArgument({ first, wrapped }: AttributeSite, { file }: FileContext): boolean {
  const { tokens } = file.lexed;
  const isInWrapper = [...file.variants.hidden].some(
    (token) =>
      token.text === "(" && token.index < first.index && (callAt(tokens, token.index)?.close.index ?? 0) > first.index,
  );
  return (
    isInWrapper ||
    callsAround(file.variants.written(wrapped ?? first)).some(({ view, position }) => file.macroAt(view.at(position)))
  );
}
