import type { Change } from "../model/change.js";
import type { Form, ParameterStyle, Reason } from "../model/finding.js";
import { mayOverloadAddress } from "../semantics/types/classes.js";
import type { Handling } from "../semantics/macros/discard-reader.js";
import { type Named, namedAt } from "../semantics/names/symbols.js";
import { isScalar } from "../semantics/types/types.js";
import { mayBeVolatile } from "../semantics/types/volatility.js";
import { conditionOf, implies } from "../lexer/conditions.js";
import type { Token } from "../lexer/token.js";
import type { Context } from "./context.js";
import { targetOf } from "./find-target.js";
import { markerStatementOf, variantsOf, removalOf } from "./marker-statement.js";
import { type Markings, markingsOf } from "./marking.js";
import { Partition } from "./partition.js";
import { resolveName } from "./resolve-name.js";
import type { AttributeSite, MarkerSite, Site, WrapperSite } from "./site.js";
import { isKept, type Outcome, keep } from "../rule-api/rule.js";

/** Some sites that say that some declarations may be unused, and the changes that take those sites out. */
interface Claim {
  readonly sites: readonly Site[];
  readonly declarations: readonly Named[];
  readonly removal: readonly Change[];
}

const STYLES: readonly ParameterStyle[] = ["comment", "unnamed", "attribute"];
const RUNS_CODE: Partial<Record<Handling, string>> = {
  assigns: "assigns to",
  copies: "copies",
  tests: "tests",
};

/**
 * Judges a site that marks a name as unused: a marker, a wrapper, or an attribute on a parameter. All the sites on one
 * name are one fix, and so are all the names in one statement.
 */
export function judgeUnusedName(site: MarkerSite | WrapperSite | AttributeSite, context: Context): Outcome {
  return (
    context.remember(planUnusedNames, null).get(site) ?? keep("unparsed", "the code around the site could not be read")
  );
}

/** The parameter of a definition that an attribute is on, in each reading; else none. */
export function parameterUnder(site: AttributeSite, context: Context): Named[] {
  const target = site.means === "maybe_unused" && !site.losesArgument ? targetOf(site, context) : null;
  if (!target || isKept(target) || target.name.branch !== site.first.branch) return [];
  const named = target.declarations.flatMap(({ file, declared, declarator }) => {
    const isOwn = declared.role === "parameter" && declared.of !== "prototype" && declarator?.name;
    return isOwn ? [{ file, declared, declarator, token: declared.located.outline.view.at(isOwn.word) }] : [];
  });
  return named.length === target.declarations.length ? named : [];
}

function planUnusedNames(_: null, context: Context): Map<Site, Outcome> {
  const outcomes = new Map<Site, Outcome>();
  const wrappers = new Map(
    context.sites.flatMap((site) => (site.kind === "wrapper" ? [[site.name, site] as const] : [])),
  );
  const groups = new Partition<Token | Claim>();
  const claimed = new Set<Site>();
  for (const site of context.sites) {
    const claim = !claimed.has(site) && context.isOpen(site) ? claimOf(site, wrappers, context) : null;
    if (claim && isKept(claim)) outcomes.set(site, claim);
    if (!claim || isKept(claim)) continue;
    for (const one of claim.sites) claimed.add(one);
    for (const { token } of claim.declarations) groups.join(claim, token);
  }
  for (const group of groups.parts()) {
    const claims = group.filter((member) => "sites" in member);
    const outcome = judgeTogether(claims, wrappers, context);
    for (const claim of claims) for (const site of claim.sites) outcomes.set(site, outcome);
  }
  return outcomes;
}

function claimOf(site: Site, wrappers: ReadonlyMap<Token, WrapperSite>, context: Context): Claim | Reason | null {
  if (site.kind === "marker") return site.names ? markerClaim(site, wrappers, context) : null;
  if (site.kind === "attribute") {
    const declarations = parameterUnder(site, context);
    return declarations.length > 0 ? { sites: [site], declarations, removal: site.removal } : null;
  }
  if (site.kind !== "wrapper") return null;
  const declarations = wrappedBy(site, context);
  return isKept(declarations) ? declarations : { sites: [site], declarations, removal: [] };
}

/** The declaration whose name a wrapper surrounds, in each reading. */
export function wrappedBy({ name, spelling }: WrapperSite, context: Context): Named[] | Reason {
  const readings = variantsOf(name, context);
  if (isKept(readings)) return readings;
  const declarations = readings.map((reading) => namedAt(context.file, name, reading));
  if (!declarations.every((named) => named !== null))
    return keep("unparsed", `the declaration around \`${spelling}\` could not be read`);
  const isLocal = declarations.every(({ declared }) => declared.role === "parameter" || declared.role === "local");
  return isLocal
    ? declarations
    : keep("not-a-local", `\`${name.text}\` is not a parameter or a local variable`, "Rewrite it yourself.");
}

