import { Cache } from "../model/cache.js";
import { groupBy } from "../model/grouping.js";
import type { Directive } from "../lexer/token.js";
import { expansionsOf } from "../preprocessor/macro-variants.js";
import type { Project } from "./project.js";

interface ComputedInclude {
  readonly from: number;
  /** Of its line. */
  readonly start: number;
  readonly to: number;
}

const byHeader = new Cache<null, Map<number, ComputedInclude[]>>();

/**
 * Each `#include HEADER(name)` that may come to a header. The include graph follows only a macro that spells
 * a header out, since in Boost and Linux the others would lead from nearly every file to hundreds.
 */
export function computedIncludesOf(project: Project, header: number): readonly ComputedInclude[] {
  const edges = byHeader.get(project, null, () =>
    groupBy(
      project.index.includingAny.flatMap((from) => computedIncludesIn(project, from)),
      ({ to }) => to,
    ),
  );
  return edges.get(header) ?? [];
}

function computedIncludesIn(project: Project, from: number): ComputedInclude[] {
  return project.table
    .linesOf(from)
    .includes.filter((line) => line.tokens[0]?.kind === "word")
    .flatMap((line) =>
      targetsOf(line, project)
        .flatMap((target) => project.includes.resolve(from, target))
        .map((to) => ({ from, start: line.start, to })),
    );
}

/** In the form of the scan. Whatever includes the file may have defined the macros. */
function targetsOf({ tokens }: Directive, { scopes }: Project): string[] {
  return [...expansionsOf(tokens, ({ text }) => scopes.anywhere(text))]
    .map((expanded) => expanded.tokens.map(({ text }) => text).join(""))
    .flatMap((text) => (/^(?:".+"|<.+>)$/.test(text) ? [text.slice(0, -1)] : []));
}
