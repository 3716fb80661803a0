import { Cache } from "../../model/cache.js";
import type { Change, MarkedName } from "../../model/change.js";
import type { Form, ParameterStyle, Reason } from "../../model/finding.js";
import { isKept } from "../../model/kept.js";
import { because } from "../../model/reasons.js";
import { conditionOf, implies } from "../../lexer/conditions.js";
import type { Token } from "../../lexer/token.js";
import { declaredAround } from "../../parser/declared.js";
import { inEveryVariant, variantsOf } from "../../semantics/variants.js";
import { definedParameterOf } from "../../semantics/declarations/target-facts.js";
import { mayHoldUsedVariable, staticFunctionNamed } from "../../semantics/functions/static-functions.js";
import type { Handling } from "../../semantics/macros/discard-reader.js";
import { isGlobal, mayBeOwnMember } from "../../semantics/names/hidden-names.js";
import { resolveName } from "../../semantics/names/resolve-name.js";
import { type Named, namedAt } from "../../semantics/names/symbols.js";
import { mayHaveVariableLength } from "../../semantics/types/arrays.js";
import { mayOverloadAddress, overloadsAddress } from "../../semantics/types/address-operators.js";
import { isScalar } from "../../semantics/types/types.js";
import { mayBeVolatile, writtenAfterVolatile } from "../../semantics/types/volatility.js";
import { type MarkerStatement, markerStatementOf } from "../../sites/marker-statement.js";
import type { AttributeSite, MarkerSite, MaybeUnusedSite, Site, WrapperSite } from "../../sites/site.js";
import type { FileContext } from "../file-context.js";
import { canLoseName, type Markings, markingsOf } from "./marking.js";
import type { Outcome } from "../outcome.js";
import { Partition } from "../partition.js";

/** Some sites that say that some declarations may be unused, and the changes that take those sites out. */
interface UnusedMark {
  readonly sites: readonly Site[];
  readonly declarations: readonly Named[];
  readonly removal: readonly Change[];
}

const STYLES: readonly ParameterStyle[] = ["comment", "spaced", "unnamed", "attribute"];
const RUNS_CODE: Partial<Record<Handling, string>> = {
  assigns: "assigns to",
  copies: "copies",
  tests: "tests",
};

const plans = new Cache<null, Map<Site, Outcome>>();
const removable = new Cache<null, Set<Token>>();

/**
 * Replaces a site that marks a name as unused: a marker, a wrapper, or an attribute on a parameter. All the sites on one
 * name are one fix, and so are all the names in one statement.
 */
export function markUnused(
  site: MarkerSite | WrapperSite | AttributeSite | MaybeUnusedSite,
  context: FileContext,
): Outcome {
  return (
    plans.get(context, null, () => planUnusedNames(context)).get(site) ??
    because("unparsed", "the code around the site could not be read")
  );
}

/** The parameter of a definition that an attribute is on, in each variant; else none. */
export function parameterUnder(site: AttributeSite, context: FileContext): Named[] {
  const goesWithName = site.means === "maybe_unused" && !site.losesArgument && site.macro?.company !== "others";
  const target = goesWithName ? context.targetOf(site) : null;
  if (!target || isKept(target)) return [];
  const declarations = definedParameterOf(target);
  // An attribute under an #if goes with a name that can go. Else it is moved, and that may need the other branches.
  return target.name.branch === site.first.branch || isNeedless(declarations, context) ? declarations : [];
}

/** The parameter of a definition that `[[maybe_unused]]` is on, in every variant; else none. */
export function parameterWith({ first }: MaybeUnusedSite, { file }: FileContext): Named[] {
  const variants = variantsOf(first, file);
  const found = (isKept(variants) ? [] : variants).map(({ outline, position }) => {
    const declared = declaredAround(outline, position);
    const name = declared?.role === "parameter" ? declared.declaration.declarators[0]?.name : null;
    return name ? namedAt(file, { outline, position: name.word }) : null;
  });
  const [named] = found;
  if (!named || named.token.branch !== first.branch || found.some((one) => one?.token !== named.token)) return [];
  const declarations = inEveryVariant(named);
  return isKept(declarations) ? [] : declarations;
}

