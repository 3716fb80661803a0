import { wordsBetween } from "../../files/word-pattern.js";
import { Cache } from "../../model/cache.js";
import { readName } from "../../parser/names.js";
import { classHeadOf, type Located, namesAround, parentOf } from "../../parser/outline.js";
import type { ParsedFile } from "../parsed-file.js";
import {
  isTemplateParameter,
  ownDerivations,
  type ResolvedType,
  resolveType,
  resolveTypeName,
  type Typed,
} from "./types.js";

/** A class with all of its bases. */
export interface ClassHierarchy {
  readonly names: ReadonlySet<string>;
  /** False when one of the classes is not in reach, or depends on a template parameter. */
  readonly isComplete: boolean;
}

const addressOverloads = new Cache<null, number[]>();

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
    !name || name.qualifiers[0] === "std" || isTemplateParameter(located, name.qualifiers[0] ?? name.text)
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

const ADDRESS_OPERATOR = wordsBetween({ after: /\s*(?:&\s*(?:\(\s*[)v/]|[^\s(&=])|[A-Z_])/ })("operator");

/** COM's smart pointers release their object in `operator&`. */
export function mayOverloadAddress(typed: Typed): boolean {
  const { project } = typed.file;
  const { located, declaration } = typed.declared;
  const name =
    declaration.type && ownDerivations(typed).length === 0
      ? readName(located.outline.view, declaration.type.first)
      : null;
  if (!name) return false;
  const files = addressOverloads.get(project, null, () =>
    project.index.mentioning("operator").filter((id) => project.files.mayMatch(id, ADDRESS_OPERATOR)),
  );
  if (/ComPtr|com_ptr/.test(name.text)) return true;
  if (!files.some((id) => project.includes.reaches(typed.file.id, id))) return false;
  const pending = resolveType(typed);
  for (const type of pending) {
    if (type.kind !== "class" || !type.definition || pending.length > 100) continue;
    const { file, located: own } = type.definition;
    const { outline, statement } = file.variants.withMembers(own);
    const { view } = outline;
    const isUnary = (at: number): boolean => view.text(at + 1) === "&" && [")", "void"].includes(view.text(at + 3));
    if (view.positionsOf("operator").some((at) => statement.first < at && at < statement.last && isUnary(at)))
      return true;
    pending.push(...basesOf(file, own));
  }
  return false;
}
