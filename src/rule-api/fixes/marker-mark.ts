import { Cache } from "../../model/cache.js";
import type { Change, MarkedName } from "../../model/change.js";
import type { Reason } from "../../model/finding.js";
import { isKept } from "../../model/kept.js";
import { because } from "../../model/reasons.js";
import type { Token } from "../../lexer/token.js";
import { mayHoldUsedVariable, staticFunctionNamed } from "../../semantics/functions/static-functions.js";
import { keepsNameAt } from "../../semantics/macros/wrapped-names.js";
import { resolveName } from "../../semantics/names/resolve-name.js";
import type { Named } from "../../semantics/names/symbols.js";
import { writtenAfterVolatile } from "../../semantics/types/volatile-declarations.js";
import { type MarkerStatement, markerStatementOf } from "../../sites/marker-statement.js";
import type { MarkerSite, Site, WrapperSite } from "../../sites/site.js";
import type { FileContext } from "../file-context.js";
import { whyIdiomMatters, whyMarkerInitialises, whyMarkerMatters } from "./marker-effects.js";

/** Some sites that say that some declarations may be unused, and the changes that take those sites out. */
export interface UnusedMark {
  readonly sites: readonly Site[];
  readonly declarations: readonly Named[];
  readonly removal: readonly Change[];
}

const wrappers = new Cache<null, Map<Token, WrapperSite>>();

/** What the statement of a marker marks, or why that statement must stay. */
export function markOfMarker(site: MarkerSite, context: FileContext): UnusedMark | Reason {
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
          whyMarkerInitialises(marker, named) ??
          whyWrapperHinders(name, wrappersIn(context).get(named.token), context);
        if (reason) return reason;
        declarations.push(named);
      }
    }
  }
  return { sites: statement.markers, declarations, removal: [removalOf(statement, declarations, context)] };
}

/** The wrappers of a file, by the name that each surrounds. */
export function wrappersIn(context: FileContext): ReadonlyMap<Token, WrapperSite> {
  const entryOf = (site: Site): [Token, WrapperSite][] => (site.kind === "wrapper" ? [[site.name, site]] : []);
  return wrappers.get(context, null, () => new Map(context.sites.flatMap(entryOf)));
}

/** The names in a marker, or the first token of a specifier that holds nothing but the site. */
export function tokensGoingWith(site: Site): readonly Token[] {
  if (site.kind === "marker") return site.names ?? [];
  return site.start === site.first.start ? [site.first] : [];
}

function whyWrapperHinders(name: Token, site: WrapperSite | undefined, context: FileContext): Reason | null {
  if (!site || (context.isChecked(site) && keepsNameAt(site.wrapper, name, context.file))) return null;
  return because("declared-by-macro", `\`${site.spelling}\` declares \`${name.text}\`, and not in every configuration`);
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
