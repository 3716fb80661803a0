import type { Directive } from "../lexer/token.js";
import { Cache } from "../model/cache.js";
import { includeTargetOf } from "../project/includes.js";
import type { Project } from "./project.js";

/** What a file's own lines include in every configuration. */
interface AlwaysIncluded {
  readonly targets: readonly string[];
  /** A target that may mean several headers leads to none. */
  readonly headers: readonly number[];
}

const known = new Cache<number, AlwaysIncluded>();

/** Some files, and the headers that they include in every configuration, by any route. */
export function* withHeadersAlwaysIncluded(project: Project, files: readonly number[]): Generator<number> {
  const found = new Set(files);
  for (const file of found) {
    yield file;
    for (const header of alwaysIncludedBy(project, file).headers) found.add(header);
  }
}

/** Whether a file has such an `#include` in every configuration, itself or through its headers. */
export function alwaysIncludes(project: Project, file: number, target: RegExp): boolean {
  for (const header of withHeadersAlwaysIncluded(project, [file]))
    if (alwaysIncludedBy(project, header).targets.some((one) => target.test(one))) return true;
  return false;
}

export function alwaysIncludedBy(project: Project, file: number): AlwaysIncluded {
  return known.get(project, file, () => {
    const { includes } = project.table.linesOf(file);
    const targets = includes.filter((line) => isUnconditional(project, file, line)).map(includeTargetOf);
    const candidates = targets.map((target) => project.includes.resolve(file, target));
    return { targets, headers: candidates.filter(({ length }) => length === 1).flat() };
  });
}

/** Whether a line or a token of a file lies in no `#if` but the include guard. */
export function isUnconditional({ table }: Project, file: number, { branch }: Pick<Directive, "branch">): boolean {
  return branch === null || branch.open.start === table.linesOf(file).guard?.open.start;
}
