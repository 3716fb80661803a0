import type { Change } from "../../model/change.js";
import type { Reason } from "../../model/finding.js";
import { isKept } from "../../model/kept.js";
import { because, followedBy } from "../../model/reasons.js";
import { standardName } from "../../model/toolchain.js";
import { whenAllTaken } from "../../lexer/conditions.js";
import { isOnlyAfter } from "../../lexer/language-conditions.js";
import { startingIn } from "../../lexer/lexed-file.js";
import { type Branch, branchesAround, liesIn, spanOf } from "../../lexer/token.js";
import type { Feature } from "../../toolchain/features.js";
import type { InsertionPoint } from "../../semantics/declarations/placement.js";
import { type Target, whyOldStyle } from "../../semantics/declarations/target.js";
import { isSaidAlready, legacySpecifiersIn } from "../../semantics/declarations/written-attributes.js";
import { whyGeneratorNeedsTarget } from "../../semantics/generators/generators.js";
import { whyNameExpands } from "../../semantics/macros/attribute-names.js";
import { whereEmptied } from "../../semantics/macros/emptied-attributes.js";
import { choiceTested, switchTested } from "../../semantics/macros/ladders.js";
import { becauseOfMacro } from "../../sites/define-advice.js";
import type { AttributeSite, Site } from "../../sites/site.js";
import type { FileContext } from "../file-context.js";
import { attachAbove, attachAt } from "./attach.js";
import { needsOfUnused, type StandardForm, textOf } from "./standard-form.js";
import { OTHER_BRANCH_STAYS, type Outcome, type ProposedFix } from "../outcome.js";

/** The attributes that change what a compiler says or does, and so must not spread past a project's own switch. */
const ACTIVE = ["deprecated", "noreturn", "nodiscard"];
const WHERE: Readonly<Record<InsertionPoint["side"], string>> = {
  before: "A standard attribute goes first in the declaration; further right it would belong to the type.",
  after: "Here a standard attribute goes right after the name or keyword; elsewhere it would belong to something else.",
};
/** On an enumerator, Clang wants the GNU attribute first, and GCC in C wants it last. */
const ONE_SYNTAX = because(
  "not-allowed-here",
  "a GNU attribute or a macro stays in this place, and some compilers take no standard attribute beside it",
);

/** Takes a legacy attribute out and puts the standard form where it belongs. */
export function moveAttribute(site: AttributeSite, target: Target, form: StandardForm, context: FileContext): Outcome {
  const moved = moveFreely(site, target, form, context);
  const own = context.policy.movesMacros ? null : whyMacroStays(site, context);
  if (!own) return isKept(moved) ? moved : (whyOnlyInNewerStandards(site, context) ?? moved);
  if (!isKept(moved))
    return own.id === "project-switch" && site.macro?.hasLegacyDefinition
      ? { ...own, mayBeHelpedBy: "macro-definition" }
      : own;
  return own.unlockedBy ? followedBy(own, moved) : own;
}

/** Why the standard form cannot take the place of a macro, wherever it stands. */
function whyMacroStays(site: AttributeSite, { file }: FileContext): Reason | null {
  const { macro, means, spelling, losesArgument } = site;
  if (macro?.projectSwitch && means !== "maybe_unused") {
    const fact = `\`${spelling}\` is turned off by \`${macro.projectSwitch}\`, and the standard form would always be on`;
    return becauseOfMacro("project-switch", fact, site, file);
  }
  const emptied = ACTIVE.includes(means) ? whereEmptied(site.first, file, means === "noreturn") : null;
  if (emptied) {
    const fact = `the file ${emptied}, and the standard form would always be on`;
    return macro
      ? becauseOfMacro("project-switch", fact, site, file)
      : because("project-switch", fact, "Rewrite it yourself.");
  }
  const fact = `\`${spelling}\` has an argument for which the standard form has no place`;
  return losesArgument ? becauseOfMacro("macro-argument-lost", fact, site, file) : null;
}