/** Whether a parameter can lose its name once its markers are gone. Under `--params attribute` none is to. */
export function isNeedless(declarations: readonly Named[], context: FileContext): boolean {
  const [named] = declarations;
  if (!named || context.params === "attribute") return false;
  const ignored = removable.get(context, null, () => removableTokens(context));
  return !ignored.has(named.token) && canLoseName(declarations, ignored, context);
}

/** The names in the wrappers and in the markers that can go, and each `[[maybe_unused]]`. */
function removableTokens(context: FileContext): Set<Token> {
  const wrappers = wrappersIn(context);
  const canGo = (site: Site): boolean =>
    site.kind === "maybe-unused" ||
    (site.kind === "marker" &&
      !!site.names &&
      context.isChecked(site) &&
      !isKept(markOfMarker(site, wrappers, context)));
  return new Set([...wrappers.keys(), ...context.sites.filter(canGo).flatMap(tokensGoingWith)]);
}

function wrappersIn({ sites }: FileContext): Map<Token, WrapperSite> {
  return new Map(sites.flatMap((site) => (site.kind === "wrapper" ? [[site.name, site] as const] : [])));
}

/** A mark holds on to its parsed function, so in a long file they are settled so many at a time. */
const MOST_PENDING = 100;

function planUnusedNames(context: FileContext): Map<Site, Outcome> {
  const outcomes = new Map<Site, Outcome>();
  const wrappers = wrappersIn(context);
  const settle = (marks: readonly UnusedMark[]): void => {
    const outcome = markTogether(marks, wrappers, context);
    for (const mark of marks) for (const site of mark.sites) outcomes.set(site, outcome);
  };
  const covered = new Set<Site>();
  const onFunctions: UnusedMark[] = [];
  let pending: UnusedMark[] = [];
  let pendingEnd = 0;
  for (const site of context.sites) {
    if (pending.length >= MOST_PENDING && site.start >= pendingEnd) {
      // A static function may be marked again further down.
      for (const group of groupsOf(pending)) {
        if (group.some(marksFunction)) onFunctions.push(...group);
        else settle(group);
      }
      pending = [];
    }
    const mayMark = site.kind !== "attribute" || site.means === "maybe_unused";
    const mark = mayMark && !covered.has(site) && context.isChecked(site) ? markOf(site, wrappers, context) : null;
    if (mark && isKept(mark)) outcomes.set(site, mark);
    if (!mark || isKept(mark)) continue;
    for (const one of mark.sites) covered.add(one);
    pending.push(mark);
    for (const { declared } of mark.declarations)
      pendingEnd = Math.max(pendingEnd, declared.located.outline.view.written.at(-1)?.end ?? 0);
  }
  groupsOf([...onFunctions, ...pending]).forEach(settle);
  return outcomes;
}

function marksFunction({ declarations }: UnusedMark): boolean {
  return declarations.some(({ declared }) => declared.role === "global");
}

/** The marks that share a declaration, by any route. */
function groupsOf(marks: readonly UnusedMark[]): UnusedMark[][] {
  const groups = new Partition<Token | UnusedMark>();
  for (const mark of marks) for (const { token } of mark.declarations) groups.join(mark, token);
  return [...groups.parts()].map((group) => group.filter((member) => "sites" in member));
}

function markOf(
  site: Site,
  wrappers: ReadonlyMap<Token, WrapperSite>,
  context: FileContext,
): UnusedMark | Reason | null {
  if (site.kind === "marker") return site.names ? markOfMarker(site, wrappers, context) : null;
  if (site.kind === "attribute" || site.kind === "maybe-unused") {
    const declarations = site.kind === "attribute" ? parameterUnder(site, context) : parameterWith(site, context);
    return declarations.length > 0 ? { sites: [site], declarations, removal: site.removal } : null;
  }
  if (site.kind !== "wrapper") return null;
  const declarations = wrappedBy(site, context);
  return isKept(declarations) ? declarations : { sites: [site], declarations, removal: [] };
}

