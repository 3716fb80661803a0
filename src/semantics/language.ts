import { fileKindOf, isCSource, isCxxSource } from "../files/file-kinds.js";
import { foreignLanguageOf } from "../files/foreign-languages.js";
import { isDead } from "../lexer/conditions.js";
import { isCOnly, isCxxOnly } from "../lexer/language-conditions.js";
import type { Branch } from "../lexer/token.js";
import { CXX_ONLY_KEYWORDS } from "../lexer/words.js";
import { Cache } from "../model/cache.js";
import type { Language } from "../model/toolchain.js";
import { hasLinkageGuard, isIncludedByCHeader } from "./c-linkage.js";
import { cxxSyntaxIn } from "./cxx-syntax.js";
import { buildFileForcing } from "./forced-includes.js";
import { foreignIncluderOf, languageTestedIn } from "./foreign-includers.js";
import {
  isOnlyIncludedByC,
  isReachedFromC,
  isReachedFromCxx,
  mayBeReachedFromC,
  needsCxx,
  reachedFromCxxFiles,
  translationUnitsOf,
} from "./include-routes.js";
import type { ParsedFile } from "./parsed-file.js";

/** The languages in which some code must compile. `asC` says why C is one of them. */
export interface Dialect {
  readonly languages: readonly Language[];
  readonly asC: string;
  /** A language such as OpenCL that reads the code too, and that no standard of C governs. */
  readonly foreign?: string;
}

const CXX: Dialect = { languages: ["c++"], asC: "" };
const C_SOURCE: Dialect = { languages: ["c"], asC: "this is a C file" };
const WORDS_OF_CXX = ["namespace", "template", "class", "virtual", "std", "static_cast", "override", "nullptr"];

const dialects = new Cache<number, Dialect>();

export function dialectAt(file: ParsedFile, branch: Branch | null): Dialect {
  const dialect = dialects.get(file.project, file.id, () => dialectOf(file));
  return dialect !== CXX && isCxxOnly(branch) ? CXX : dialect;
}

/** Whether some code is for C even if no C file of the project uses it. */
export function isWrittenForC(file: ParsedFile, branch: Branch | null): boolean {
  const { languages } = dialectAt(file, branch);
  return languages.includes("c") && (languages.length === 1 || file.isC || hasLinkageGuard(file));
}

/** A header is parsed as C++, unless it needs that language's keywords as names and only C includes it. */
export function isParsedAsC(file: ParsedFile): boolean {
  const { project, id, lexed, path } = file;
  if (project.includes.isUnit(id)) return isCSource(fileKindOf(path)) && !holdsCxxDespiteName(file);
  return (
    translationUnitsOf(project, "c").size > 0 &&
    lexed.tokens.among(CXX_ONLY_KEYWORDS).length > 0 &&
    !lexed.source.text.includes("__cplusplus") &&
    !reachedFromCxxFiles(project).has(id) &&
    cxxSyntaxIn(lexed) === "nowhere" &&
    mayBeReachedFromC(project, id)
  );
}

/** GDB compiles its `.c` files as C++. */
function holdsCxxDespiteName({ project, id, lexed }: ParsedFile): boolean {
  const hasWord = (word: string): boolean => project.index.mayUse(id, word) && lexed.occurrences(word).length > 0;
  return WORDS_OF_CXX.some(hasWord) && cxxSyntaxIn(lexed) === "always";
}

/** As `<stdbool.h>` under `#ifndef __cplusplus`. */
function includesForC({ lexed }: ParsedFile): boolean {
  return lexed.includes.some(({ branch }) => branch !== null && isCOnly(branch) && !isDead(branch));
}

function dialectOf(file: ParsedFile): Dialect {
  const { project, id, lexed } = file;
  const kind = fileKindOf(file.path);
  // A unity build or a test may include a source file.
  const isIncluded = project.includes.isUnit(id) && project.includes.includersOf(id).length > 0;
  if (isCxxSource(kind) && !(isIncluded && mayBeReachedFromC(project, id))) return CXX;
  if (isCSource(kind)) {
    const isCxxToo = !file.isC || (isIncluded && isReachedFromCxx(project, id));
    return isCxxToo ? { ...C_SOURCE, languages: ["c", "c++"] } : C_SOURCE;
  }
  const syntax = cxxSyntaxIn(lexed);
  if (syntax === "always" && (kind === "c++-header" || !isOnlyIncludedByC(project, id))) return CXX;
  if (kind === "dos-source") return C_SOURCE;

  const shared = (asC: string): Dialect => ({ languages: isReachedFromCxx(project, id) ? ["c", "c++"] : ["c"], asC });
  const kernel = foreignIncluderOf(project, id, "own compiler");
  const foreign = kernel && foreignLanguageOf(kernel)?.name;
  if (foreign) return { ...shared(`the file ${kernel} includes this header`), foreign };
  const [macro, tested] = languageTestedIn(file) ?? [];
  if (tested && !needsCxx(project, id)) return { ...shared(`this header tests \`${macro}\``), foreign: tested };
  if (hasLinkageGuard(file))
    return { languages: ["c", "c++"], asC: 'this header has an extern "C" guard, so C includes it' };
  if (syntax === "always") return shared("a C file includes this header");
  if (mayBeReachedFromC(project, id) && needsCxx(project, id)) return CXX;
  if (isReachedFromC(project, id)) return shared("a C file may include this header");
  const forcing = translationUnitsOf(project, "c").size > 0 ? buildFileForcing(project, id) : null;
  if (forcing && !needsCxx(project, id)) return shared(`the file ${forcing} may force this header on C files`);
  const grammar = foreignIncluderOf(project, id, "becomes C");
  if (grammar) return shared(`the file ${grammar} includes this header`);
  if (kind === "c++-header" || syntax === "somewhere") return CXX;
  if (includesForC(file) && !needsCxx(project, id)) return shared("this header has an #include for C alone");
  if (isIncludedByCHeader(file)) return shared("a C header includes this header");
  const hasOnlyCxx = translationUnitsOf(project, "c++").size > 0 && translationUnitsOf(project, "c").size === 0;
  return hasOnlyCxx || isReachedFromCxx(project, id)
    ? CXX
    : { languages: ["c"], asC: "nothing shows this header to be C++" };
}
