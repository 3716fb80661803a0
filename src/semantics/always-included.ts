import type { Directive } from "../lexer/token.js";
import { includeTargetOf } from "../project/includes.js";
import type { Project } from "./project.js";

/** Some files, and the headers that they include in every configuration. A name that may mean several headers leads to none. */
export function* withHeadersAlwaysIncluded(project: Project, files: readonly number[]): Generator<number> {
  const found = new Set(files);
  for (const file of found) {
    yield file;
    for (const target of targetsAlwaysIncluded(project, file)) {
      const [header, ...others] = project.includes.resolve(file, target);
      if (header !== undefined && others.length === 0) found.add(header);
    }
  }
}

export function targetsAlwaysIncluded(project: Project, file: number): string[] {
  const { includes } = project.table.linesOf(file);
  return includes.filter((line) => isUnconditional(project, file, line)).map(includeTargetOf);
}

/** Whether a line or a token of a file lies in no `#if` but the include guard. */
export function isUnconditional({ table }: Project, file: number, { branch }: Pick<Directive, "branch">): boolean {
  return branch === null || branch.open.start === table.linesOf(file).guard?.open.start;
}
