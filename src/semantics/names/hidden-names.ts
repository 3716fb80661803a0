// What a name would mean in a function if no local had it.
import { wordsBetween } from "../../files/word-pattern.js";
import { type Located, namesAround, parentOf } from "../../parser/outline.js";
import type { ParsedFile } from "../parsed-file.js";
import { classAround } from "../types/classes.js";
import { declarationsIn, declarationsInReach, isTypeName } from "./symbols.js";

const asNamespace = wordsBetween({ before: /namespace\s+/ });

/** Whether a class around a statement has a member of this name, or has a base that is not in reach. */
export function mayBeOwnMember(name: string, from: Located, file: ParsedFile): boolean {
  const classes = new Set<string>();
  for (let located: Located | null = from; located; located = parentOf(located)) {
    const hierarchy =
      located.statement.kind === "function" && !isInNamespace(located, file) ? classAround(file, located) : null;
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

/** In `void ns::f() {}` the qualifier is no class. */
function isInNamespace({ statement }: Located, file: ParsedFile): boolean {
  const name = statement.kind === "function" && statement.declaration.declarators[0]?.name?.qualifiers.at(-1);
  if (!name || isTypeName(file, name)) return false;
  const { project } = file;
  // A fragment such as `api.inl` sees the namespace of the header that includes it.
  const files = project.includes.isUnit(file.id)
    ? project.mentioningInReach(file.id, name)
    : project.index.mentioning(name);
  return files.some((id) => {
    if (!project.files.mayMatch(id, asNamespace(name))) return false;
    const { lexed } = project.consult(id);
    return lexed.occurrences(name).some(({ index }) => lexed.tokens.text(index - 1) === "namespace");
  });
}

function classesNamedBy({ scope, statement }: Located): readonly string[] {
  const qualifiers = statement.kind === "function" ? statement.declaration.declarators[0]?.name?.qualifiers : null;
  return [...(qualifiers ?? []), ...(scope.kind === "class" ? namesAround(scope).slice(-1) : [])];
}

export function isGlobal(name: string, file: ParsedFile): boolean {
  return declarationsInReach(file, name).some(({ declared }) => declared.role === "global");
}
