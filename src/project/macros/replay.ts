import { type Branch, branchesAround, type Directive, liesIn } from "../../syntax/token.js";
import { type IncludeGraph, targetOf } from "../includes.js";
import type { Definition } from "./definition.js";
import type { MacroTable } from "./macro-table.js";

export interface Place {
  readonly file: number;
  readonly offset: number;
  readonly branch: Branch | null;
  readonly isInDirective: boolean;
}

/** A line to play, or a file to enter. A step that `isSure` is taken in every configuration that reaches the place. */
type Step = { readonly file: number; readonly isSure: boolean; readonly line?: Directive };

/** The definitions that may be live at a place, after the `#define` and `#undef` lines that it includes, in their order. */
export function liveDefinitions(
  table: MacroTable,
  includes: IncludeGraph,
  name: string,
  definers: readonly number[],
  place: Place,
): Definition[] {
  // The table and the caller may have lexed the file apart, so a conditional is known by its offset.
  const startOf = ({ conditional }: Branch): number | undefined => conditional.branches[0]?.open.start;
  const taken = new Map(branchesAround(place.branch).map((branch) => [startOf(branch), branch.index]));
  const stepsOf = ({ file, isSure }: Step): Step[] => {
    const isOwn = file === place.file;
    // Only the order of the files that name the macro matters, so the others are walked without being read.
    if (!isOwn && !definers.includes(file))
      return includes.includesOf(file).map((next) => ({ file: next, isSure: false }));
    const { guard, includes: includeLines } = table.linesOf(file);
    const lines = [...table.linesFor(name, file), ...includeLines].sort((a, b) => a.start - b.start);
    return lines.flatMap((line): Step[] => {
      const around = branchesAround(line.branch).filter((branch) => branch !== guard && !asksFor(name, branch));
      const choices = around.map((branch) => (isOwn ? taken.get(startOf(branch)) : undefined));
      if (isOwn && line.start >= place.offset) return [];
      if (around.some((branch, i) => (choices[i] ?? branch.index) !== branch.index)) return [];
      const isTaken = isSure && !choices.includes(undefined);
      if (line.name === "define" || line.name === "undef") return [{ file, isSure: isTaken, line }];
      const targets = includes.resolve(file, targetOf(line));
      return targets.map((target) => ({ file: target, isSure: isTaken && targets.length === 1 }));
    });
  };

  let live: Definition[] = [];
  const visited = new Set<number>();
  const pending: Step[] = [{ file: place.file, isSure: true }];
  let unvisited = new Set([place.file, ...definers]).size;
  for (let step = pending.pop(); step; step = pending.pop()) {
    const { file, isSure, line } = step;
    if (line?.name === "define") {
      live = live.concat(table.definitionAt(file, line) ?? []);
    } else if (line) {
      const follows = ({ origin }: Definition): boolean =>
        origin.kind === "file" && origin.file === file && liesIn(origin.directive.branch, line.branch);
      live = isSure ? [] : live.filter((definition) => !follows(definition));
    } else if (!visited.has(file) && unvisited > 0) {
      visited.add(file);
      if (file === place.file || definers.includes(file)) unvisited--;
      for (const next of stepsOf(step).reverse()) pending.push(next);
    }
  }
  return live;
}

/** `#ifdef NAME` around `#undef NAME` changes nothing. */
function asksFor(name: string, { open, conditional }: Branch): boolean {
  const words = [open.name, ...open.tokens.map(({ text }) => text)].filter((text) => text !== "(" && text !== ")");
  return conditional.branches.length === 1 && [`ifdef ${name}`, `if defined ${name}`].includes(words.join(" "));
}
