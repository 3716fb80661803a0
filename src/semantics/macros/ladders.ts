import {
  all,
  any,
  atomsOf,
  type Condition,
  implies,
  isDefined,
  not,
  satisfy,
  whenAllTaken,
} from "../../lexer/conditions.js";
import type { Branch } from "../../lexer/token.js";
import { SWITCHES } from "../../preprocessor/built-in.js";
import { branchesOf, type Definition } from "../../preprocessor/definition.js";
import type { Expansion } from "../../preprocessor/expansion.js";
import type { Lookup, Macro } from "../../preprocessor/macro-scope.js";
import { whenDefined } from "../../preprocessor/missing-macros.js";

/** What a compiler predefines. Other names with one leading underscore are as often a project's, like `_DEBUG`. */
const PREDEFINED = /^__(?!.*(?:DEBUG|DEPRECAT|WARN|OBSOLETE|DLL|EXPORT|SOURCE))|^_(?:M_|AIX|CRAY|PREFAST|MANAGED)/;
const TESTS_A_FEATURE =
  /HA(?:S|VE)_.*(?:ATTR|DECLSPEC|FEATURE|EXTENSION|NORETURN|NODISCARD|UNUSED_RESULT|FALLTHROUGH)|SUPPORTS?_.*ATTR/;
const NAMES_A_COMPILER = [
  /GCC|CLANG|MSVC|MSC|VISUALC|MINGW|CYGWIN|INTEL|BORLAND|SUNPRO|COMPILER|WIN32|WIN64|WINDOWS|_OS_|DOXYGEN|SWIG|CUDA/,
  /(?:^|_)(?:GNUC?|CC|CXX|CPP|CPLUSPLUS|STD)(?:\d|_|$)|^(?:DEFINED|LINT)$/,
];
/** `LIB_NO_COMPILER_WARNINGS` names a compiler, and is a switch all the same. */
const NAMES_A_CHOICE = /DEBUG|WINNT|DEPRECAT|WARN|OBSOLETE|QUIET|SILENC|SUPPRESS|STRICT|(?:EN|DIS)ABLE|ALLOW|BUILDING/;
const NAMES_A_PLATFORM = /WIN(?:32|64|NT|VER|DOWS)|_OS_|CYGWIN|MINGW|CUDA/;
const PREDEFINED_FOR_COMPILER =
  /^__(?:has_|cpp_|cplusplus|STDC|STRICT_ANSI|GNU[CG]|clang|llvm|apple_build|APPLE_CC|INTEL|ICC|ICL|EDG|SUNPRO|IBM|xlC|BORLAND|CODEGEAR|TURBOC|WATCOM|MWERKS|DMC|HP_|PGI|TINYC|LCC|TI_|IAR|ICCARM|CC_ARM|ARMCC|MINGW|CYGWIN)/;
/** Neither says which compiler it is. A function that throws, or that only stops an analyser, returns in other builds. */
const NAMES_AN_ANALYSER_OR_MODE =
  /ANALY[SZ]|COVERITY|PREFAST|CPPCHECK|KLOCWORK|(?:^|_)(?:S|LC)?LINT(?:_|$)|SANITIZ|EXCEPTION|UNWIND/i;
const SAYS_IT_HAS = /^[^_].*(?:HAS|HAVE|SUPPORTS?)_|^HA(?:S|VE)_/i;
const MOST_NAMES_FOLLOWED = 50;

function isNamedForCompiler(name: string): boolean {
  const capitals = name.toUpperCase();
  if (PREDEFINED.test(name) || TESTS_A_FEATURE.test(capitals)) return true;
  return !NAMES_A_CHOICE.test(capitals) && NAMES_A_COMPILER.some((form) => form.test(capitals));
}

/** The same, and not for a processor, a system, an analyser, or a project's own `__UNIT_TEST__`. */
function isNamedOnlyForCompiler(name: string): boolean {
  const isOtherPredefined = PREDEFINED.test(name) && !PREDEFINED_FOR_COMPILER.test(name);
  return isNamedForCompiler(name) && !isOtherPredefined && !NAMES_AN_ANALYSER_OR_MODE.test(name);
}

/** When one of these expansions is the one that the compiler gets. */
export function whenExpandedAs(expansions: readonly Expansion[]): Condition {
  return any(...expansions.map(({ definitions }) => whenAllTaken(definitions.flatMap(branchesOf))));
}

/** Whether GCC and Clang, which both define `__GNUC__`, always get one of these expansions. */
export function holdOnGnu(expansions: readonly Expansion[]): boolean {
  const condition = whenExpandedAs(expansions);
  const others = atomsOf(condition).filter((text) => /_MSC_VER|_WIN32/.test(text));
  const notMicrosoft = others.map((text): Condition => ({ op: "not", of: { op: "atom", text } }));
  return implies(all(isDefined("__GNUC__"), { op: "atom", text: "__GNUC__" }, ...notMicrosoft), condition);
}

