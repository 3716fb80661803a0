import { Cache } from "../model/cache.js";
import { groupBy } from "../model/grouping.js";
import type { Directive } from "../lexer/token.js";
import { expansionsOf } from "../preprocessor/macro-variants.js";
import type { Project } from "./project.js";

const byHeader = new Cache<null, Map<number, { readonly from: number }[]>>();

/**
 * The files with an `#include HEADER(name)` that may come to a header. The include graph follows only a macro that spells
 * a header out, since in Boost and Linux the others would lead from nearly every file to hundreds.
 */
export function computedIncludersOf(project: Project, header: number): number[] {
  const edges = byHeader.get(project, null, () =>
    groupBy(
      project.index.includingAny.flatMap((from) => computedIncludesOf(project, from).map((to) => ({ from, to }))),
      ({ to }) => to,
    ),
  );
  return edges.get(header)?.map(({ from }) => from) ?? [];
}

function computedIncludesOf(project: Project, file: number): number[] {
  return project.table
    .linesOf(file)
    .includes.filter((line) => line.tokens[0]?.kind === "word")
    .flatMap((line) => targetsOf(line, project))
    .flatMap((target) => project.includes.resolve(file, target));
}

/** In the form of the scan. Whatever includes the file may have defined the macros. */
function targetsOf({ tokens }: Directive, { scopes }: Project): string[] {
  return [...expansionsOf(tokens, ({ text }) => scopes.anywhere(text))]
    .map((expanded) => expanded.tokens.map(({ text }) => text).join(""))
    .flatMap((text) => (/^(?:".+"|<.+>)$/.test(text) ? [text.slice(0, -1)] : []));
}
