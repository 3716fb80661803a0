import { classHeadOf, type Located, namesAround, parentOf } from "../../parser/outline.js";
import type { ParsedFile } from "../parsed-file.js";
import { isDependent, type ResolvedType, resolveTypeName } from "./types.js";

/** A class with all of its bases. */
export interface ClassHierarchy {
  readonly names: ReadonlySet<string>;
  /** False when one of the classes is not in reach, or depends on a template parameter. */
  readonly isComplete: boolean;
}

export function hierarchyOf(types: readonly ResolvedType[]): ClassHierarchy {
  const names = new Set<string>();
  let isComplete = types.length > 0;
  const pending = [...types];
  for (let type = pending.pop(); type; type = pending.pop()) {
    if (type.kind !== "class" || !type.definition) isComplete = false;
    if (type.kind !== "class" || !type.definition || names.has(type.name)) continue;
    names.add(type.name);
    pending.push(...basesOf(type.definition.file, type.definition.located));
  }
  return { names, isComplete };
}

export function basesOf(file: ParsedFile, located: Located): ResolvedType[] {
  return (classHeadOf(located.statement)?.bases ?? []).flatMap((name): ResolvedType[] =>
    !name || name.qualifiers[0] === "std" || isDependent(name, located)
      ? [{ kind: "unknown" }]
      : resolveTypeName(file, name.text),
  );
}

/** The class of the member function that a statement lies in; null outside one. */
export function classAround(file: ParsedFile, from: Located): ClassHierarchy | null {
  for (let located: Located | null = from; located; located = parentOf(located)) {
    const { scope, statement } = located;
    const declarator = statement.kind === "function" ? statement.declaration.declarators[0] : undefined;
    const name =
      declarator?.name?.qualifiers.at(-1) ?? (scope.kind === "class" ? namesAround(scope).at(-1) : undefined);
    if (name !== undefined) return hierarchyOf(resolveTypeName(file, name));
  }
  return null;
}
