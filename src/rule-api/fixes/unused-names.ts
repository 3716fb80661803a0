import { Cache } from "../../model/cache.js";
import type { Reason } from "../../model/finding.js";
import { isKept } from "../../model/kept.js";
import { because } from "../../model/reasons.js";
import type { Token } from "../../lexer/token.js";
import type { AttributeSite, MarkerSite, MaybeUnusedSite, Site, WrapperSite } from "../../sites/site.js";
import type { FileContext } from "../file-context.js";
import type { Outcome } from "../outcome.js";
import { Partition } from "../partition.js";
import { parameterUnder, parameterWith, wrappedBy } from "./marked-declarations.js";
import { markOfMarker, type UnusedMark } from "./marker-mark.js";
import { markTogether } from "./mark-together.js";

/** A mark holds on to its parsed function, so in a long file they are settled so many at a time. */
const MOST_PENDING = 10;

const plans = new Cache<null, Map<Site, Outcome>>();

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

function planUnusedNames(context: FileContext): Map<Site, Outcome> {
  const outcomes = new Map<Site, Outcome>();
  const settle = (marks: readonly UnusedMark[]): void => {
    const outcome = markTogether(marks, context);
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
    const mark = mayMark && !covered.has(site) && context.isChecked(site) ? markOf(site, context) : null;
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

function markOf(site: Site, context: FileContext): UnusedMark | Reason | null {
  if (site.kind === "marker") return site.names ? markOfMarker(site, context) : null;
  if (site.kind === "attribute" || site.kind === "maybe-unused") {
    const declarations = site.kind === "attribute" ? parameterUnder(site, context) : parameterWith(site, context);
    return declarations.length > 0 ? { sites: [site], declarations, removal: site.removal } : null;
  }
  if (site.kind !== "wrapper") return null;
  const declarations = wrappedBy(site, context);
  return isKept(declarations) ? declarations : { sites: [site], declarations, removal: [] };
}
