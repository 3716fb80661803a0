// The project's macros that `#include <tuple>` would collide with, or undefine.
import { all, atomsOf, isDefined, satisfy, whenAllTaken } from "../../lexer/conditions.js";
import { wordSet } from "../../lexer/words.js";
import { branchesOf, type Definition } from "../../preprocessor/definition.js";
import type { Lookup } from "../../preprocessor/macro-scope.js";
import { includeTargetOf } from "../../project/includes.js";
import { alwaysIncludes, isUnconditional } from "../always-included.js";
import { CXX_HEADER } from "../cxx-syntax.js";
import { switchTested } from "../macros/ladders.js";
import type { ParsedFile } from "../parsed-file.js";
import { DECLARED } from "./std-definitions.js";

/** The other words of the text of `<tuple>` that are not reserved. */
const SPELLED = wordSet(`first second first_type second_type type value value_type size_type pointer reference iterator
  true_type false_type is_same is_const is_void is_enum is_class is_array is_pointer is_function is_signed is_unsigned is_empty less
  greater equal unordered fill front back at max_size piecewise_construct in_place addressof terminate`);
/** The reserved words in it that projects define: for compilers that lacked them, to track allocations, or in place of Microsoft's SAL. */
const RESERVED =
  wordSet(`new delete const constexpr volatile static inline explicit typename noexcept nullptr static_assert
  bool true false size_t ptrdiff_t nullptr_t __in __out`);
/** The first header of libstdc++ to be included undefines these. */
const UNDEFINED = ["min", "max"];
/** `<vector>`, but not `<cstddef>`. */
export const LIBRARY_HEADER = /^<(?!c)[a-z_]+$/;

/** Why the #include at an offset would collide with a macro; null when it would not. */
export function whyMacroCollidesWithTuple(file: ParsedFile, offset: number): string | null {
  const used =
    spelledMacro(file, offset) ?? (adjoinsLibraryHeader(file, offset) ? undefined : reservedMacro(file, offset));
  if (used) return `\`${used}\` is a macro here, and #include <tuple> uses that name`;
  const lost = UNDEFINED.find((word) => definitionsAbove(word, file, offset).length > 0);
  return lost && !alwaysIncludes(file.project, file.id, CXX_HEADER)
    ? `\`${lost}\` is a macro here, and GCC's <tuple> would undefine it`
    : null;
}

function spelledMacro(file: ParsedFile, offset: number): string | undefined {
  const lookup = file.macrosAt(offset);
  return [...DECLARED, ...SPELLED].find((word) => {
    const source = lookup(word)?.source;
    return source === "reach" || source === "option" || definitionsAbove(word, file, offset).length > 0;
  });
}

function reservedMacro(file: ParsedFile, offset: number): string | undefined {
  const mayHold = (definition: Definition): boolean => !isForOldCompilers(definition, file.macrosAt(offset));
  return [...RESERVED].find((word) => definitionsAbove(word, file, offset).some(mayHold));
}

/** As under `#if _MSC_VER < 1900`. */
function isForOldCompilers(definition: Definition, lookup: Lookup): boolean {
  const branches = branchesOf(definition);
  const condition = whenAllTaken(branches);
  const isUpperBound = (atom: string): boolean =>
    /^\w+ <=? \d/.test(atom) && !satisfy(condition, new Map([[atom, false]]));
  return atomsOf(condition).some(isUpperBound) && switchTested(branches, lookup, new Set([definition.name])) === null;
}

/** The definitions that a C++ compiler may have read before an offset. A header's includer may include any other header first. */
function definitionsAbove(word: string, { project, id, lexed }: ParsedFile, offset: number): Definition[] {
  const { includes, table } = project;
  const isIncludedAbove = (other: number): boolean =>
    lexed.includes
      .filter(({ start }) => start < offset)
      .some((line) => includes.resolve(id, includeTargetOf(line)).some((one) => includes.reaches(one, other)));
  const isAbove = (other: number): boolean =>
    includes.includersOf(id).length > 0 ? includes.shareIncluder(other, id) : isIncludedAbove(other);
  return table.inProject(word).filter((definition) => {
    const { origin } = definition;
    if (origin.kind !== "file") return false;
    return (
      (origin.file === id ? origin.directive.start < offset : isAbove(origin.file)) &&
      satisfy(all(isDefined("__cplusplus"), whenAllTaken(branchesOf(definition))))
    );
  });
}

/** If another header of the library always stands beside the new line, the macros there do the library no harm. */
function adjoinsLibraryHeader({ project, id, lexed }: ParsedFile, offset: number): boolean {
  const lines = lexed.includes
    .filter((line) => !includeTargetOf(line).startsWith("<") || isUnconditional(project, id, line))
    .map((line) => ({ isAbove: line.start < offset, target: includeTargetOf(line) }));
  const sides = [lines.filter(({ isAbove }) => isAbove).reverse(), lines.filter(({ isAbove }) => !isAbove)];
  const nearest = sides.map((side) =>
    side.find(({ target }) => !target.startsWith("<") || LIBRARY_HEADER.test(target)),
  );
  return nearest.some((line) => line?.target.startsWith("<"));
}
