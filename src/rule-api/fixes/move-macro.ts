import { Cache } from "../../model/cache.js";
import type { Change } from "../../model/change.js";
import { isKept } from "../../model/kept.js";
import { clauseOf } from "../../model/reasons.js";
import { skipAttribute } from "../../lexer/attributes.js";
import { View } from "../../lexer/view.js";
import type { MacroFamily } from "../../semantics/macros/macro-family.js";
import type { ParsedFile } from "../../semantics/parsed-file.js";
import type { AttributeSite } from "../../sites/site.js";
import { tokensAround } from "../../edit/tokens-around.js";
import { checkSite } from "../check-macro-body.js";
import { FileContext } from "../file-context.js";
import type { Policy } from "../policy.js";

/** The attributes for which a project has switches. */
export const SWITCHED = ["deprecated", "nodiscard", "noreturn"] as const;

const policies = new Cache<Policy, Policy>();

/** A file's sites under the rules for those attributes alone, which move a macro where they would replace it. */
export function contextMovingMacros(file: ParsedFile, policy: Policy): FileContext {
  const moving = policies.get(file.project, policy, () => {
    const rules = SWITCHED.flatMap((kind) => policy.knownRules.find(({ subjects }) => subjects.includes(kind)) ?? []);
    return { ...policy, rules, movesMacros: true, forFile: (one) => ({ ...policy.forFile(one), rules }) };
  });
  return FileContext.of(file, moving);
}

/**
 * The changes that bring the use of a macro to where a standard attribute is allowed: none when it stands there.
 * A string says why that cannot be done.
 */
export function moveMacro(site: AttributeSite, family: MacroFamily, context: FileContext): Change[] | string {
  const { path, lexed } = context.file;
  const outcome = checkSite(site, context);
  if (isKept(outcome)) return clauseOf(outcome);
  if (outcome.joint) return "the attributes beside it would have to change too";
  // Behind another switch, or none, a later declaration could be noreturn when the first is not.
  const isSameMacro = (change: Change): boolean =>
    change.kind === "remove-attribute" ||
    (change.kind === "attach" && /^[\w$]+/.exec(change.attribute)?.[0] === site.spelling);
  if (!site.wrapped && !outcome.changes.every(isSameMacro))
    return site.means === "noreturn"
      ? "another declaration of the function does not have this macro"
      : "its declaration starts in an #if";
  const own = outcome.changes.filter((change) => change.path === path);
  const attached = own.filter((change) => change.kind === "attach").filter(({ from }) => from === site.start);
  const [first] = attached;
  if (!first) return "its declaration has the standard attribute already";
  if (
    attached.length === 1 &&
    isInPlace(site, first.place.offset, family, context) &&
    outcome.changes.every((change) => change.kind !== "attach" || isSameMacro(change))
  )
    return [];
  if (site.wrapped) return "it does not surround the start of its declaration";
  if (lexed.commentsIn(site).length > 0) return "a comment stands inside it";
  return [...site.removal, ...attached];
}

/** Whether only standard attributes, and macros that become such with it, stand between a use and its place. */
function isInPlace(
  { start }: AttributeSite,
  place: number,
  { names }: MacroFamily,
  { file: { lexed } }: FileContext,
): boolean {
  if (place > start || lexed.directivesIn({ start: place, end: start }).length > 0) return false;
  const view = new View(tokensAround(lexed, start).in({ start: place, end: start }));
  let at = 0;
  while (names.includes(view.text(at)) || (view.text(at) === "[" && skipAttribute(view, at) > at))
    at = view.isWord(at) ? view.skipCall(at) : view.skip(at);
  return at === view.length;
}