/** `DEPRECATED_IN_CXX20` is empty in older standards on purpose: the function is not deprecated there. */
function whyOnlyInNewerStandards(site: AttributeSite, { file, toolchain, policy }: FileContext): Reason | null {
  const { macro, means, spelling } = site;
  const { year } = toolchain.standards["c++"];
  if (!macro || policy.movesMacros || !ACTIVE.includes(means) || !isOnlyAfter(year, macro.actsWhen)) return null;
  const fact = `\`${spelling}\` is empty in ${standardName("c++", year).toUpperCase()}, and the standard form would always be on`;
  return becauseOfMacro("project-switch", fact, site, file);
}

function moveFreely(site: AttributeSite, target: Target, form: StandardForm, context: FileContext): Outcome {
  const { macro, means, spelling } = site;
  if (isKept(target.points)) return target.points;
  const attribute = macro && context.policy.movesMacros ? context.file.lexed.slice(site) : textOf(form);
  const placed = place(site, target, target.points, attribute, context);
  if (isKept(placed)) return placed;

  const head = partnersInHead(site, target, context);
  const takesOneSyntax = target.kind === "enumerator" || target.kind === "namespace";
  const needs: Feature[] = [
    ...form.needs,
    ...(form.name === "maybe_unused" ? needsOfUnused(target.declarations) : []),
    ...(takesOneSyntax ? (["enumerator-attribute"] as const) : []),
  ];
  const whyNotMixed = (): Reason | null =>
    takesOneSyntax ? ONE_SYNTAX : context.lacks(site.first, ...needs, "mixed-class-head");
  const mixed = head.isMixed || head.partners.length > 0 ? whyNotMixed() : null;
  const reason =
    whyGeneratorNeedsTarget(target, context.file) ??
    whyNameExpands(form.name.split("::"), (form.args?.length ?? 0) > 0, site.first, context.file) ??
    (head.isMixed ? mixed : context.lacks(site.first, ...needs)) ??
    whyOldStyle(target.declarations);
  if (reason) return reason;

  const partners = [...placed.partners, ...(mixed ? head.partners : [])];
  const isNewlyActive = ACTIVE.includes(means) && (macro?.isEmptySomewhere || placed.leavesConditional);
  return {
    title: `Use ${context.file.lexed.source.readable(textOf({ ...form, args: [] }))}`,
    why: WHERE[target.points[0]?.side ?? "before"],
    changes: [...site.removal, ...(isSaidAlready(target, form) ? [] : placed.changes)],
    isConditional: !placed.leavesConditional && !liesIn(target.name.branch, site.first.branch),
    ...(isNewlyActive && {
      caution: `[[${means}]] now acts on compilers for which \`${spelling}\` was empty or left out.`,
    }),
    ...(partners.length > 0 && { joint: { sites: partners, otherwise: mixed ?? OTHER_BRANCH_STAYS } }),
  } satisfies ProposedFix;
}

interface Placed {
  readonly changes: readonly Change[];
  readonly partners: readonly Site[];
  readonly leavesConditional: boolean;
}

