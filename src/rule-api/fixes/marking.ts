import type { Change } from "../../model/change.js";
import type { Form, ParameterStyle, Reason } from "../../model/finding.js";
import { isKept } from "../../model/kept.js";
import { because } from "../../model/reasons.js";
import { liesIn, type Token } from "../../lexer/token.js";
import { after, afterName, type InsertionPoint } from "../../semantics/declarations/placement.js";
import { declaredTarget, whyOldStyle } from "../../semantics/declarations/target.js";
import { needsItsName } from "../../semantics/declarations/variables.js";
import { isMarkedUnused } from "../../semantics/declarations/written-attributes.js";
import { generatorNeedingName, whyGeneratorNeedsParameter } from "../../semantics/generators/generators.js";
import { isReadByMoc } from "../../semantics/generators/moc.js";
import { keepsNameAt, whyNameIsTaken, wouldShadow } from "../../semantics/macros/wrapped-names.js";
import { type Uses, usesOf } from "../../semantics/names/name-uses.js";
import { certainReadOf } from "../../semantics/names/certain-reads.js";
import { isDocumented } from "../../semantics/names/head-text.js";
import type { Named } from "../../semantics/names/symbols.js";
import { becauseOfMacro } from "../../sites/define-advice.js";
import type { Site, WrapperSite } from "../../sites/site.js";
import type { FileContext } from "../file-context.js";
import { attachAt } from "./attach.js";
import { aliasEntries, aliasesOf, type DroppedStyle, dropName, unwrap } from "./name-changes.js";
import { MAYBE_UNUSED, needsOfUnused, whyNotWritable } from "./standard-form.js";

/** One declaration that is to say by itself that its name may be unused. */
export interface Unused {
  /** The declaration in each variant that shows it. */
  readonly declarations: readonly Named[];
  readonly wrapper: WrapperSite | undefined;
  /** Where the first of its legacy spellings starts. */
  readonly from: number;
  /** One of them is an attribute on the declaration. */
  readonly hasAttribute: boolean;
  /** One of them also forbids using the name, so it can go only with the name. */
  readonly bundle: Site | undefined;
  /** Its `[[maybe_unused]]` is taken out, so the name must go too. */
  readonly losesAttribute: boolean;
}

/** What a declaration becomes, or why it cannot. `style` is missing where only one form is safe. */
export type Marking = (Form & { readonly style?: ParameterStyle }) | Reason;

export type Markings = (wanted: ParameterStyle) => Marking;

const ATTRIBUTE = "[[maybe_unused]]";

