import type { Named } from "../names/symbols.js";
import { resolveType } from "../types/types.js";

export function isLocalConstant({ declared: { role, declaration } }: Named): boolean {
  return role === "local" && (declaration.specifiers.has("const") || declaration.specifiers.has("constexpr"));
}

export function mayBeUninitialised(named: Named): boolean {
  const { initialiser, derivations, bindings } = named.declarator;
  if (named.declared.role !== "local" || initialiser || derivations[0] === "function" || bindings >= 0) return false;
  return resolveType({ ...named, depth: 0 }).some((type) => type.kind !== "class" || type.definition);
}

/** `T (x)` would turn into a function type, `auto n...` into a pack, and an attribute after the name would move to the type. */
export function needsItsName({ declared, position }: Named): boolean {
  const { view } = declared.located.outline;
  const [previous, next] = [view.text(position - 1), view.text(position + 1)];
  const isOldStyle = declared.role === "parameter" && declared.of === "old-style function";
  return isOldStyle || previous === "(" || next === "..." || (next === "[" && view.text(position + 2) === "[");
}
