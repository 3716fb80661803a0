// The project's macros that `#include <tuple>` would trip over, or undefine.
import { all, isDefined, satisfy, whenAllTaken } from "../../lexer/conditions.js";
import { wordSet } from "../../lexer/words.js";
import { branchesOf, type Definition } from "../../preprocessor/definition.js";
import { includeTargetOf } from "../../project/includes.js";
import { alwaysIncludedBy, withHeadersAlwaysIncluded } from "../always-included.js";
import { switchTested } from "../macros/ladders.js";
import type { ParsedFile } from "../parsed-file.js";
import { DECLARED } from "./std-definitions.js";

/** The other words of the text of `<tuple>` that are not reserved. */
const SPELLED = wordSet(`first second first_type second_type type value value_type size_type pointer reference iterator
  true_type false_type is_same is_const is_void is_enum is_class is_array is_pointer is_function is_signed is_unsigned is_empty less
  greater equal unordered fill front back at max_size piecewise_construct in_place addressof terminate`);
/** Reserved ones that projects define: for compilers that lacked them, to track allocations, or in place of Microsoft's SAL. */
const RESERVED =
  wordSet(`new delete const constexpr volatile static inline explicit typename noexcept nullptr static_assert
  bool true false size_t ptrdiff_t nullptr_t __in __out`);
/** The first header of libstdc++ to be included undefines these. */
const UNDEFINED = ["min", "max"];
const CXX_HEADER = /^<[a-z_]+$/;
/** `<vector>`, but not `<cstddef>`. */
export const LIBRARY_HEADER = /^<(?!c)[a-z_]+$/;

/** Why a macro forbids the line at an offset; null when none does. */
export function whyMacroMeetsTuple(file: ParsedFile, offset: number): string | null {
  const used =
    spelledMacro(file, offset) ?? (adjoinsLibraryHeader(file, offset) ? undefined : reservedMacro(file, offset));
  if (used) return `\`${used}\` is a macro here, and #include <tuple> uses that name`;
  const lost = UNDEFINED.find((word) => definitionsAbove(word, file, offset).length > 0);
  return lost && !alwaysHasCxxHeader(file) ? `\`${lost}\` is a macro here, and GCC's <tuple> would undefine it` : null;
}

function spelledMacro(file: ParsedFile, offset: number): string | undefined {
  const lookup = file.macrosAt(offset);
  return [...DECLARED, ...SPELLED].find((word) => {
    const source = lookup(word)?.source;
    return source === "reach" || source === "option" || definitionsAbove(word, file, offset).length > 0;
  });
}

/** One under a test of the compiler alone stands in for what an old compiler lacks. */
function reservedMacro(file: ParsedFile, offset: number): string | undefined {
  const mayHold = (definition: Definition): boolean => {
    const branches = branchesOf(definition);
    const isUnconditional = branches.every(({ open }) => open.name === "ifndef" && open.operand === definition.name);
    return isUnconditional || switchTested(branches, file.macrosAt(offset), new Set([definition.name])) !== null;
  };
  return [...RESERVED].find((word) => definitionsAbove(word, file, offset).some(mayHold));
}

/** Those of other files that C++ may have met by then. Whatever includes a header may include any other first. */
function definitionsAbove(word: string, { project, id, lexed }: ParsedFile, offset: number): Definition[] {
  const { includes, table } = project;
  const isAbove = (other: number): boolean =>
    lexed.includes
      .filter(({ start }) => start < offset)
      .some((line) => includes.resolve(id, includeTargetOf(line)).some((one) => includes.reaches(one, other)));
  const isIncluded = includes.includersOf(id).length > 0;
  return table.inProject(word).filter((definition) => {
    const { origin } = definition;
    if (origin.kind !== "file" || origin.file === id) return false;
    const isMet = isIncluded ? includes.shareIncluder(origin.file, id) : isAbove(origin.file);
    return isMet && satisfy(all(isDefined("__cplusplus"), whenAllTaken(branchesOf(definition))));
  });
}

/** Such a header compiles under the same macros. */
function adjoinsLibraryHeader({ lexed }: ParsedFile, offset: number): boolean {
  const lines = lexed.includes.map((line) => ({ isAbove: line.start < offset, target: includeTargetOf(line) }));
  const sides = [lines.filter(({ isAbove }) => isAbove).reverse(), lines.filter(({ isAbove }) => !isAbove)];
  const nearest = sides.map((side) =>
    side.find(({ target }) => !target.startsWith("<") || LIBRARY_HEADER.test(target)),
  );
  return nearest.some((line) => line?.target.startsWith("<"));
}

function alwaysHasCxxHeader({ project, id }: ParsedFile): boolean {
  for (const header of withHeadersAlwaysIncluded(project, [id]))
    if (alwaysIncludedBy(project, header).targets.some((target) => CXX_HEADER.test(target))) return true;
  return false;
}