/** @param ignored The occurrences of the name that go away or declare it in another branch, and the attributes that go. */
export function markingsOf(unused: Unused, ignored: ReadonlySet<Token>, context: FileContext): Markings {
  const { declarations, wrapper } = unused;
  const [named] = declarations;
  if (!named) throw new Error("a name to mark has no declaration");
  const { token, declared } = named;
  const always =
    (marking: Marking): Markings =>
    () =>
      marking;
  const onlyRemoved = (why: string): Markings =>
    always({ title: `Remove the marker of \`${token.text}\``, why, changes: [] });
  if (!wrapper && !unused.bundle && !unused.losesAttribute && declarations.every(isMarkedUnused))
    return onlyRemoved(`\`${token.text}\` already has ${ATTRIBUTE}.`);
  const taken = wrapper && !keepsNameAt(wrapper.wrapper, token, context.file) && whyNameIsTaken(declarations);
  const attribute = (why: string): Form | Reason => {
    if (taken) return nameInUse(token, taken);
    const fact = `\`${token.text}\` would keep its name, and lose ${ATTRIBUTE}`;
    return unused.losesAttribute
      ? because("name-is-in-use", fact, "Leave it as it is.")
      : withAttribute(unused, why, context);
  };
  if (declared.role === "global")
    return always(attribute("The marker only keeps the compiler from calling this static function unused."));
  const read = wrapper || unused.hasAttribute || unused.losesAttribute ? null : certainReadOf(declarations, ignored);
  // Another use of a macro may lack a read that lies outside its body.
  if (read && (context.file.inlining?.isOfBody(read) ?? true)) {
    const line = context.file.lexed.source.lineAt(read.start).number;
    return onlyRemoved(`Line ${line} reads \`${token.text}\` in every configuration.`);
  }
  if (declared.role !== "parameter" && !wrapper)
    return always(attribute("A variable keeps its name, so it takes the attribute."));

  const generated = whyGeneratorNeedsParameter(named);
  if (generated) return always(generated);

  const possibleUses = usesOf(declarations, ignored);
  const uses = usesBeside(wrapper, possibleUses);
  const clash = wrapper && clashOf(wrapper, uses, declarations, context);
  if (clash) return always(clash);
  const use = describeUse(uses, context);
  const isHidden = wrapper?.wrapper.keepsWhen === null;
  const whyItStays =
    (isHidden ? null : use) ?? declarations.map((one) => whyNameStays(one, wrapper, ignored)).find(Boolean);
  if (whyItStays) {
    const mayClash = isHidden && use;
    return always(mayClash ? nameInUse(token, use) : attribute(`The name stays because ${whyItStays}.`));
  }

  const unusedWhy = `Nothing in the function can use \`${token.text}\`, in any configuration.`;
  const dropped = (style: DroppedStyle): Marking =>
    context.lacks(token, "unnamed-parameter") ?? {
      style,
      title: `${style === "unnamed" ? "Drop" : "Comment out"} the name \`${token.text}\``,
      why:
        isHidden && use
          ? `\`${wrapper.spelling}\` hid the name, and the function means something else by it.`
          : unusedWhy,
      changes: [dropName(wrapper ?? token, token, style, context), ...aliasEntries(wrapper, named)],
    };
  return (style) => {
    if (style !== "attribute") return dropped(style);
    // Where the wrapper hid the name, bringing it back would capture the function's uses of it, or hide a variable.
    const mayHideOther = isHidden && (describeUse(possibleUses, context) || wouldShadow(named));
    const marked = taken || mayHideOther ? dropped("comment") : attribute(unusedWhy);
    return isKept(marked) ? marked : { style, ...marked };
  };
}

/** Whether nothing can use a parameter but the `ignored` occurrences, and nothing else needs its name. */
export function canLoseName(
  declarations: readonly Named[],
  ignored: ReadonlySet<Token>,
  context: FileContext,
): boolean {
  return (
    declarations.every((one) => !whyNameStays(one, undefined, ignored) && !whyGeneratorNeedsParameter(one)) &&
    !describeUse(usesOf(declarations, ignored), context)
  );
}

function nameInUse(name: Token, use: string): Reason {
  return because("name-is-in-use", `the wrapper hides \`${name.text}\` in some configuration, and ${use}`);
}

/** A wrapper's name can come back only if every use stands under the condition in which the wrapper kept it. */
function clashOf(site: WrapperSite, uses: Uses, declarations: readonly Named[], context: FileContext): Reason | null {
  const { name, wrapper } = site;
  for (const alias of aliasesOf(site)) {
    if (context.file.macros.at(name.start, alias)) return nameInUse(name, `it becomes the macro \`${alias}\``);
    const aliasUses = usesOf(declarations, new Set(), alias);
    if (aliasUses.tokens.length > 0 || aliasUses.hidden?.includes("names it"))
      return nameInUse(name, `the function uses it as \`${alias}\``);
  }
  if (!wrapper.keepsWhen || keepsNameAt(wrapper, name, context.file)) return null;
  const tokens = uses.tokens.filter((token) => !keepsNameAt(wrapper, token, context.file));
  const use = describeUse({ ...uses, tokens }, context);
  return use ? nameInUse(name, use) : null;
}

/** The code compiles with GCC and Clang, so where a wrapper hides the name from them, no unknown macro outside an #if uses it. */
function usesBeside(site: WrapperSite | undefined, uses: Uses): Uses {
  if (!site?.wrapper.hidesFromGnu) return uses;
  return { ...uses, unknownMacros: uses.unknownMacros.filter(({ branch }) => !liesIn(site.name.branch, branch)) };
}

