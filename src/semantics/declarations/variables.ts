import type { Token } from "../../lexer/token.js";
import { type Declared, isOldStyleParameter } from "../../parser/declared.js";
import type { Named } from "../names/symbols.js";
import { resolveType } from "../types/types.js";

export function isLocalConstant({ declared: { role, declaration } }: Named): boolean {
  return role === "local" && (declaration.specifiers.has("const") || declaration.specifiers.has("constexpr"));
}

/** As in `while (int n = next())`. The first statement of a `for` or an `if` is no condition. */
export function isCondition({ role, located: { statement, outline }, declaration }: Declared): boolean {
  return role === "local" && statement.kind === "control" && outline.view.text(declaration.last + 1) === ")";
}

export function mayBeUninitialised(named: Named): boolean {
  const { initialiser, derivations, bindings } = named.declarator;
  if (named.declared.role !== "local" || initialiser || derivations[0] === "function" || bindings >= 0) return false;
  return resolveType({ ...named, depth: 0 }).some((type) => type.kind !== "class" || type.definition);
}

/**
 * `T (x)` would turn into a function type, `auto n...` into a pack and `__typeof__(x) n[2]` into a subscript. An attribute
 * after the name would move to the type.
 * @param removed Holds the first token of each attribute specifier that goes with the name.
 */
export function needsItsName({ declared, position }: Named, removed: ReadonlySet<Token>): boolean {
  const { view } = declared.located.outline;
  let after = position + 1;
  while (view.text(after) === "[" && removed.has(view.at(after))) after = view.skip(after);
  const [previous, next] = [view.text(position - 1), view.text(after)];
  return (
    isOldStyleParameter(declared) ||
    (previous === ")" && (next === "[" || next === "(")) ||
    previous === "(" ||
    next === "..." ||
    (next === "[" && view.text(after + 1) === "[")
  );
}
