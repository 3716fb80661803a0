import { type Directive, liesIn } from "../../lexer/token.js";
import { includeTargetOf } from "../../project/includes.js";
import type { Named } from "../names/symbols.js";

/**
 * Whether the compiler has seen one of the others by the time it comes to this declaration. Where none can follow it, it
 * is enough that a header above may have one: in a configuration without that, this one is the only declaration.
 */
export function comesLater(named: Named, others: readonly Named[]): boolean {
  const { file, token, declarator } = named;
  if ((declarator.name?.qualifiers.length ?? 0) > 0) return true;
  const isAbove = ({ file: { id }, token: own, declared }: Named): boolean =>
    id === file.id && own.start < token.start && liesIn(token.branch, own.branch) && declared.role !== "local";
  if (others.some(isAbove)) return true;
  const { includes } = file.project;
  const headersOf = (line: Directive): readonly number[] => includes.resolve(file.id, includeTargetOf(line));
  const leadsToOne = (id: number): boolean =>
    others.some((other) => other.file.id !== file.id && includes.reaches(id, other.file.id));
  const headers = file.lexed
    .includesIn({ start: 0, end: token.start })
    .filter((line) => liesIn(token.branch, line.branch))
    .flatMap(headersOf)
    .filter((id) => leadsToOne(id) && !includes.reaches(id, file.id));
  const isLast =
    includes.isUnit(file.id) &&
    !others.some((other) => other.file.id === file.id && other.token.start > token.start) &&
    !file.lexed.includesIn({ start: token.end, end: Infinity }).flatMap(headersOf).some(leadsToOne);
  return headers.length > 0 && (isLast || alwaysDeclare(headers, named, others));
}

/** Whether some headers have one of the declarations in every configuration. */
function alwaysDeclare(
  headers: readonly number[],
  { file: { project } }: Named,
  declarations: readonly Named[],
): boolean {
  const included = new Set(headers);
  for (const id of included) {
    const { includes, guard } = project.table.linesOf(id);
    const isAlways = ({ branch }: Pick<Directive, "branch">): boolean =>
      branch === null || branch.open.start === guard?.open.start;
    if (
      declarations.some(({ file, token, declared }) => file.id === id && isAlways(token) && declared.role !== "local")
    )
      return true;
    for (const line of includes.filter(isAlways))
      for (const header of project.includes.resolve(id, includeTargetOf(line))) included.add(header);
  }
  return false;
}