function describeUse(
  { tokens: [first], hidden, unknownMacros: [unknown] }: Uses,
  { file }: FileContext,
): string | null {
  if (first?.origin) return `the body of \`${first.origin.use.text}\` names it`;
  if (first) return `line ${file.lexed.source.lineAt(first.start).number} uses it`;
  if (hidden || !unknown) return hidden;
  return unknown.origin
    ? `\`${unknown.origin.use.text}\` calls the unknown macro \`${unknown.text}\`, which may use it`
    : `the unknown macro \`${unknown.text}\` may use it`;
}

function whyNameStays(named: Named, wrapper: WrapperSite | undefined, ignored: ReadonlySet<Token>): string | null {
  const { declared } = named;
  if (declared.role !== "parameter") return "it is a variable";
  if (needsItsName(named, ignored)) return "the declaration needs it";
  if (wrapper?.wrapper.keepsWhen === null) return null;
  if (declared.of === "prototype") return "this is no definition";
  const { inlining, lexed } = named.file;
  const scope = inlining && "visible" in declared ? declared.located.outline.view.span(declared.visible) : null;
  if (scope && lexed.tokensIn({ start: named.token.start, end: scope.end }).some((token) => !inlining?.isOfBody(token)))
    return `a use of \`${inlining?.macro}\` may name it`;
  const generator = generatorNeedingName(named);
  if (generator) return `${generator} reads it`;
  return isDocumented(named) ? "its function's comment documents it" : null;
}

function withAttribute(
  { declarations, wrapper, from, bundle }: Unused,
  why: string,
  context: FileContext,
): Form | Reason {
  if (bundle) {
    const stays = /^The name stays because (.*)\.$/.exec(why)?.[1] ?? "--params attribute asks for that";
    const fact = `\`${bundle.spelling}\` also forbids using the name, which stays because ${stays}`;
    return becauseOfMacro("macro-bundles-attributes", fact, bundle, context.file);
  }
  const points: InsertionPoint[] = [];
  const afterNames: (InsertionPoint | null)[] = [];
  for (const named of declarations) {
    const own = pointsOf(named, context);
    if (isKept(own)) return own;
    points.push(...own);
    afterNames.push(afterName(named.declared, named.declarator));
  }
  const name = declarations[0]?.token ?? points[0]?.token;
  const attached =
    attachAt(points, ATTRIBUTE, from, context) ??
    (afterNames.every((point) => point !== null) ? attachAt(afterNames, ATTRIBUTE, from, context) : null);
  if (!name || !attached)
    return because("split-by-conditional", "the declaration starts differently in each #if branch");
  if (points.some(({ side }) => side === "after") && declarations.some(isReadByMoc))
    return because(
      "read-by-generator",
      "the attribute must follow the name, where Qt's moc takes it for part of the type",
    );
  const needs = [...MAYBE_UNUSED.needs, ...needsOfUnused(declarations)];
  const reason = whyNotWritable({ ...MAYBE_UNUSED, needs }, name, context) ?? whyOldStyle(declarations);
  if (reason) return reason;
  const unwrapped: Change[] =
    wrapper && declarations[0] ? [unwrap(wrapper, context), ...aliasEntries(wrapper, declarations[0])] : [];
  const changes = [...unwrapped, ...(declarations.every(isMarkedUnused) ? [] : attached)];
  return { title: `Mark \`${name.text}\` ${ATTRIBUTE}`, why, changes };
}

function pointsOf(
  { declared, declarator, token, position }: Named,
  context: FileContext,
): readonly InsertionPoint[] | Reason {
  if (declarator.bindings >= 0 && !context.lacks(token, "binding-attribute")) {
    const point = after(declared.located.outline.view, position);
    if (point) return [point];
  }
  const target = declaredTarget(declared, [declarator], context.file, context.toolchain);
  return isKept(target) ? target : target.points;
}
