import type { Change } from "../model/change.js";
import type { Reason } from "../model/finding.js";
import { includeTargetOf } from "../project/includes.js";
import { dialectAt } from "../semantics/language.js";
import { includeGuardOf } from "../preprocessor/macro-table.js";
import type { ParsedFile } from "../semantics/parsed-file.js";
import { isInclude } from "../lexer/lexer.js";
import { type Directive, liesIn, type Token } from "../lexer/token.js";
import type { Context } from "./context.js";
import { insertionOf, setsFeatureTest } from "./include-place.js";
import { keep } from "../rule-api/rule.js";

const INCLUDE_IN_C_LINKAGE = /extern\s*"C"\s*\{[^}]*#\s*include/;

/** The change that makes a standard header available at a token: none when it is, or the reason why it cannot be. */
export function includeFor(header: string, use: Token, context: Context): Change[] | Reason {
  const present = context.remember(linesIncluding, header);
  if (present.some((line) => line.start < use.start && liesIn(use.branch, line.branch))) return [];
  const insertion = context.remember(insertionOf, header);
  if (!insertion || insertion.start > use.start) {
    const fact = `there is no place above this line for #include <${header}>`;
    return keep("no-std-ignore-here", fact, "Add the include yourself and run again.");
  }
  const obstacle = context.remember(whyNoInclude, header);
  if (obstacle) return keep("no-std-ignore-here", obstacle);
  return [{ kind: "replace", path: context.file.path, ...insertion, end: insertion.start }];
}

function linesIncluding(header: string, { file }: Context): Directive[] {
  return file.lexed.directives.filter((line) => isInclude(line) && includeTargetOf(line) === `<${header}`);
}

/** What the ways in which the file is included have against a standard header at its top; null when nothing. */
function whyNoInclude(header: string, { file }: Context): string | null {
  const include = `#include <${header}>`;
  if (dialectAt(file, null).languages.includes("c")) return `C reads this file too, and has no ${include}`;
  const scoped = scopedIncluder(file) ?? includerWithCLinkage(file);
  if (scoped) return `the file ${scoped} includes this file inside braces, where ${include} cannot go`;
  const late = includerWithLateFeatureTest(file);
  return (
    late &&
    `the file ${late} defines a feature-test macro after it includes this file, and ${include} would come too early`
  );
}

/** The lines of a file that include another, themselves or through other headers. */
function linesReaching(target: number, { project: { includes }, id, lexed }: ParsedFile): Directive[] {
  const reaches = (next: number): boolean => next === target || includes.reaches(next, target);
  return lexed.directives.filter(
    (line) => isInclude(line) && includes.resolve(id, includeTargetOf(line)).some(reaches),
  );
}

/** Templates cannot have C linkage, however many headers lie between. */
function includerWithCLinkage({ project, id }: ParsedFile): string | null {
  const mayOpenLinkage = (from: number): boolean =>
    project.index.mentions(from, "extern") &&
    project.remember(`wraps include ${from}`, () => project.files.mayMatch(from, INCLUDE_IN_C_LINKAGE));
  for (const from of project.includes.reaching(id).filter(mayOpenLinkage)) {
    const includer = project.consult(from);
    if (linesReaching(id, includer).some((line) => isInsideBraces(line, includer))) return includer.path;
  }
  return null;
}

/** It only matters for a header that brings in no system header yet. */
function includerWithLateFeatureTest({ project, id, lexed }: ParsedFile): string | null {
  if (lexed.directives.some((line) => isInclude(line) && includeTargetOf(line).startsWith("<"))) return null;
  for (const from of project.includes.includersOf(id)) {
    const includer = project.consult(from);
    const [line] = linesReaching(id, includer);
    const setsLater = (later: Directive): boolean => later.start > (line?.start ?? Infinity) && setsFeatureTest(later);
    if (includer.lexed.directives.some(setsLater)) return includer.path;
  }
  return null;
}

/** A file that includes this fragment inside a namespace, a class or a function; null when none does. */
function scopedIncluder(file: ParsedFile): string | null {
  const { project } = file;
  const { includes } = project;
  const fragments = new Set([file.id]);
  for (const id of fragments) {
    for (const from of includes.includersOf(id)) {
      const includer = project.consult(from);
      const lines = includer.lexed.directives.filter(
        (line) => isInclude(line) && includes.resolve(from, includeTargetOf(line)).includes(id),
      );
      if (lines.some((line) => isInsideBraces(line, includer))) return includer.path;
      // A header with a guard is meant to stand at file scope.
      const isGuarded =
        includeGuardOf(includer.lexed) !== null || includer.lexed.directives.some(({ operand }) => operand === "once");
      if (!isGuarded && !includes.isUnit(from)) fragments.add(from);
    }
  }
  return null;
}

function isInsideBraces(line: Directive, includer: ParsedFile): boolean {
  let depth = 0;
  for (const token of includer.lexed.tokens.slice(0, line.before)) {
    const macro = token.kind === "word" && token.startsLine ? includer.macroAt(token) : null;
    const hidden = macro?.definitions.find(({ body }) => body.length > 0)?.body ?? [token];
    for (const { text } of hidden) depth += Number(text === "{") - Number(text === "}");
  }
  return depth > 0;
}
