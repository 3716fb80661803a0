import type { Token } from "../../lexer/token.js";
import type { Target } from "./target.js";
import { declarationsInReach, type Named } from "../names/symbols.js";
import type { ParsedFile } from "../parsed-file.js";
import { membersAlignment, naturalAlignment } from "../types/natural-alignment.js";
import { type ResolvedType, resolveType } from "../types/types.js";

/** As it is declared: `~Box`, `operator+`. */
export function nameOfTarget({ declarations, name }: Target): string {
  return declarations[0]?.declarator?.name?.text ?? name.text;
}

export function declaresName({ declarations }: Target, name: Token): boolean {
  return declarations.some(
    ({ declarator, declared }) => declared.located.outline.view.at(declarator?.name?.word ?? -1).start === name.start,
  );
}

export function coversSeveralNames({ declarations }: Target): boolean {
  return (
    declarations.some(({ declared }) => declared.declaration.declarators.length > 1) &&
    new Set(declarations.map(({ declarator }) => declarator?.name?.text)).size > 1
  );
}

/** Null for a target with no declarator that has a name. */
export function firstNamedOf({ declarations: [first] }: Target): Named | null {
  const position = first?.declarator?.name?.word;
  if (!first?.declarator || position === undefined) return null;
  return { ...first, declarator: first.declarator, position, token: first.declared.located.outline.view.at(position) };
}

/** The named parameter of a definition that a target is, in each variant; else none. */
export function definedParameterOf({ declarations }: Target): Named[] {
  const named = declarations.flatMap(({ file, declared, declarator }) => {
    const name = declared.role === "parameter" && declared.of !== "prototype" && declarator?.name;
    return name
      ? [{ file, declared, declarator, token: declared.located.outline.view.at(name.word), position: name.word }]
      : [];
  });
  return named.length === declarations.length ? named : [];
}

export function returnsVoid({ kind, declarations }: Target): boolean {
  return (
    kind === "function" &&
    declarations.some((one) => {
      const { view } = one.declared.located.outline;
      const { type, trailingReturn } = one.declared.declaration;
      if (one.declarator?.name?.text.startsWith("~")) return true;
      const saysVoid = [type, trailingReturn].some((range) => range && /^void$/i.test(view.text(range.first)));
      return saysVoid && resolveType({ ...one, depth: 1 }).some((resolved) => resolved.kind === "void");
    })
  );
}

/** Only a `*` or `&` of the function's own declarator counts. */
export function mayReturnFunctionPointer({ declarations }: Target): boolean {
  // A function type resolves as a pointer.
  const mayBeFunction = ({ kind }: ResolvedType): boolean => kind === "pointer" || kind === "unknown";
  return declarations.some((one) => {
    const { length } = one.declarator?.derivations ?? [];
    const pointsToClass = length === 2 && one.declared.declaration.classHead !== null;
    return length > 1 && !pointsToClass && resolveType({ ...one, depth: 2 }).some(mayBeFunction);
  });
}

export function declaresConstructor({ kind, declarations }: Target): boolean {
  return (
    kind === "function" &&
    declarations.some(
      ({ declared, declarator }) => !declared.declaration.type && !/^(?:operator|~)/.test(declarator?.name?.text ?? ""),
    )
  );
}

export function isNestedNamespace({ kind, located }: Target): boolean {
  return kind === "namespace" && located.statement.kind === "namespace" && located.statement.names.length > 1;
}

export function isBitField({ declarations }: Target): boolean {
  return declarations.some(
    ({ declared, declarator }) =>
      declarator?.initialiser && declared.located.outline.view.text(declarator.initialiser.first) === ":",
  );
}

/** Whether a token stands between the start of a declarator and its name, as after a `*`. */
export function isInsideDeclarator(token: Token, { declarations }: Target): boolean {
  return declarations.some(({ declared, declarator }) => {
    const position = declared.located.outline.view.find(token);
    return declarator && position >= declarator.first && position < (declarator.name?.first ?? 0);
  });
}

export function definesClass({ declarations }: Target): boolean {
  return declarations.some(({ declared }) => (declared.declaration.classHead?.body ?? -1) >= 0);
}

/** Whether a class or a variable is declared here and defined elsewhere. */
export function isOnlyDeclared({ kind, classHead, specifiers, declarations }: Target): boolean {
  if (kind === "class") return classHead !== null && classHead.body < 0;
  if (specifiers.has("extern") || specifiers.has("linkage")) return true;
  const isStaticMember = specifiers.has("static") && declarations.some(({ declared }) => declared.role === "member");
  return isStaticMember && !specifiers.has("inline") && !specifiers.has("constexpr");
}

export function isRedeclaredWithAttributes({ declarations, name }: Target, file: ParsedFile): boolean {
  if (!declarations.some(({ declared }) => declared.role === "global")) return false;
  const others = declarationsInReach(file, name.text).filter(
    ({ token, file: { id } }) => id !== file.id || token.start !== name.start,
  );
  return others.some(({ declared }) => declared.declaration.decorations.length > 0);
}

export function naturalAlignmentOf({ kind, located, declarations }: Target, file: ParsedFile): number {
  if (kind === "class") return membersAlignment(file, located);
  return Math.max(...declarations.map((one) => naturalAlignment({ ...one, depth: 0 })));
}