/** The declaration whose name a wrapper surrounds, in each variant. */
export function wrappedBy({ name, spelling }: WrapperSite, context: FileContext): Named[] | Reason {
  const variants = variantsOf(name, context.file);
  if (isKept(variants)) return variants;
  const declarations = variants.map((variant) => namedAt(context.file, variant));
  if (!declarations.every((named): named is Named => named?.token === name))
    return because("unparsed", `the declaration around \`${spelling}\` could not be read`);
  const isLocal = declarations.every(({ declared }) => declared.role === "parameter" || declared.role === "local");
  return isLocal
    ? declarations
    : because("not-a-local", `\`${name.text}\` is not a parameter or a local variable`, "Rewrite it yourself.");
}

function markOfMarker(
  site: MarkerSite,
  wrappers: ReadonlyMap<Token, WrapperSite>,
  context: FileContext,
): UnusedMark | Reason {
  const statement = markerStatementOf(site, context);
  if (isKept(statement)) return statement;
  const declarations: Named[] = [];
  // The site's own fault is the better reason, so it is looked at first.
  for (const marker of new Set([site, ...statement.markers])) {
    if (!marker.names || !context.isChecked(marker))
      return because("not-a-statement", "the marker shares its statement with one that stays");
    for (const name of marker.names) {
      const resolution = resolveName(name, statement.variants, context.file);
      if (resolution.kind === "other") {
        const isOutside = resolution.reason.id === "not-a-local";
        const definitions = isOutside ? staticFunctionNamed(name, statement.variants, context.file) : [];
        if (definitions.some(mayHoldUsedVariable))
          return because("may-have-effect", `naming \`${name.text}\` may be what makes Clang emit its static variable`);
        declarations.push(...definitions);
        if (definitions.length > 0) continue;
        const others = isOutside ? writtenAfterVolatile(name.text, context.file) : [];
        const reasons = others.map((named) => whyMarkerMatters(marker, name, named));
        return reasons.find((reason) => reason?.id === "volatile-access") ?? resolution.reason;
      }
      if (resolution.kind === "capture")
        return because(
          "lambda-capture",
          `\`${name.text}\` is captured by the lambda, and a capture cannot take an attribute`,
        );
      for (const named of resolution.declarations) {
        const reason =
          whyMarkerMatters(marker, name, named) ??
          whyIdiomMatters(marker, named) ??
          whyWrapperHinders(name, wrappers.get(named.token), context);
        if (reason) return reason;
        declarations.push(named);
      }
    }
  }
  return { sites: statement.markers, declarations, removal: [removalOf(statement, declarations, context)] };
}

function whyMarkerMatters({ discard, spelling, form }: MarkerSite, name: Token, named: Named): Reason | null {
  const marker = form === "macro" || form === "function" ? `\`${spelling}\`` : "the statement";
  const { specifiers } = named.declared.declaration;
  if (specifiers.has("thread_local") && specifiers.has("extern")) {
    return because("may-have-effect", `naming \`${name.text}\` may run its initialiser for this thread`);
  }
  const typed = { depth: 0, ...named };
  const isEvaluated = [...discard.handlings].some((handling) => handling !== "omits" && handling !== "mentions");
  if (isEvaluated && mayBeVolatile(typed))
    return because(
      "volatile-access",
      `\`${name.text}\` may be volatile, so the marker may be a read that the program depends on`,
    );
  if (discard.handlings.has("addresses") && (form === "cast" ? mayOverloadAddress : overloadsAddress)(typed)) {
    return because(
      "may-have-effect",
      `${marker} takes the address of \`${name.text}\`, whose class may have an operator& of its own`,
    );
  }
  const verb = [...discard.handlings].flatMap((handling) => RUNS_CODE[handling] ?? [])[0];
  // C has no constructors or operators of the user's.
  return verb && !named.declared.located.outline.isC && !isScalar(typed)
    ? because("may-have-effect", `${marker} ${verb} \`${name.text}\`, which runs code if its type is a class`)
    : null;
}

/** A macro's name says that it is a marker. An idiom that is written out may be meant as something else. */
function whyIdiomMatters({ form, discard: { handlings } }: MarkerSite, named: Named): Reason | null {
  const { file, token, declared } = named;
  if (form === "cast" && handlings.has("mentions") && mayHaveVariableLength(named))
    return because("may-have-effect", `\`${token.text}\` may be a variable-length array, which sizeof evaluates`);
  if (form !== "statement" || !handlings.has("assigns")) return null;
  if (isGlobal(token.text, file)) return because("self-assignment", `a global is called \`${token.text}\` too`);
  return mayBeOwnMember(token.text, declared.located, file)
    ? because("self-assignment", `the class may have a member called \`${token.text}\` too`)
    : null;
}

