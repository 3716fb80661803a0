import { blanksBefore } from "../edit/white-space.js";
import type { Change } from "../model/change.js";
import type { Form, ParameterStyle, Reason } from "../model/finding.js";
import type { Named } from "../semantics/names/symbols.js";
import type { Span } from "../files/source-file.js";
import { readAttributeSpecifier } from "../lexer/attributes.js";
import { isWordCharacter } from "../lexer/characters.js";
import { conditionOf, implies } from "../lexer/conditions.js";
import { declaratorAt } from "../parser/declared.js";
import type { Token } from "../lexer/token.js";
import type { Context } from "./context.js";
import { type Uses, usesOf } from "./name-uses.js";
import { afterName, attachAt, nameIsMacro, type InsertionPoint } from "./placement.js";
import type { WrapperSite } from "./site.js";
import { declaredTarget } from "./target.js";
import { isKept, keep } from "../rule-api/rule.js";

/** One declaration that is to say by itself that its name may be unused. */
export interface Unused {
  /** The declaration in each reading that shows it. */
  readonly declarations: readonly Named[];
  readonly wrapper: WrapperSite | undefined;
  /** Where the first of its legacy spellings starts. */
  readonly from: number;
}

/** What a declaration becomes in each style, or why it cannot. The other styles' changes are the same where only one is safe. */
export type Markings = Readonly<Record<ParameterStyle, (Form & { readonly style: ParameterStyle | null }) | Reason>>;

const ATTRIBUTE = "[[maybe_unused]]";

/** @param ignored The occurrences of the name that go away, or that declare it in another branch. */
export function markingsOf(unused: Unused, ignored: ReadonlySet<Token>, context: Context): Markings {
  const { declarations, wrapper } = unused;
  const [named] = declarations;
  if (!named) throw new Error("a name to mark has no declaration");
  const { token, declared } = named;
  const always = (value: Form | Reason): Markings => {
    const marking = isKept(value) ? value : { style: null, ...value };
    return { comment: marking, unnamed: marking, attribute: marking };
  };
  if (!wrapper && declarations.every(isMarked)) {
    return always({
      title: `Remove the marker of \`${token.text}\``,
      why: `\`${token.text}\` already has ${ATTRIBUTE}.`,
      changes: [],
    });
  }
  const attribute = (why: string): Form | Reason => withAttribute(unused, why, context);
  if (declared.role !== "parameter" && !wrapper)
    return always(attribute("A variable keeps its name, so it takes the attribute."));

  const uses = usesOf(declarations, ignored, context);
  const clash = wrapper && clashOf(wrapper, uses, declarations, context);
  if (clash) return always(clash);
  const use = describeUse(uses, context);
  const isHidden = wrapper?.wrapper.keepsWhen === null;
  const hindrance = (isHidden ? null : use) ?? whyNameStays(named, uses, wrapper);
  if (hindrance) {
    const mayClash = isHidden && use;
    return always(mayClash ? nameInUse(token, use) : attribute(`The name stays because ${hindrance}.`));
  }

  const unusedWhy = `Nothing in the function can use \`${token.text}\`, in any configuration.`;
  const dropped = (style: "comment" | "unnamed"): (Form & { style: ParameterStyle }) | Reason =>
    context.lacks(token, "unnamed-parameter") ?? {
      style,
      title: `${style === "comment" ? "Comment out" : "Drop"} the name \`${token.text}\``,
      why:
        isHidden && use
          ? `\`${wrapper.spelling}\` hid the name, and the function means something else by it.`
          : unusedWhy,
      changes: [dropName(wrapper ?? token, token, style, context)],
    };
  // Where the wrapper hid the name, bringing it back would capture the function's uses of it.
  const marked = isHidden && use ? dropped("comment") : attribute(unusedWhy);
  return {
    comment: dropped("comment"),
    unnamed: dropped("unnamed"),
    attribute: isKept(marked) ? marked : { style: "attribute", ...marked },
  };
}

function nameInUse(name: Token, use: string): Reason {
  return keep("name-is-in-use", `the wrapper hides \`${name.text}\` in some configuration, and ${use}`);
}

