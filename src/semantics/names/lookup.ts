// Name lookup outside a function's locals. Of the declarations in reach, it gives at least those that a compiler would find.
import type { Name } from "../../parser/names.js";
import { type Located, namesAround } from "../../parser/outline.js";
import type { ParsedFile } from "../parsed-file.js";
import { membersAround, membersOf } from "./members.js";
import { mayReachMisreadDeclaration } from "./misread-declarations.js";
import { resolveTypeName } from "../types/types.js";
import { isTemplateParameter } from "./template-parameters.js";
import { isNamespace, isNamespaceAlias, isVisible } from "./namespaces.js";
import { declarationsInReach, isTypeName, type Named } from "./symbols.js";

/** What a name may mean. */
export interface Meanings {
  readonly declarations: readonly Named[];
  /** Those that the lookup surely gets to. With none, the name may well mean something that is not in reach. */
  readonly visible: readonly Named[];
  /** Whether the lookup goes on to the namespaces, where the library has its functions. */
  readonly reachesNamespaces: boolean;
}

/**
 * Null when the name may mean a template's parameter or a member of a class that is not in reach, goes through a
 * namespace alias, or may have a declaration that was misread.
 */
export function lookUp(name: Name, from: Located, file: ParsedFile): Meanings | null {
  const { text, qualifiers } = name;
  const scope = qualifiers.at(-1);
  if (isTemplateParameter(from, qualifiers[0] ?? text)) return null;
  const isOfClass = scope !== undefined && qualifiers[0] !== "std" && isTypeName(file, scope);
  const members = isOfClass
    ? membersOf(text, resolveTypeName(file, scope))
    : name.first === name.word
      ? membersAround(text, { file, located: from })
      : null;
  if (members && !members.isComplete) return null;
  const reachesNamespaces = isOfClass ? isNamespace(scope, file) : !members?.isCertain;
  if (reachesNamespaces && mayReachMisreadDeclaration(file, text)) return null;
  const globals = reachesNamespaces ? declarationsInReach(file, text).filter((one) => isInNamespace(one, scope)) : [];
  if (globals.length > 0 && qualifiers.some((one) => isNamespaceAlias(one, file))) return null;
  const own = members?.declarations ?? [];
  return {
    declarations: [...own, ...globals],
    visible: [...own, ...globals.filter((named) => isVisible(named.declared.located, name, from, file))],
    reachesNamespaces,
  };
}

/** A namespace inside the named one may be inline. */
function isInNamespace({ declared: { role, declaration, located }, declarator }: Named, scope?: string): boolean {
  if (role !== "global" && !declaration.specifiers.has("friend")) return false;
  const qualifiers = declaration.specifiers.has("using") ? [] : (declarator.name?.qualifiers ?? []);
  return scope === undefined ? qualifiers.length === 0 : [...namesAround(located.scope), ...qualifiers].includes(scope);
}
