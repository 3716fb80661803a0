import type { Change } from "../model/change.js";
import type { Reason } from "../model/finding.js";
import type { Feature } from "../toolchain/features.js";
import { choiceTested } from "../semantics/macros/ladders.js";
import { ATTRIBUTE_KEYWORDS, readAttributeSpecifier, skipAttribute } from "../lexer/attributes.js";
import { isModern } from "../semantics/attribute-kinds.js";
import { declaratorAt } from "../parser/declared.js";
import type { View } from "../lexer/view.js";
import { startingIn } from "../lexer/lexed-file.js";
import { branchesAround, liesIn, spanOf } from "../lexer/token.js";
import type { Context } from "./context.js";
import { attachAbove, attachAt, nameIsMacro, type InsertionPoint } from "./placement.js";
import type { AttributeSite, Site } from "./site.js";
import type { Target } from "./target.js";
import { isKept, type Outcome, keep, type Proposal } from "../rule-api/rule.js";

/** A standard attribute to write: `name` is `nodiscard`, `gnu::cold` or `alignas`. */
export interface StandardForm {
  readonly name: string;
  readonly values?: readonly string[];
  readonly needs: readonly Feature[];
}

/** The attributes that change what a compiler says or does, and so must not spread past a project's own switch. */
const ACTIVE = ["deprecated", "noreturn", "nodiscard"];
const WHERE: Readonly<Record<InsertionPoint["side"], string>> = {
  before: "A standard attribute goes first in the declaration; further right it would belong to the type.",
  after: "Here a standard attribute goes right after the name or keyword; elsewhere it would belong to something else.",
};

export function textOf({ name, values = [] }: StandardForm): string {
  const text = values.length > 0 ? `${name}(${values.join(", ")})` : name;
  return ATTRIBUTE_KEYWORDS.has(name) ? text : `[[${text}]]`;
}

/** Takes a legacy attribute out and puts the standard form where it belongs. */
export function moveAttribute(site: AttributeSite, target: Target, form: StandardForm, context: Context): Outcome {
  const { macro, means, spelling } = site;
  if (macro?.projectSwitch && means !== "maybe_unused") {
    return keep(
      "project-switch",
      `\`${spelling}\` is turned off by \`${macro.projectSwitch}\`, and the standard form would always be on`,
    );
  }
  if (site.losesArgument)
    return keep("macro-argument-lost", `\`${spelling}\` has an argument for which the standard form has no place`);
  if (isKept(target.points)) return target.points;
  const attribute = textOf(form);
  const placed = place(site, target, target.points, attribute, context);
  if (isKept(placed)) return placed;

  const head = partnersInHead(site, target, context);
  const needs: Feature[] = [
    ...form.needs,
    ...(target.kind === "enumerator" || target.kind === "namespace" ? (["enumerator-attribute"] as const) : []),
  ];
  const mixed =
    head.isMixed || head.partners.length > 0 ? context.lacks(site.first, ...needs, "mixed-class-head") : null;
  const obstacle =
    nameIsMacro(form.name.split("::"), (form.values?.length ?? 0) > 0, site.first, context) ??
    (head.isMixed ? mixed : context.lacks(site.first, ...needs));
  if (obstacle) return obstacle;

  const partners = [...placed.partners, ...(mixed ? head.partners : [])];
  const otherwise =
    mixed ?? keep("split-by-conditional", "the attribute in another #if branch cannot be rewritten with this one");
  const isNewlyActive = ACTIVE.includes(means) && (macro?.isEmptySomewhere || placed.leavesConditional);
  return {
    title: `Use ${context.file.lexed.source.readable(textOf({ ...form, values: [] }))}`,
    why: WHERE[target.points[0]?.side ?? "before"],
    changes: [...site.removal, ...(isSaidAlready(target, form) ? [] : placed.changes)],
    ...(isNewlyActive && {
      caution: `[[${means}]] now acts on compilers for which \`${spelling}\` was empty or left out.`,
    }),
    ...(partners.length > 0 && { joint: { sites: partners, otherwise } }),
  } satisfies Proposal;
}

/** Whether the declaration has the standard form too. GCC warns about a second one. */
function isSaidAlready({ declarations, head, located, name }: Target, form: StandardForm): boolean {
  const says = (view: View, at: number): boolean =>
    view.at(at).branch === name.branch &&
    (readAttributeSpecifier(view, at)?.attributes ?? []).some((attribute) => {
      const isSame =
        attribute.syntax === "standard" && [attribute.vendor, attribute.name].filter(Boolean).join("::") === form.name;
      return isSame && (!form.values?.length || (attribute.vendor === "" && attribute.arguments !== null));
    });
  if (head.length > 0 || declarations.length === 0) return head.some((at) => says(located.outline.view, at));
  return declarations.every(({ declared: { located: own, declaration }, declarator }) =>
    declaration.decorations.some(
      (at) => declarator && (declaratorAt(declaration, at) ?? declarator) === declarator && says(own.outline.view, at),
    ),
  );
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
  context: Context,
): Placed | Reason {
  const { file } = context;
  const own = branchesAround(site.first.branch).filter((branch) => !liesIn(target.name.branch, branch));
  const staysInside = points.every(({ token }) => liesIn(token.branch, site.first.branch));
  const projectSwitch = own.length > 0 ? choiceTested(own, file.macrosAt(site.start)) : null;
  // A macro already knows the compilers, so an #if around one says that on some of them the function does return.
  const isChoice = projectSwitch !== null || (site.macro !== null && site.means === "noreturn");
  const mayLeave = site.means === "maybe_unused" ? !isChoice || !staysInside : ACTIVE.includes(site.means) && !isChoice;
  if (!staysInside && !mayLeave) {
    const fact = projectSwitch ? `the attribute depends on \`${projectSwitch}\`` : "the attribute stands under an #if";
    return keep(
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
    const below = points.map((point) => ({ ...point, token: next }));
    const changes =
      next.branch === open.branch && points[0]?.side === "before"
        ? attachAt(below, attribute, site.start, context)
        : attachAbove(points, target.name, attribute, context);
    if (changes) return { changes, partners: inside.filter((one) => one !== site), leavesConditional: true };
  }
  const changes =
    attachAt(points, attribute, site.start, context) ?? attachAbove(points, target.name, attribute, context);
  if (!changes) return keep("split-by-conditional", "the declaration starts differently in each #if branch");
  return { changes, partners: [], leavesConditional: !staysInside };
}

/** The other attributes in the head of a class or an alias: those that can turn standard along with this one, and whether any cannot. */
function partnersInHead(
  site: AttributeSite,
  { head, located }: Target,
  context: Context,
): { partners: Site[]; isMixed: boolean } {
  const { view } = located.outline;
  const partners: Site[] = [];
  let isMixed = false;
  for (const at of head) {
    const specifier = skipAttribute(view, at) > at ? readAttributeSpecifier(view, at) : null;
    if (specifier && (specifier.syntax === "standard" || specifier.attributes.every(isModern))) continue;
    const sites = context.sites.filter(
      (other) => other.first === view.at(at) && (other === site || context.isOpen(other)),
    );
    if (sites.length < (specifier?.attributes.length ?? 1)) isMixed = true;
    partners.push(...sites.filter((other) => other !== site));
  }
  return { partners, isMixed };
}