/** Whether no compiler gets one of these expansions both with and without the names of platforms that their tests have. */
export function dependOnPlatform(expansions: readonly Expansion[], lookup: Lookup): boolean {
  const condition = whenExpandedAs(expansions);
  const isPlatform = (name: string): boolean => !tellsOfCompiler(name, lookup, new Set(), isNamedOnlyForCompiler);
  const platforms = atomsOf(condition).filter((atom) => namesIn(atom).some(isPlatform));
  return [true, false].some((value) => !satisfy(condition, new Map(platforms.map((atom) => [atom, value]))));
}

/** Whether some configuration has none of a macro's definitions. `#ifndef NAME` only gives way to another. */
export function mayBeMissing({ name, definitions }: Macro): boolean {
  return !implies(not(isDefined(name)), whenDefined(definitions));
}

function namesTested(branches: readonly Branch[]): string[] {
  return [...new Set(atomsOf(whenAllTaken(branches)).flatMap(namesIn))];
}

/** The argument of `__has_attribute(deprecated)` is no switch, but that of `__has_feature(cxx_exceptions)` is. */
function namesIn(atom: string): string[] {
  const keepsArguments = (call: string): boolean => /defined \(/.test(atom) || NAMES_AN_ANALYSER_OR_MODE.test(call);
  const test = atom
    .replace(/"[^"]*"/g, "0")
    .replace(/(\w) \((?: [\w:,]+)* \)/g, (call, last) => (keepsArguments(call) ? call : last));
  return test.match(/\b[A-Za-z_]\w*/g) ?? [];
}

/** The first name that the branches test which tells of a choice by the project, and not of the compiler; else null. */
export function switchTested(
  branches: readonly Branch[],
  lookup: Lookup,
  exempt = new Set<string>(),
  isCompiler = isNamedForCompiler,
): string | null {
  return (
    namesTested(branches).find((name) => !exempt.has(name) && !tellsOfCompiler(name, lookup, exempt, isCompiler)) ??
    null
  );
}

/**
 * The same for an `#if` around one attribute. A ladder may tell the compiler by its platform, but here a platform is a
 * choice: a function can be deprecated on old versions of Windows alone.
 */
export function choiceTested(branches: readonly Branch[], lookup: Lookup): string | null {
  const platform = namesTested(branches).find((name) => NAMES_A_PLATFORM.test(name));
  return platform ?? switchTested(branches, lookup, new Set(), isNamedOnlyForCompiler);
}

/** By its name, or because the project sets it from nothing but tests of the compiler. */
function tellsOfCompiler(
  name: string,
  lookup: Lookup,
  exempt: Set<string>,
  isCompiler: (name: string) => boolean,
): boolean {
  const definitions = exempt.size < MOST_NAMES_FOLLOWED ? lookup(name)?.definitions : undefined;
  if (!definitions) return isCompiler(name);
  const inner = new Set(exempt).add(name);
  // A project may set its own `LIB_HAS_NORETURN` by a switch as well.
  const isUnswitched = (definition: Definition): boolean =>
    switchTested(branchesOf(definition), lookup, inner, isCompiler) === null;
  if (isCompiler(name)) return !SAYS_IT_HAS.test(name) || definitions.every(isUnswitched);
  return definitions.every((definition) => {
    const branches = branchesOf(definition);
    const words = definition.body.filter(({ kind, text }) => kind === "word" && !definition.parameters?.includes(text));
    const isDerived = words.length > 0 || atomsOf(whenAllTaken(branches)).some((text) => !text.endsWith(name));
    const isFree = words.some(({ text }) => !inner.has(text) && !tellsOfCompiler(text, lookup, inner, isCompiler));
    return isDerived && !isFree && isUnswitched(definition);
  });
}

/**
 * The project's own switch that decides between a macro's expansions; null when only the compiler does.
 * @param isStrict A platform or an analyser counts as a switch too.
 */
export function switchBetween(expansions: readonly Expansion[], lookup: Lookup, isStrict = false): string | null {
  const isCompiler = isStrict ? isNamedOnlyForCompiler : isNamedForCompiler;
  const each = expansions.map(({ definitions }) => definitions.flatMap(branchesOf));
  const deciding = [...new Set(each.flat())].filter((branch) => !each.every((branches) => branches.includes(branch)));
  const undoing = expansions.flatMap(({ definitions }) =>
    definitions.flatMap(({ origin }) => (origin.kind === "file" ? origin.undefinedIn : [])),
  );
  const ownNames = new Set(expansions.flatMap(({ definitions }) => definitions.map(({ name }) => name)));
  return (
    switchTested(deciding, lookup, ownNames, isCompiler) ??
    switchTested(undoing, lookup, ownNames, isCompiler) ??
    builtInSwitchOf(expansions)
  );
}

/** The switch with which a library's real header turns off one of the built-in macros that the expansions went through. */
export function builtInSwitchOf(expansions: readonly Expansion[]): string | null {
  const names = expansions.flatMap(({ definitions }) =>
    definitions.flatMap(({ name, origin }) => (origin.kind === "built-in" ? [name] : [])),
  );
  return SWITCHES.find(([macros]) => names.some((name) => macros.test(name)))?.[1] ?? null;
}
