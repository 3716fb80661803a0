// Whether two declarations of a function belong to one class or namespace.
import { liesIn } from "../../lexer/token.js";
import { type Located, namesAround, parentOf } from "../../parser/outline.js";
import { mayLieInScope } from "../includers.js";
import { functionQualifiersAround, isVisible } from "../names/namespaces.js";
import type { Named } from "../names/symbols.js";

export function isInClass({ declared }: Named): boolean {
  return declared.role === "member" && !declared.declaration.specifiers.has("friend");
}

/** A class declares a member once, so two that are compiled together are overloads. */
export function areMembersApart(one: Named, other: Named): boolean {
  const [first, second] = [one.token.branch, other.token.branch];
  const areTogether = one.file.id !== other.file.id || liesIn(first, second) || liesIn(second, first);
  return isInClass(one) && isInClass(other) && areTogether;
}

export function scopeOf(named: Named): string[] {
  return fullScopeOf(named).filter((name) => name !== "");
}

/** With "" for an unnamed namespace. A friend, or a function that a block declares, belongs to the nearest namespace. */
function fullScopeOf({ declared, declarator }: Named): string[] {
  let { scope } = declared.located;
  const isOutsideClass = declared.role === "local" || declared.declaration.specifiers.has("friend");
  while (isOutsideClass && scope.kind !== "namespace" && scope.owner) scope = scope.owner.scope;
  return [...namesAround(scope), ...(declarator.name?.qualifiers ?? [])];
}

/** The qualifier of the function around a block's declaration may be the namespace that the declaration belongs to. */
function hasUnknownScope({ declared: { role, located } }: Named): boolean {
  return role === "local" && functionQualifiersAround(located).length > 0;
}

/** A file that is included inside a namespace or a class does not show the scope of what it declares. */
function mayDifferByInclusion({ file: one }: Named, { file: other }: Named): boolean {
  return one.id !== other.id && (mayLieInScope(one) || mayLieInScope(other));
}

/** The innermost `extern "…"` decides, through any namespaces. */
export function hasCLinkage(named: Named): boolean {
  const { located, declaration } = named.declared;
  if (isInClass(named) || declaration.specifiers.has("static")) return false;
  const isC = ({ outline: { view }, statement }: Located): boolean =>
    view.text(view.seek(statement, "extern") + 1) === '"C"';
  if (declaration.specifiers.has("linkage")) return isC(located);
  for (let at = parentOf(located); at; at = parentOf(at)) if (at.statement.kind === "linkage") return isC(at);
  return false;
}

/** After `using namespace`, a qualified name spells only the end of its scope. */
export function mayHaveSameName(one: Named, other: Named): boolean {
  if (one.declarator.name?.text !== other.declarator.name?.text) return false;
  if (hasCLinkage(one) && hasCLinkage(other)) return true;
  if (hasUnknownScope(one) || hasUnknownScope(other)) return !isInClass(one) && !isInClass(other);
  if (!isInClass(one) && !isInClass(other) && mayDifferByInclusion(one, other)) return true;
  const endsWith = (whole: Named, part: Named): boolean => {
    const qualifiers = part.declarator.name?.qualifiers ?? [];
    return qualifiers.length > 0 && `::${scopeOf(whole).join("::")}`.endsWith(`::${qualifiers.join("::")}`);
  };
  return scopeOf(one).join() === scopeOf(other).join() || endsWith(one, other) || endsWith(other, one);
}

/** Whether a declaration surely means the scope of another. `template <>` makes a function of its own. */
export function surelyNamesScopeOf(one: Named, other: Named): boolean {
  const { located, declaration } = one.declared;
  const { name } = one.declarator;
  const isOtherQualified = Boolean(other.declarator.name?.qualifiers.length);
  if (hasCLinkage(one) && hasCLinkage(other)) return true;
  if (mayDifferByInclusion(one, other)) return false;
  if (!name || name.qualifiers.length === 0)
    return (
      !hasUnknownScope(one) &&
      (isOtherQualified || JSON.stringify(fullScopeOf(one)) === JSON.stringify(fullScopeOf(other)))
    );
  if (isOtherQualified) return spellingOf(one) === spellingOf(other);
  const { view } = located.outline;
  const keyword = view.seek(declaration, "template");
  const isSpecialisation = keyword >= 0 && view.text(keyword + 2) === ">";
  return !isSpecialisation && isVisible(other.declared.located, name, located, one.file);
}

/** With its template arguments and the namespaces around it. */
function spellingOf({ declared: { located }, declarator }: Named): string {
  const written = located.outline.view.slice(declarator.name ?? declarator).map(({ text }) => text);
  return [...namesAround(located.scope), ...written].join();
}
