import type { Reason } from "../../model/finding.js";
import { isKept } from "../../model/kept.js";
import { because } from "../../model/reasons.js";
import type { Toolchain } from "../../model/toolchain.js";
import { type Attribute, readAttributeSpecifier } from "../../lexer/attributes.js";
import type { Token } from "../../lexer/token.js";
import { View } from "../../lexer/view.js";
import { looksLikeMacro } from "../../lexer/words.js";
import { declaratorAt, type Declared, declaredAround } from "../../parser/declared.js";
import type { ClassHead } from "../../parser/syntax.js";
import { skipDecoration, skipDecorations } from "../../parser/names.js";
import type { Located } from "../../parser/outline.js";
import type { Variant } from "../../parser/variants.js";
import type { AttributeMacro } from "../macros/decorations.js";
import { variantsOf } from "../variants.js";
import { after, before, type InsertionPoint, insideMacro } from "./placement.js";
import { declaredTarget, type Target, type TargetKind } from "./target.js";
import { unread } from "../unread.js";
import type { ParsedFile } from "../parsed-file.js";

const DECLARATION = "the declaration around the attribute";

/** A legacy attribute, as far as its place tells what it belongs to. */
export interface PlacedAttribute {
  readonly first: Token;
  readonly last: Token;
  readonly attribute: Attribute;
  /** The first token of what it surrounds, when it is a wrapper around a declaration. */
  readonly wrapped: Token | null;
  readonly macro: Pick<AttributeMacro, "followsArgument"> | null;
}

/** What a legacy attribute belongs to, or why that cannot be told. */
export function findTarget(site: PlacedAttribute, file: ParsedFile, toolchain: Toolchain): Target | Reason {
  const variants = variantsOf(site.wrapped ?? site.first, file);
  if (isKept(variants)) return variants;
  let merged: Target | undefined;
  for (const variant of variants) {
    if (isReshaped(site, variant, file))
      return because("not-allowed-here", "a macro in its brackets makes attributes or arguments that are not written");
    const target = targetIn(variant, site, file, toolchain);
    if (isKept(target)) return target;
    if (merged && merged.kind !== target.kind)
      return because("split-by-conditional", "#if branches make different things of this declaration");
    const [before = [], points] = [merged?.points, target.points];
    merged = {
      ...(merged ?? target),
      declarations: [...(merged?.declarations ?? []), ...target.declarations],
      specifiers: new Set([...(merged?.specifiers ?? []), ...target.specifiers]),
      points: isKept(before) ? before : isKept(points) ? points : [...before, ...points],
    };
  }
  return merged ?? unread(DECLARATION);
}

/** Whether macros among a site's tokens add or change attributes, add arguments, or move its closing bracket. */
function isReshaped(
  { first, last, wrapped }: PlacedAttribute,
  { outline, position }: Variant,
  { lexed }: ParsedFile,
): boolean {
  if (wrapped || last.index < first.index + 3) return false;
  const { view, roles } = outline;
  if (view.at(skipDecoration(view, position, roles) - 1) !== last) return true;
  const shapeOf = (tokens: View, at: number): string =>
    readAttributeSpecifier(tokens, at)
      ?.attributes.map((one) => `${one.name} ${one.arguments?.length ?? 0}`)
      .join() ?? `${tokens.split(tokens.inside(at + 1), ",").length}`;
  return shapeOf(view, position) !== shapeOf(new View(lexed.tokens.slice(first.index, last.index + 1)), 0);
}

function targetIn(
  { outline, position }: Variant,
  site: PlacedAttribute,
  file: ParsedFile,
  toolchain: Toolchain,
): Target | Reason {
  const { view } = outline;
  const located = outline.locate(position);
  // The walk back to an enumerator's name could not leave an open bracket.
  if (located.scope.kind === "enum" && view.parent(position) >= located.scope.content.first) return insideType();
  if (site.macro?.followsArgument && endsPastDeclarator(site, located))
    return because(
      "not-allowed-here",
      "the macro puts its attribute after a body or a semicolon, where it marks something else",
    );
  const plain = plainTarget(located, position);
  if (plain) {
    const [kind, name, token, side] = plain;
    const point = (side === "after" ? after : before)(view, token);
    const points = point ? [point] : insideMacro(view, token);
    const head: number[] = [];
    for (
      let at = token + 1;
      side === "after" && skipDecoration(view, at, outline.roles) > at;
      at = skipDecoration(view, at, outline.roles)
    )
      head.push(at);
    return {
      kind,
      name: view.at(name),
      located,
      declarations: [],
      specifiers: new Set(),
      classHead: null,
      head,
      points,
    };
  }
  const declared = declaredAround(outline, position);
  if (!declared && isOnLambda(located, position)) return onLambda();
  if (isInAliasedType(located, position) && declared?.role !== "parameter") return insideType();
  if (!declared) return unread(DECLARATION, located);
  const { decorations, classHead, declarators, front } = declared.declaration;
  if (site.wrapped && view.text(front) === "using" && position <= front)
    return because("not-allowed-here", "the macro surrounds a `using` alias, whose attribute must follow its name");
  if (classHead && belongsToClass(classHead, position, declared, site)) return classTarget(classHead, declared, file);
  if (!site.wrapped && !decorations.includes(position)) {
    return isOnLambda(located, position) ? onLambda() : insideType();
  }
  const own = declaratorAt(declared.declaration, position);
  if (site.wrapped && declarators.length > 1 && (!own || view.positionFrom(site.last.end) > own.last + 1))
    return because("not-allowed-here", "the macro may put its attribute on only some of the declaration's names");
  if (declarators.length === 0 && declared.role !== "parameter")
    return because("not-allowed-here", "the attribute belongs to no declared name");
  return declaredTarget(declared, own ? [own] : declarators, file, toolchain);
}

