import { isInclude } from "../lexer/directive-list.js";
import { type Branch, branchesAround, type Directive, liesIn } from "../lexer/token.js";
import { FileSet } from "../project/file-set.js";
import { type IncludeGraph, includeTargetOf } from "../project/includes.js";
import type { Definition } from "./definition.js";
import type { MacroTable } from "./macro-table.js";

export interface MacroPlace {
  readonly file: number;
  readonly offset: number;
  readonly branch: Branch | null;
  readonly isInDirective: boolean;
  /** Every `#include` of its file stands above it. */
  readonly isBelowIncludes: boolean;
}

/** A line to play, or a file to enter. A step that `isSure` is taken in every configuration that reaches the place. */
type Step = { readonly file: number; readonly isSure: boolean; readonly line?: Directive };

/** The definitions that may be live at a place, after the `#define`, `#undef`, `push_macro` and `pop_macro` lines above it, in their order. */
export function liveDefinitions(
  table: MacroTable,
  includes: IncludeGraph,
  name: string,
  definers: readonly number[],
  place: MacroPlace,
): Definition[] {
  if (!dependsOnOrder(table, includes, name, definers, place))
    return definers.flatMap((file) => definitionsLeftBy(table, name, file));
  // The table and the caller may have lexed the file apart, so a conditional is known by its offset.
  const startOf = ({ conditional }: Branch): number | undefined => conditional.branches[0]?.open.start;
  const taken = new Map(branchesAround(place.branch).map((branch) => [startOf(branch), branch.index]));
  const stepsOf = (file: number, isSure: boolean): Step[] => {
    const isOwn = file === place.file;
    const { guard, includes: includeLines } = table.linesOf(file);
    const lines = [...table.linesFor(name, file), ...includeLines].sort((a, b) => a.start - b.start);
    return lines.flatMap((line): Step[] => {
      const around = branchesAround(line.branch).filter((branch) => branch !== guard && !asksFor(name, branch));
      const choices = around.map((branch) => (isOwn ? taken.get(startOf(branch)) : undefined));
      if (isOwn && line.start >= place.offset) return [];
      if (around.some((branch, i) => (choices[i] ?? branch.index) !== branch.index)) return [];
      const isTaken = isSure && !choices.includes(undefined);
      if (!isInclude(line)) return [{ file, isSure: isTaken, line }];
      const targets = includes.resolve(file, includeTargetOf(line));
      return targets.map((target) => ({ file: target, isSure: isTaken && targets.length === 1 }));
    });
  };

  let live: Definition[] = [];
  const pushed: Definition[][] = [];
  const visited = new FileSet(includes.tree.files.length);
  const unread = new Set([place.file, ...definers]);
  let repeats = 0;
  /** A header that sets a macro one way or the other is made to be included again and again. */
  const isEnteredAgain = (file: number): boolean =>
    file !== place.file && definers.includes(file) && !table.linesOf(file).guard && ++repeats < MOST_REPEATS;
  /** A bare number is a file that is not sure to be entered. */
  const pending: (Step | number)[] = [{ file: place.file, isSure: true }];
  for (let step = pending.pop(); step !== undefined; step = pending.pop()) {
    const file = typeof step === "number" ? step : step.file;
    const isSure = typeof step !== "number" && step.isSure;
    const line = typeof step === "number" ? undefined : step.line;
    if (line?.name === "define") {
      live = [...new Set(live.concat(table.definitionAt(file, line) ?? []))];
    } else if (line?.name === "undef") {
      live = isSure ? [] : live.filter((definition) => !isUndoneBy(line, file, definition));
    } else if (line?.operand === "push_macro") {
      pushed.push(live);
    } else if (line) {
      // With no push in sight, an includer has made it.
      live = [...new Set([...(isSure && pushed.length > 0 ? [] : live), ...(pushed.pop() ?? table.inProject(name))])];
    } else {
      const isNew = unread.size > 0 && visited.add(file);
      // Only the order of the files that name the macro matters, so the others are walked without being read. Under
      // `#pragma once` a second #include does nothing, so it is never sure.
      const steps = isNew
        ? unread.delete(file)
          ? stepsOf(file, isSure)
          : includes.includesOf(file)
        : typeof step !== "number" && isEnteredAgain(file)
          ? stepsOf(file, false)
          : NO_STEPS;
      for (let at = steps.length - 1; at >= 0; at--) pending.push(steps[at] ?? file);
    }
  }
  return live;
}

const NO_STEPS: readonly Step[] = [];
const MOST_REPEATS = 32;

/**
 * An `#undef` ends the definitions of other files only when it is sure to be met. That takes a route through files that
 * all name the macro. Without one there is no need to walk the includes, which in Linux are thousands.
 */
function dependsOnOrder(
  table: MacroTable,
  includes: IncludeGraph,
  name: string,
  definers: readonly number[],
  place: MacroPlace,
): boolean {
  if (!place.isBelowIncludes || definers.includes(place.file)) return true;
  const has = (file: number, kind: string): boolean => table.linesFor(name, file).some((line) => line.name === kind);
  const sure = new Set([place.file]);
  for (const file of sure) for (const next of includes.includesOf(file)) if (definers.includes(next)) sure.add(next);
  return definers.some((file) => has(file, "pragma") || (sure.has(file) && has(file, "undef")));
}

/** Those of a header's own definitions that it does not undo itself. */
export function definitionsLeftBy(table: MacroTable, name: string, file: number): Definition[] {
  let live: Definition[] = [];
  for (const line of table.linesFor(name, file)) {
    if (line.name === "undef") live = live.filter((definition) => !isUndoneBy(line, file, definition));
    else live = live.concat(table.definitionAt(file, line) ?? []);
  }
  return live;
}

function isUndoneBy(undef: Directive, file: number, { origin }: Definition): boolean {
  return origin.kind === "file" && origin.file === file && liesIn(origin.directive.branch, undef.branch);
}

/** `#ifdef NAME` around `#undef NAME` changes nothing. */
function asksFor(name: string, { open, conditional }: Branch): boolean {
  if (conditional.branches.length > 1 || ![name, "defined", "("].includes(open.operand)) return false;
  const words = [open.name, ...open.tokens.map(({ text }) => text)].filter((text) => text !== "(" && text !== ")");
  return [`ifdef ${name}`, `if defined ${name}`].includes(words.join(" "));
}
