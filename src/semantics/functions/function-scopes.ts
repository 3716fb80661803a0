// Whether two declarations of a function belong to one class or namespace.
import { namesAround } from "../../parser/outline.js";
import { isVisible } from "../names/namespaces.js";
import type { Named } from "../names/symbols.js";

export function isInClass({ declared }: Named): boolean {
  return declared.role === "member" && !declared.declaration.specifiers.has("friend");
}

/** A class declares a member once, so two that are compiled together are overloads. */
export function areMembersApart(one: Named, other: Named): boolean {
  return (
    isInClass(one) && isInClass(other) && (one.file.id !== other.file.id || one.token.branch === other.token.branch)
  );
}

export function scopeOf({ declared, declarator }: Named): string[] {
  let { scope } = declared.located;
  // A friend belongs to the nearest namespace.
  while (declared.declaration.specifiers.has("friend") && scope.kind === "class" && scope.owner)
    scope = scope.owner.scope;
  return [...namesAround(scope), ...(declarator.name?.qualifiers ?? [])].filter((name) => name !== "");
}

function hasCLinkage({ declared }: Named): boolean {
  return declared.declaration.specifiers.has("linkage") || declared.located.scope.kind === "linkage";
}

/** After `using namespace`, a qualified name spells only the end of its scope. */
export function isSameName(one: Named, other: Named): boolean {
  if (one.declarator.name?.text !== other.declarator.name?.text) return false;
  if (hasCLinkage(one) && hasCLinkage(other)) return true;
  const endsWith = (whole: Named, part: Named): boolean => {
    const qualifiers = part.declarator.name?.qualifiers ?? [];
    return qualifiers.length > 0 && `::${scopeOf(whole).join("::")}`.endsWith(`::${qualifiers.join("::")}`);
  };
  return scopeOf(one).join() === scopeOf(other).join() || endsWith(one, other) || endsWith(other, one);
}

/** Whether a qualified name surely means the scope of another declaration. `template <>` makes a function of its own. */
export function isSurelyOf(one: Named, other: Named): boolean {
  const { located, declaration } = one.declared;
  const { name } = one.declarator;
  if (!name || name.qualifiers.length === 0) return true;
  if (other.declarator.name?.qualifiers.length) return spellingOf(one) === spellingOf(other);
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
