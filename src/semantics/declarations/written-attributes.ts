import type { Span } from "../../files/source-file.js";
import { readAttributeSpecifier, skipAttribute } from "../../lexer/attributes.js";
import type { Token } from "../../lexer/token.js";
import type { View } from "../../lexer/view.js";
import { declaratorAt } from "../../parser/declared.js";
import { isModern } from "../attribute-kinds.js";
import type { Target } from "./target.js";
import type { Named } from "../names/symbols.js";

/** Whether the declaration has the standard form too. GCC warns about a second one. */
export function isSaidAlready(
  { declarations, head, located, name }: Target,
  form: { name: string; args?: readonly string[] },
): boolean {
  const says = (view: View, at: number): boolean =>
    view.at(at).branch === name.branch &&
    // A macro may have it in this configuration alone.
    !view.at(at).origin &&
    (readAttributeSpecifier(view, at)?.attributes ?? []).some((attribute) => {
      const isSame =
        attribute.syntax === "standard" && [attribute.vendor, attribute.name].filter(Boolean).join("::") === form.name;
      return isSame && (!form.args?.length || (attribute.vendor === "" && attribute.arguments !== null));
    });
  if (head.length > 0 || declarations.length === 0) return head.some((at) => says(located.outline.view, at));
  return declarations.every(({ declared: { located: own, declaration }, declarator }) =>
    declaration.decorations.some(
      (at) => declarator && (declaratorAt(declaration, at) ?? declarator) === declarator && says(own.outline.view, at),
    ),
  );
}

/** Whether a declaration has `[[maybe_unused]]` in every configuration. */
export function isMarkedUnused({ declared, declarator, token, position }: Named): boolean {
  const { view } = declared.located.outline;
  return [...declared.declaration.decorations, position + 1].some((at) => {
    const specifier = view.text(at) === "[" ? readAttributeSpecifier(view, at) : null;
    const applies = (declaratorAt(declared.declaration, at) ?? declarator) === declarator;
    const isSure = view.at(at).branch === token.branch;
    return (
      applies && isSure && specifier?.attributes.some(({ name, vendor }) => name === "maybe_unused" && vendor === "")
    );
  });
}

export function hasStandardAttribute({ declared: { located, declaration } }: Named, wanted: string): boolean {
  return declaration.decorations.some((at) => {
    const specifier = readAttributeSpecifier(located.outline.view, at);
    return specifier?.attributes.some(
      ({ syntax, vendor, name }) => syntax === "standard" && vendor === "" && name === wanted,
    );
  });
}

/** The macros and legacy specifiers in the head of a class or an alias, each with how many attributes it holds. */
export function legacySpecifiersIn({ head, located }: Target): { first: Token; count: number }[] {
  const { view } = located.outline;
  return head.flatMap((at) => {
    const specifier = skipAttribute(view, at) > at ? readAttributeSpecifier(view, at) : null;
    const isStandard = specifier && (specifier.syntax === "standard" || specifier.attributes.every(isModern));
    return isStandard ? [] : [{ first: view.at(at), count: specifier?.attributes.length ?? 1 }];
  });
}

/** The text in which the attributes of a declaration may stand, those of other `#if` branches included. */
export function headSpanOf({ declared, file }: Named): Span {
  const {
    outline: { view },
    statement,
  } = declared.located;
  const start = file.variants.endOfCodeBefore(view, statement.first);
  return { start, end: view.at(statement.kind === "function" ? statement.body : statement.last).end };
}