/** Whether what a wrapper surrounds takes in a statement's end, or ends with a class whose variables follow. */
function endsPastDeclarator({ last }: PlacedAttribute, { outline: { view }, statement }: Located): boolean {
  const next = view.positionFrom(last.start);
  const { classHead, declarators = [] } = statement.kind === "declaration" ? statement.declaration : {};
  const endsClass = classHead?.end === next && declarators.length > 0;
  return endsClass || (next > statement.last && [";", "}"].includes(view.text(statement.last)));
}

function insideType(): Reason {
  return because("not-allowed-here", "the attribute stands inside a type or an expression");
}

/** After the `=` of `using Name = …`. */
function isInAliasedType({ outline: { view }, statement }: Located, position: number): boolean {
  const using = view.seek({ first: statement.first, last: position }, "using");
  return using >= 0 && view.seek({ first: using, last: position }, "=") >= 0;
}

function onLambda(): Reason {
  return because("not-allowed-here", "in this place of a lambda a standard attribute would belong to its type");
}

function isOnLambda({ outline }: Located, position: number): boolean {
  const brace = outline.view.seek({ first: position, last: position + 100 }, "{", ";", ")");
  return outline.view.text(brace) === "{" && (outline.lambdaAt(brace)?.captures ?? Infinity) < position;
}

/** What is not declared by a declarator: its kind, its name, and the token and side at which an attribute goes. */
function plainTarget(
  { outline, scope, statement, previous: label }: Located,
  position: number,
): [TargetKind, number, number, InsertionPoint["side"]] | null {
  const { view, roles } = outline;
  const follows = (word: number): boolean =>
    view.isWord(word) && word < position && position < skipDecorations(view, word + 1, roles);
  if (scope.kind === "enum") {
    let name = position;
    while (name > scope.content.first && view.text(name - 1) !== ",") name = view.partner(name - 1);
    return follows(name) ? ["enumerator", name, name, "after"] : null;
  }
  if (statement.kind === "namespace" && position < statement.body)
    return ["namespace", statement.keyword, statement.keyword, "after"];
  const using = view.seek({ first: statement.first, last: position }, "using");
  if (using >= 0 && follows(using + 1) && view.text(skipDecorations(view, using + 2, roles)) === "=")
    return ["typedef", using + 1, using + 1, "after"];
  const isAlone = position === statement.first && skipDecoration(view, position, roles) === statement.last;
  const isNamedLabel =
    label?.kind === "label" &&
    view.text(label.last - 2) !== "case" &&
    view.text(label.first) !== "default" &&
    view.text(label.first) !== "case";
  return isAlone && isNamedLabel && scope.kind !== "class" ? ["label", label.last - 1, label.first, "before"] : null;
}

function belongsToClass(
  head: ClassHead,
  position: number,
  { located, declaration }: Declared,
  site: PlacedAttribute,
): boolean {
  const { view, roles } = located.outline;
  if (head.decorations.includes(position)) return true;
  const isDeclspec = site.attribute.syntax === "declspec";
  if (position < head.key) return (isDeclspec || site.wrapped !== null) && declaration.declarators.length === 0;
  return head.body >= 0 && !isDeclspec && position >= head.end && position < skipDecorations(view, head.end, roles);
}

function classTarget(classHead: ClassHead, declared: Declared, file: ParsedFile): Target | Reason {
  const { located, declaration } = declared;
  const { view } = located.outline;
  const { specifiers, declarators } = declaration;
  // To Clang, `class Box EXPORT;` only names the class.
  const isFollowed = declarators.length > 0 || declaration.decorations.some((at) => at >= classHead.end);
  if (classHead.body < 0 && (isFollowed || specifiers.has("friend") || specifiers.has("instantiation"))) {
    const isAmbiguous = declarators.length > 0 && looksLikeMacro(classHead.name?.text ?? "");
    return isAmbiguous
      ? unread(DECLARATION)
      : because(
          "not-allowed-here",
          "a class can take a standard attribute only where it is defined or declared by itself",
        );
  }
  const point = after(view, classHead.key);
  const points = point ? [point] : insideMacro(view, classHead.key);
  const name = view.at(classHead.name?.word ?? classHead.key);
  return {
    kind: classHead.isEnum ? "enum" : "class",
    name,
    located,
    declarations: [{ file, declared, declarator: undefined }],
    specifiers,
    classHead,
    head: classHead.decorations,
    points,
  };
}
