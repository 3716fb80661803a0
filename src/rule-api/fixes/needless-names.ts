import { Cache } from "../../model/cache.js";
import { isKept } from "../../model/kept.js";
import type { Token } from "../../lexer/token.js";
import type { Named } from "../../semantics/names/symbols.js";
import type { Site } from "../../sites/site.js";
import type { FileContext } from "../file-context.js";
import { canLoseName } from "./marking.js";
import { markOfMarker, tokensGoingWith, wrappersIn } from "./marker-mark.js";

const removable = new Cache<null, Set<Token>>();

/** Whether a parameter can lose its name once its markers are gone. Under `--params attribute` none is to. */
export function isNeedless(declarations: readonly Named[], context: FileContext): boolean {
  const [named] = declarations;
  if (!named || context.params === "attribute") return false;
  const ignored = removable.get(context, null, () => removableTokens(context));
  return !ignored.has(named.token) && canLoseName(declarations, ignored, context);
}

/** The names in the wrappers and in the markers that can go, and each `[[maybe_unused]]`. */
function removableTokens(context: FileContext): Set<Token> {
  const canGo = (site: Site): boolean =>
    site.kind === "maybe-unused" ||
    (site.kind === "marker" && !!site.names && context.isChecked(site) && !isKept(markOfMarker(site, context)));
  return new Set([...wrappersIn(context).keys(), ...context.sites.filter(canGo).flatMap(tokensGoingWith)]);
}
