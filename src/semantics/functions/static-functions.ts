import { isKept } from "../../model/kept.js";
import type { Token } from "../../lexer/token.js";
import { wordSet } from "../../lexer/words.js";
import { declaresFunction } from "../../parser/declared.js";
import { namesAround, outermost } from "../../parser/outline.js";
import type { Variant } from "../../parser/variants.js";
import { mayBeOwnMember } from "../names/hidden-names.js";
import { nearestDeclarations } from "../names/local-declarations.js";
import {
  declarationsIn,
  declarationsInReach,
  macroDeclaring,
  type Named,
  namedAt,
  placesSpelling,
} from "../names/symbols.js";
import type { ParsedFile } from "../parsed-file.js";
import { isTemplateParameter } from "../names/template-parameters.js";
import { variantsOf } from "../variants.js";
import { compareSignatures } from "./signatures.js";

const SAYS_USED = wordSet("used __used__ retain __retain__");

/**
 * The definitions, one for each `#if` branch, of the function with internal linkage that a name in a function's body
 * surely means. None when the name may mean anything else, or another file declares it too.
 */
export function staticFunctionNamed(name: Token, variants: readonly Variant[], file: ParsedFile): Named[] {
  const isSpelled = placesSpelling(file, name.text, "outside functions", "function")
    .flatMap((place) => namedAt(file, place) ?? [])
    .some((one) => one.declared.role === "global" && isPlainFunction(one));
  if (!isSpelled) return [];
  const own = declarationsIn(file, name.text, "outside functions", "function").filter(
    ({ declared }) => declared.role === "global",
  );
  const definitions = own.filter(({ declared }) => declared.located.statement.kind === "function");
  const [first] = definitions;
  if (!first || !own.every(isPlainFunction) || !own.some((one) => isInternal(one) && one.token.start < name.start))
    return [];
  const isOneFunction = own.every(
    (one) =>
      namespaceOf(one).join() === namespaceOf(first).join() &&
      definitions.some((definition) => compareSignatures(one, definition) === "same"),
  );
  const isFound = variants.every(({ outline }) => {
    const use = { outline, position: outline.view.find(name) };
    return use.position >= 0 && looksInto(namespaceOf(first), use, file);
  });
  if (!isOneFunction || !isFound) return [];
  const isElsewhere = ({ declared, file: { id } }: Named): boolean => declared.role === "global" && id !== file.id;
  return declarationsInReach(file, name.text).some(isElsewhere) ? [] : definitions;
}

/** Clang emits a static local with the attribute `used` only if something names its function. */
export function mayHoldUsedVariable(definition: Named): boolean {
  const { file } = definition;
  const { outline, statement } = definition.declared.located;
  if (statement.kind !== "function" || macroDeclaring(definition)) return false;
  // The variants of a function's name may leave out its body.
  const brace = outline.view.at(statement.body);
  const first = brace.origin ? undefined : file.lexed.tokens.get(brace.index + 1);
  if (first?.text === "}") return false;
  const variants = first && variantsOf(first, file);
  return !variants || isKept(variants) || variants.some((variant) => marksStaticLocal(variant, file));
}

function marksStaticLocal({ outline, position }: Variant, file: ParsedFile): boolean {
  const { view } = outline;
  const { last } = outermost(outline.locate(position)).statement;
  const isAttribute = (token: Token): boolean => SAYS_USED.has(token.text) || file.roleOf(token)?.kind === "attribute";
  return view
    .positionsOf("static")
    .filter((at) => position <= at && at < last)
    .some((at) => {
      const own = outline.locate(at).statement;
      return view.slice(own).some(isAttribute) || ("declaration" in own && own.declaration.guessedMacros.length > 0);
    });
}

/** To name a template is to instantiate it, which an attribute would not do. */
function isPlainFunction({ declared, declarator }: Named): boolean {
  const { specifiers } = declared.declaration;
  return (
    declaresFunction(declared, declarator) &&
    declarator.name?.qualifiers.length === 0 &&
    !["template", "typedef", "using"].some((word) => specifiers.has(word))
  );
}

function isInternal({ declared: { declaration, located } }: Named): boolean {
  const hasCLinkage = declaration.specifiers.has("linkage") || located.scope.kind === "linkage";
  return declaration.specifiers.has("static") || (namesAround(located.scope).includes("") && !hasCLinkage);
}

function namespaceOf({ declared }: Named): string[] {
  return namesAround(declared.located.scope).filter(Boolean);
}

/** Whether the lookup of a name comes to a namespace, with nothing on the way that could have the name. */
function looksInto(namespace: readonly string[], use: Variant, file: ParsedFile): boolean {
  const located = use.outline.locate(use.position);
  const name = use.outline.view.text(use.position);
  const around = namesAround(outermost(located).scope).filter(Boolean);
  return (
    namespace.every((part, i) => part === around[i]) &&
    nearestDeclarations(use, file).found.length === 0 &&
    !isTemplateParameter(located, name) &&
    !mayBeOwnMember(name, located, file)
  );
}
