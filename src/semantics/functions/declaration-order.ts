import { type Directive, liesIn } from "../../lexer/token.js";
import { includeTargetOf } from "../../project/includes.js";
import { isUnconditional, withHeadersAlwaysIncluded } from "../always-included.js";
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
  const above = file.lexed
    .includesIn({ start: 0, end: token.start })
    .filter((line) => liesIn(token.branch, line.branch))
    .map(headersOf)
    .filter((candidates) => candidates.some((id) => leadsToOne(id) && !includes.reaches(id, file.id)));
  const isLast =
    includes.isUnit(file.id) &&
    !others.some((other) => other.file.id === file.id && other.token.start > token.start) &&
    !file.lexed.includesIn({ start: token.end, end: Infinity }).flatMap(headersOf).some(leadsToOne);
  if (isLast) return above.length > 0;
  const certain = above.filter((candidates) => candidates.length === 1).flat();
  const always = new Set(withHeadersAlwaysIncluded(file.project, certain));
  return others.some(
    ({ file: { id, project }, token: own, declared }) =>
      always.has(id) && isUnconditional(project, id, own) && declared.role !== "local",
  );
}