/** A wrapper's name can come back only if every use stands under the condition in which the wrapper kept it. */
function clashOf(
  { wrapper, name }: WrapperSite,
  uses: Uses,
  declarations: readonly Named[],
  context: Context,
): Reason | null {
  const { keepsWhen, aliases } = wrapper;
  for (const alias of aliases.map((pattern) => pattern.replace(/\$0\$/g, () => name.text))) {
    const aliasUses = usesOf(declarations, new Set(), context, alias);
    if (aliasUses.tokens.length > 0 || aliasUses.hidden?.includes("names it"))
      return nameInUse(name, `the function uses it as \`${alias}\``);
  }
  if (!keepsWhen || implies(conditionOf(name.branch), keepsWhen)) return null;
  const tokens = uses.tokens.filter(({ branch }) => !implies(conditionOf(branch), keepsWhen));
  const use = describeUse({ ...uses, tokens }, context);
  return use ? nameInUse(name, use) : null;
}

function describeUse({ tokens: [first], hidden }: Uses, { file }: Context): string | null {
  return first ? `line ${file.lexed.source.lineAt(first.start).number} uses it` : hidden;
}

function whyNameStays({ declared, token }: Named, uses: Uses, wrapper: WrapperSite | undefined): string | null {
  if (declared.role !== "parameter") return "it is a variable";
  const { view } = declared.located.outline;
  const position = view.find(token);
  // `T (x)` would turn into a function type, and an attribute after the name would move to the type.
  if (view.text(position - 1) === "(" || (view.text(position + 1) === "[" && view.text(position + 2) === "["))
    return "the declaration needs it";
  if (wrapper?.wrapper.keepsWhen === null) return null;
  if (declared.of === "prototype") return "this is no definition";
  return uses.isDocumented ? "a \\param line documents it" : null;
}

function dropName(span: Span, name: Token, style: "comment" | "unnamed", { file }: Context): Change {
  const { text } = file.lexed.source;
  const { path } = file;
  const comments = file.lexed
    .commentsIn(span)
    .filter((comment) => text[comment.start + 1] === "*")
    .map((comment) => file.lexed.slice(comment));
  if (style === "comment" || comments.length > 0) {
    // `*/*x*/` reads as the end of a comment, and `&/*x*/` is hard on the eye.
    const space = /[\s(]/.test(text.charAt(span.start - 1)) ? "" : " ";
    const written = style === "comment" ? [`/*${name.text}*/`, ...comments] : comments;
    return { kind: "replace", path, start: span.start, end: span.end, text: space + written.join(" ") };
  }
  const blanks = blanksBefore(text, span.start);
  const start = /[\r\n]/.test(text.charAt(blanks - 1)) ? span.start : blanks;
  const [previous, next] = [text.charAt(start - 1), text.charAt(span.end)];
  const wouldJoin =
    (next === "=" && !isWordCharacter(previous.charCodeAt(0))) ||
    isWordCharacter(next.charCodeAt(0)) ||
    (next === "/" && previous === "*");
  return { kind: "replace", path, start, end: span.end, text: wouldJoin ? " " : "" };
}

function withAttribute({ declarations, wrapper, from }: Unused, why: string, context: Context): Form | Reason {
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
  if (!name || !attached) return keep("split-by-conditional", "the declaration starts differently in each #if branch");
  const obstacle = nameIsMacro(["maybe_unused"], false, name, context) ?? context.lacks(name, "maybe_unused");
  if (obstacle) return obstacle;
  const unwrapped: Change[] = wrapper ? [unwrap(wrapper, context)] : [];
  const changes = [...unwrapped, ...(declarations.every(isMarked) ? [] : attached)];
  return { title: `Mark \`${name.text}\` ${ATTRIBUTE}`, why, changes };
}

function unwrap({ start, end, name }: WrapperSite, { file }: Context): Change {
  const comments = file.lexed.commentsIn({ start, end }).map((comment) => ` ${file.lexed.slice(comment)}`);
  return { kind: "replace", path: file.path, start, end, text: name.text + comments.join("") };
}

function pointsOf({ declared, declarator, token }: Named, context: Context): readonly InsertionPoint[] | Reason {
  if (declarator.bindings >= 0 && !context.lacks(token, "binding-attribute")) {
    return [{ view: declared.located.outline.view, token, side: "after" }];
  }
  const target = declaredTarget(declared, [declarator], context);
  return isKept(target) ? target : target.points;
}

function isMarked({ declared, declarator, token }: Named): boolean {
  const { view } = declared.located.outline;
  return [...declared.declaration.decorations, view.find(token) + 1].some((at) => {
    const specifier = view.text(at) === "[" ? readAttributeSpecifier(view, at) : null;
    const applies = (declaratorAt(declared.declaration, at) ?? declarator) === declarator;
    const isSure = view.at(at).branch === token.branch;
    return (
      applies && isSure && specifier?.attributes.some(({ name, vendor }) => name === "maybe_unused" && vendor === "")
    );
  });
}