function whyWrapperHinders(name: Token, site: WrapperSite | undefined, context: FileContext): Reason | null {
  if (
    !site ||
    (context.isChecked(site) && site.wrapper.keepsWhen && implies(conditionOf(name.branch), site.wrapper.keepsWhen))
  )
    return null;
  return because("declared-by-macro", `\`${site.spelling}\` declares \`${name.text}\`, and not in every configuration`);
}

function markTogether(
  marks: readonly UnusedMark[],
  wrappers: ReadonlyMap<Token, WrapperSite>,
  context: FileContext,
): Outcome {
  const sites = marks.flatMap((mark) => mark.sites);
  const declarations = new Map<Token, Named[]>();
  for (const named of marks.flatMap((mark) => mark.declarations)) {
    const own = declarations.get(named.token) ?? inEveryVariant(named);
    if (isKept(own)) return own;
    declarations.set(named.token, own);
  }
  const ignored = new Set([...declarations.keys(), ...sites.flatMap(tokensGoingWith)]);
  const from = sites.reduce((first, { start }) => Math.min(first, start), Infinity);
  const markings = [...declarations].map(([token, own]) => {
    const attribute = marks.find(
      (mark) => mark.sites[0]?.kind === "attribute" && mark.declarations[0]?.token === token,
    );
    const ownSites = marks.flatMap((mark) => (mark.declarations[0]?.token === token ? mark.sites : []));
    return markingsOf(
      {
        declarations: own,
        wrapper: wrappers.get(token),
        from: attribute?.sites[0]?.start ?? token.start,
        hasAttribute: attribute !== undefined,
        bundle: ownSites.find(forbidsUse),
        losesAttribute: ownSites.some(({ kind }) => kind === "maybe-unused"),
      },
      ignored,
      context,
    );
  });
  const removal = marks.flatMap((mark) => mark.removal);
  const chosen = formIn(context.params, markings, removal);
  if (isKept(chosen)) return chosen;
  const styles = STYLES.flatMap((style) => {
    const form = markings.some((one) => "style" in one[style] && one[style].style === style)
      ? formIn(style, markings, removal)
      : null;
    return form && !isKept(form) ? [{ style, ...form }] : [];
  });
  return { id: `${context.file.path}:${from}`, ...chosen, ...(styles.length > 0 && { styles }) };
}

/** The names in a marker, or the first token of a specifier that holds nothing but the site. */
function tokensGoingWith(site: Site): readonly Token[] {
  if (site.kind === "marker") return site.names ?? [];
  return site.start === site.first.start ? [site.first] : [];
}

function forbidsUse(site: Site): boolean {
  return site.kind === "attribute" && site.macro?.company === "forbids-use";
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

/** The names that some declarations have, each with the place for a comment about it. */
function markedNames(declarations: readonly Named[]): MarkedName[] {
  return [...new Set(declarations.map(({ token }) => token.text))].map((name) => {
    const own = declarations.filter(({ token }) => token.text === name);
    const ends = new Set(
      own.map(({ declared: { located, role } }) => {
        const last = located.outline.view.at(located.statement.last);
        return role === "local" && located.statement.kind === "declaration" && last.text === ";" && !last.origin
          ? last.end
          : -1;
      }),
    );
    const [end = -1] = ends;
    return ends.size === 1 && end >= 0 ? { name, declarationEnd: end } : { name };
  });
}

function removalOf(
  { start, end, isNeeded }: MarkerStatement,
  declarations: readonly Named[],
  { file }: FileContext,
): Change {
  if (!isNeeded) return { kind: "remove-statement", path: file.path, start, end, names: markedNames(declarations) };
  const comments = file.lexed.commentsIn({ start, end }).map((comment) => file.lexed.slice(comment));
  const ending = file.lexed.source.endingAt(start);
  const text = comments.map((comment) => ` ${comment}${comment.startsWith("//") ? ending : " "}`).join("");
  return { kind: "replace", path: file.path, start, end, text: `{${text}}` };
}