function place(
  site: AttributeSite,
  target: Target,
  points: readonly InsertionPoint[],
  attribute: string,
  context: FileContext,
): Placed | Reason {
  const { file } = context;
  const own = branchesAround(site.first.branch).filter((branch) => !liesIn(target.name.branch, branch));
  const staysInside = points.every(({ token }) => liesIn(token.branch, site.first.branch));
  const tested = isLadder(own, site, context) ? switchTested : choiceTested;
  const isForNewerStandards =
    site.means !== "maybe_unused" && isOnlyAfter(context.toolchain.standards["c++"].year, whenAllTaken(own));
  const projectSwitch = isForNewerStandards
    ? "__cplusplus"
    : own.length > 0
      ? tested(own, file.macrosAt(site.start))
      : null;
  // A macro already knows the compilers, so an #if around one says that on some of them the function does return.
  // A macro that stays may have no definition outside the #if.
  const isChoice =
    projectSwitch !== null || context.policy.movesMacros || (site.macro !== null && site.means === "noreturn");
  const mayLeave = site.means === "maybe_unused" ? !isChoice || !staysInside : ACTIVE.includes(site.means) && !isChoice;
  if (!staysInside && !mayLeave) {
    const fact = projectSwitch ? `the attribute depends on \`${projectSwitch}\`` : "the attribute stands under an #if";
    return because(
      "project-switch",
      `${fact}, and the place of the standard form lies outside that #if`,
      "Rewrite it yourself.",
    );
  }

  const conditional = own.at(-1)?.conditional;
  const [open, close] = [conditional?.branches[0]?.open, conditional?.close];
  const inside = open && close ? startingIn(context.sites, spanOf(open, close)) : [];
  const isLone = (one: Site): boolean => one.kind === "attribute" && one.means === site.means && one.listLength === 1;
  const tokenCount = inside.reduce((count, { first, last }) => count + last.index - first.index + 1, 0);
  const next = close && file.lexed.tokens.get(close.before);
  if (staysInside && mayLeave && open && next && inside.every(isLone) && tokenCount === close.before - open.before) {
    // The attribute is all that the conditional holds, so it joins the declaration below.
    const below = points.map((point) => ({ ...point, token: next, emptyMacros: [] }));
    // The declaration may have the attribute again under a later #if. That one moves above this conditional, so this one
    // goes there too, and the two identical edits apply once.
    const rest = { start: next.start, end: target.located.outline.view.span(target.located.statement).end };
    const isRepeated = startingIn(context.sites, rest).some((one) => isLone(one) && one.first.branch !== open.branch);
    const changes =
      next.branch === open.branch && points[0]?.side === "before" && !isRepeated
        ? attachAt(below, attribute, site.start, context)
        : attachAbove(points, target.name, attribute, context);
    if (changes) return { changes, partners: inside.filter((one) => one !== site), leavesConditional: true };
  }
  const changes =
    attachAt(points, attribute, site.start, context) ?? attachAbove(points, target.name, attribute, context);
  if (!changes) return because("split-by-conditional", "the declaration starts differently in each #if branch");
  return { changes, partners: [], leavesConditional: !staysInside };
}

/** Whether several branches spell the attribute, each in the syntax of its compiler. There a platform only tells the compiler. */
function isLadder([branch, ...outer]: readonly Branch[], site: AttributeSite, { sites }: FileContext): boolean {
  const { branches = [], close } = branch?.conditional ?? {};
  const inside = branches[0] && close && outer.length === 0 ? startingIn(sites, spanOf(branches[0].open, close)) : [];
  return inside.some(
    (one) => one.kind === "attribute" && one.means === site.means && one.attribute.syntax !== site.attribute.syntax,
  );
}

/** The other attributes in the head of a class or an alias: those that can turn standard along with this one, and whether any cannot. */
function partnersInHead(
  site: AttributeSite,
  target: Target,
  context: FileContext,
): { partners: Site[]; isMixed: boolean } {
  const partners: Site[] = [];
  let isMixed = false;
  for (const { first, count } of legacySpecifiersIn(target)) {
    const sites = context.sites.filter(
      (other) => other.first === first && (other === site || context.isChecked(other)),
    );
    if (sites.length < count) isMixed = true;
    partners.push(...sites.filter((other) => other !== site));
  }
  return { partners, isMixed };
}

/** The same fix, with a keyword in the place of the legacy attribute. */
export function leaveKeyword(text: string, fix: ProposedFix, { start, end }: Site, { file }: FileContext): ProposedFix {
  const others = fix.changes.filter(({ kind }) => kind !== "remove-attribute");
  return { ...fix, changes: [...others, { kind: "replace", path: file.path, start, end, text }] };
}
