import { Cache } from "../model/cache.js";
import { atomsOf, conditionOf } from "../lexer/conditions.js";
import { isCxxOnly } from "../lexer/language-conditions.js";
import type { Directive, Token } from "../lexer/token.js";
import type { View, ViewPosition } from "../lexer/view.js";
import { includeTargetOf } from "../project/includes.js";
import { cxxSyntaxIn } from "./cxx-syntax.js";
import { foreignIncluderOf } from "./foreign-includers.js";
import { dialectAt } from "./language.js";
import type { ParsedFile } from "./parsed-file.js";
import type { Project } from "./project.js";

const fragmentsInScope = new Cache<number, boolean>();
const wrapsInclude = new Cache<number, boolean>();
const guardedFiles = new Cache<number, boolean>();

/** What a header tests to hide its code from an assembler, a linker, a resource compiler or MIDL. */
const TESTS_FOR_ANOTHER_LANGUAGE = /ASSEMBL[EY]|(?:^|_)ASM(?:LANGUAGE|_FILE)?_*$|LOCORE|LINKER|^RC_INVOKED$|^__midl$/;
/** What a file tests to hide its code from a build with no C++ library, such as CUDA's at run time. */
const TESTS_FOR_THE_LIBRARY = /HOSTED|FREESTANDING|NO_STL|NO_STD_?LIB|^_+KERNEL_*$|CC_RTC__$/;

/** Why a standard header may be included only inside the conditional around a token; null when nothing says so. */
export function whyOnlyInBranch({ branch }: Token, { project, id, lexed }: ParsedFile): string | null {
  const words = [...atomsOf(conditionOf(branch))].flatMap((atom) => atom.match(/\w+/g) ?? []);
  const library = words.find((word) => TESTS_FOR_THE_LIBRARY.test(word));
  if (library) return `this code depends on \`${library}\`, so the rest of the file may have no C++ library`;
  const language = isCxxOnly(branch) ? "__cplusplus" : words.find((word) => TESTS_FOR_ANOTHER_LANGUAGE.test(word));
  if (project.includes.isUnit(id) || cxxSyntaxIn(lexed) === "always") return null;
  if (language) return `this code depends on \`${language}\`, so another language may read the rest of the header`;
  const includer = foreignIncluderOf(project, id, "hidden");
  return includer && `the file ${includer} reads all of this header that no #if hides from it`;
}

/** What the ways in which the file is included have against a standard header at its top; null when nothing. */
export function whyNoInclude(header: string, file: ParsedFile): string | null {
  const include = `#include <${header}>`;
  if (dialectAt(file, null).languages.includes("c")) return `C reads this file too, and has no ${include}`;
  const script = file.project.includes.isUnit(file.id) ? null : foreignIncluderOf(file.project, file.id, "skipped");
  if (script) return `the file ${script} includes this header, and a resource compiler has no ${include}`;
  const scoped = scopedIncluder(file) ?? includerWithCLinkage(file);
  return scoped && `the file ${scoped} includes this file inside braces, where ${include} cannot go`;
}

/** The lines of a file that include another, themselves or through other headers. */
export function linesReaching(target: number, { project: { includes }, id, lexed }: ParsedFile): Directive[] {
  const reaches = (next: number): boolean => next === target || includes.reaches(next, target);
  return lexed.includes.filter((line) => includes.resolve(id, includeTargetOf(line)).some(reaches));
}

/** Templates cannot have C linkage, however many headers lie between. */
function includerWithCLinkage({ project, id }: ParsedFile): string | null {
  for (const from of project.includes.reaching(id).filter((one) => includesInsideBraces(project, one))) {
    const includer = project.consult(from);
    const isInLinkage = (line: Directive): boolean =>
      bracketsAround(line.start, includer).some(({ view, position }) => view.at(position - 1).kind === "literal");
    if (linesReaching(id, includer).some(isInLinkage)) return includer.path;
  }
  return null;
}

/** Whether what a file declares at its top may lie in a namespace or class of a C++ file that includes it. */
export function mayLieInScope(file: ParsedFile): boolean {
  const opensScope = (line: Directive, includer: ParsedFile): boolean =>
    !includer.isC &&
    bracketsAround(line.start, includer).some(({ view, position }) => view.at(position - 1).kind !== "literal");
  return fragmentsInScope.get(file.project, file.id, () => scopedIncluder(file, opensScope) !== null);
}

/** A file that includes this fragment inside a namespace, a class or a function; null when none does. */
export function scopedIncluder(file: ParsedFile, isInside = isInsideBraces): string | null {
  const { project } = file;
  const { includes } = project;
  const fragments = new Set([file.id]);
  for (const id of fragments) {
    for (const from of includes.includersOf(id)) {
      if (!includes.isUnit(from) && !isGuarded(project, from)) fragments.add(from);
      if (!includesInsideBraces(project, from)) continue;
      const includer = project.consult(from);
      const lines = includer.lexed.includes.filter((line) =>
        includes.resolve(from, includeTargetOf(line)).includes(id),
      );
      if (lines.some((line) => line.before > 0 && isInside(line, includer))) return includer.path;
    }
  }
  return null;
}

/** A header with a guard is meant to stand at file scope. */
function isGuarded(project: Project, header: number): boolean {
  return guardedFiles.get(project, header, () => {
    const lexed = project.files.consult(header);
    return lexed.guard !== null || lexed.directives.some(({ operand }) => operand === "once");
  });
}

function includesInsideBraces(project: Project, id: number): boolean {
  if (project.includes.isUnit(id) && !project.index.mayIncludeLate(id)) return false;
  return wrapsInclude.get(project, id, () => {
    const includer = project.consult(id);
    return includer.lexed.includes.some((line) => isInsideBraces(line, includer));
  });
}

function isInsideBraces(line: Directive, includer: ParsedFile): boolean {
  return line.before > 0 && bracketsAround(line.start, includer).length > 0;
}

/** The brackets that are open at an offset, the innermost first. */
function bracketsAround(offset: number, { lexed, variants }: ParsedFile): { view: View; position: ViewPosition }[] {
  const previous = lexed.tokenBefore(offset);
  if (!previous) return [];
  const { view } = variants.written(previous);
  const last = view.positionFrom(offset) - 1;
  const brackets = [];
  const opens = ["(", "[", "{"].includes(view.text(last));
  for (let open = opens ? last : view.parent(Math.min(last, view.partner(last))); open >= 0; open = view.parent(open))
    brackets.push({ view, position: open });
  return brackets;
}

/** The last of the brackets that close around an offset; null at file scope. */
export function outermostCloser(offset: number, file: ParsedFile): Token | null {
  const outer = bracketsAround(offset, file).at(-1);
  return outer ? outer.view.at(Math.min(outer.view.partner(outer.position), outer.view.length - 1)) : null;
}