function markerClaim(site: MarkerSite, wrappers: ReadonlyMap<Token, WrapperSite>, context: Context): Claim | Reason {
  const statement = markerStatementOf(site, context);
  if (isKept(statement)) return statement;
  const declarations: Named[] = [];
  // The site's own fault is the better reason, so it is looked at first.
  for (const marker of new Set([site, ...statement.markers])) {
    if (!marker.names || !context.isOpen(marker))
      return keep("not-a-statement", "the marker shares its statement with one that stays");
    for (const name of marker.names) {
      const resolution = resolveName(name, statement.variants, context);
      if (resolution.kind === "other") return resolution.reason;
      if (resolution.kind === "capture")
        return keep(
          "lambda-capture",
          `\`${name.text}\` is captured by the lambda, and a capture cannot take an attribute`,
        );
      for (const named of resolution.declarations) {
        const obstacle =
          whyMarkerMatters(marker, name, named) ?? whyWrapperHinders(name, wrappers.get(named.token), context);
        if (obstacle) return obstacle;
        declarations.push(named);
      }
    }
  }
  return { sites: statement.markers, declarations, removal: [removalOf(statement, context)] };
}

function whyMarkerMatters({ discard, spelling }: MarkerSite, name: Token, named: Named): Reason | null {
  const { specifiers } = named.declared.declaration;
  if (specifiers.has("thread_local") && specifiers.has("extern")) {
    return keep("may-have-effect", `naming \`${name.text}\` may run its initialiser for this thread`);
  }
  const typed = { depth: 0, ...named };
  const isEvaluated = [...discard.handlings].some((handling) => handling !== "omits" && handling !== "mentions");
  if (isEvaluated && mayBeVolatile(typed))
    return keep(
      "volatile-access",
      `\`${name.text}\` may be volatile, so the marker may be a read that the program depends on`,
    );
  if (discard.handlings.has("addresses") && mayOverloadAddress(typed)) {
    return keep(
      "may-have-effect",
      `\`${spelling}\` takes the address of \`${name.text}\`, whose class may have an operator& of its own`,
    );
  }
  const verb = [...discard.handlings].flatMap((handling) => RUNS_CODE[handling] ?? [])[0];
  return verb && !isScalar(typed)
    ? keep("may-have-effect", `\`${spelling}\` ${verb} \`${name.text}\`, which runs code if its type is a class`)
    : null;
}

function whyWrapperHinders(name: Token, site: WrapperSite | undefined, context: Context): Reason | null {
  if (
    !site ||
    (context.isOpen(site) && site.wrapper.keepsWhen && implies(conditionOf(name.branch), site.wrapper.keepsWhen))
  )
    return null;
  return keep("declared-by-macro", `\`${site.spelling}\` declares \`${name.text}\`, and not in every configuration`);
}

function judgeTogether(claims: readonly Claim[], wrappers: ReadonlyMap<Token, WrapperSite>, context: Context): Outcome {
  const sites = claims.flatMap((claim) => claim.sites);
  const byToken = new Map<Token, Set<Named["declared"]>>();
  const declarations = new Map<Token, Named[]>();
  for (const named of claims.flatMap((claim) => claim.declarations)) {
    const seen = byToken.get(named.token) ?? new Set();
    if (!seen.has(named.declared)) declarations.set(named.token, [...(declarations.get(named.token) ?? []), named]);
    byToken.set(named.token, seen.add(named.declared));
  }
  const ignored = new Set([
    ...declarations.keys(),
    ...sites.flatMap((site) => (site.kind === "marker" ? (site.names ?? []) : [])),
  ]);
  const from = sites.reduce((first, { start }) => Math.min(first, start), Infinity);
  const markings = [...declarations].map(([token, own]) => {
    const attribute = claims.find(
      (claim) => claim.sites[0]?.kind === "attribute" && claim.declarations[0]?.token === token,
    );
    return markingsOf(
      { declarations: own, wrapper: wrappers.get(token), from: attribute?.sites[0]?.start ?? token.start },
      ignored,
      context,
    );
  });
  const removal = claims.flatMap((claim) => claim.removal);
  const chosen = formIn(context.policy.params, markings, removal);
  if (isKept(chosen)) return chosen;
  const styles = STYLES.flatMap((style) => {
    const form = markings.some((one) => "style" in one[style] && one[style].style === style)
      ? formIn(style, markings, removal)
      : null;
    return form && !isKept(form) ? [{ style, ...form }] : [];
  });
  return { id: `${context.file.path}:${from}`, ...chosen, ...(styles.length > 0 && { styles }) };
}

function formIn(style: ParameterStyle, markings: readonly Markings[], removal: readonly Change[]): Form | Reason {
  const forms: Form[] = [];
  for (const { [style]: form } of markings) {
    if (isKept(form)) return form;
    forms.push(form);
  }
  const distinct = (texts: string[]): string[] => [...new Set(texts)];
  const titles = distinct(forms.map(({ title }) => title)).map((title, i) =>
    i === 0 ? title : title.charAt(0).toLowerCase() + title.slice(1),
  );
  return {
    title: titles.join(", "),
    why: distinct(forms.map(({ why }) => why)).join(" "),
    changes: [...forms.flatMap(({ changes }) => changes), ...removal],
  };
}
