// What a name would mean in a function if no local had it.
import { type Located, namesAround, parentOf } from "../../parser/outline.js";
import type { ParsedFile } from "../parsed-file.js";
import { classAround } from "../types/classes.js";
import { declarationsIn, declarationsInReach } from "./symbols.js";

/** Whether a class around a statement has a member of this name, or has a base that is not in reach. */
export function mayBeOwnMember(name: string, from: Located, file: ParsedFile): boolean {
  const classes = new Set<string>();
  for (let located: Located | null = from; located; located = parentOf(located)) {
    const hierarchy = located.statement.kind === "function" ? classAround(file, located) : null;
    if (hierarchy && !hierarchy.isComplete) return true;
    for (const one of [...(hierarchy?.names ?? []), ...classesNamedBy(located)]) classes.add(one);
  }
  return (
    classes.size > 0 &&
    [...declarationsIn(file, name, "everywhere"), ...declarationsInReach(file, name)].some(
      ({ declared: { role, located } }) =>
        role === "member" && namesAround(located.scope).some((one) => classes.has(one)),
    )
  );
}

function classesNamedBy({ scope, statement }: Located): readonly string[] {
  const qualifiers = statement.kind === "function" ? statement.declaration.declarators[0]?.name?.qualifiers : null;
  return [...(qualifiers ?? []), ...(scope.kind === "class" ? namesAround(scope).slice(-1) : [])];
}

export function isGlobal(name: string, file: ParsedFile): boolean {
  return declarationsInReach(file, name).some(({ declared }) => declared.role === "global");
}
