import { fileKindOf } from "../files/file-kinds.js";
import { isCxxOnly } from "../lexer/conditions.js";
import { tokenListOf, type TokenList } from "../lexer/token-list.js";
import type { Branch, Token } from "../lexer/token.js";
import { looksLikeMacro } from "../lexer/words.js";
import { cxxSyntaxIn } from "../project/cxx-syntax.js";
import { includeTargetOf } from "../project/includes.js";
import type { Definition } from "../preprocessor/definition.js";
import type { ParsedFile } from "./parsed-file.js";
import type { Project } from "./project.js";
import type { Language } from "../model/toolchain.js";

/** The languages in which some code must compile. `asC` says why C is one of them. */
export interface Dialect {
  readonly languages: readonly Language[];
  readonly asC: string;
}

const CXX: Dialect = { languages: ["c++"], asC: "" };
const OPENS_C_LINKAGE = /BEGIN_?(?:C_)?DECLS|DECLS_BEGIN|EXTERN_?C_(?:BEGIN|START|OPEN)|(?:BEGIN|START)_EXTERN_?C/;

export function dialectAt(file: ParsedFile, branch: Branch | null): Dialect {
  const dialect = file.project.remember(`dialect ${file.id}`, () => dialectOf(file));
  return dialect !== CXX && isCxxOnly(branch) ? CXX : dialect;
}

function dialectOf(file: ParsedFile): Dialect {
  const { project, id, lexed } = file;
  const kind = fileKindOf(file.path);
  if (kind === "c++-source") return CXX;
  const syntax = cxxSyntaxIn(lexed);
  if (syntax === "always" && kind !== "c-source") return CXX;
  if (kind === "c-source" || kind === "dos-source") return { languages: ["c"], asC: "this is a C file" };

  const shared = (asC: string): Dialect => ({ languages: isReachedFromCxx(project, id) ? ["c", "c++"] : ["c"], asC });
  if (hasLinkageGuard(file))
    return { languages: ["c", "c++"], asC: 'this header has an extern "C" guard, so C includes it' };
  if (reachedFromC(project).has(id)) return shared("a C file includes this header");
  if (kind === "c++-header" || syntax === "somewhere") return CXX;
  if (isIncludedByCHeader(file)) return shared("a C header includes this header");
  const hasOnlyCxx = unitsOf(project, "c++").length > 0 && unitsOf(project, "c").length === 0;
  return hasOnlyCxx || isReachedFromCxx(project, id)
    ? CXX
    : { languages: ["c"], asC: "nothing shows this header to be C++" };
}

function unitsOf(project: Project, language: Language): number[] {
  return project.remember(`units ${language}`, () =>
    project.tree.files.flatMap(({ path, exemption }, file) => {
      const kind = fileKindOf(path);
      if (exemption === "outside" || !project.includes.isUnit(file)) return [];
      const isCxx =
        kind === "c++-source" || (kind === "dos-source" && cxxSyntaxIn(project.files.consult(file)) === "always");
      return isCxx === (language === "c++") ? [file] : [];
    }),
  );
}

/** A header that holds C++ is as good a witness as a source file. */
function isReachedFromCxx(project: Project, file: number): boolean {
  return project.includes.reaching(file).some((from) => {
    const kind = fileKindOf(project.files.entry(from).path);
    if (kind === "c++-source" || kind === "c++-header") return true;
    return kind !== "c-source" && from !== file && cxxSyntaxIn(project.files.consult(from)) === "always";
  });
}

function includedAsC(project: Project, file: number): readonly number[] {
  const { index, includes, table } = project;
  if (!index.mentions(file, "__cplusplus")) return includes.includesOf(file);
  const lines = table.linesOf(file).includes.filter((line) => !isCxxOnly(line.branch));
  return lines.flatMap((line) => includes.resolve(file, includeTargetOf(line)));
}

function reachedFromC(project: Project): ReadonlySet<number> {
  return project.remember("reached from C", () => {
    const reached = new Set(unitsOf(project, "c"));
    for (const file of reached) for (const next of includedAsC(project, file)) reached.add(next);
    return reached;
  });
}

function isIncludedByCHeader({ project, id }: ParsedFile): boolean {
  return project.includes.reaching(id).some((from) => {
    if (from === id || project.includes.isUnit(from) || !project.index.mentions(from, "__cplusplus")) return false;
    const reached = project.remember(`reached as C from ${from}`, () => {
      const header = project.consult(from);
      const found = new Set(cxxSyntaxIn(header.lexed) !== "always" && hasLinkageGuard(header) ? [from] : []);
      for (const file of found) for (const next of includedAsC(project, file)) found.add(next);
      return found;
    });
    return reached.has(id);
  });
}

/** Whether the file has `extern "C"` for C++ alone, written out or in a macro. */
function hasLinkageGuard(file: ParsedFile): boolean {
  const { lexed } = file;
  const isGuard = (token: Token): boolean => opensCLinkage(lexed.tokens, token) && isCxxOnly(token.branch);
  if (lexed.occurrences("extern").some(isGuard)) return true;
  return lexed.tokens.firstOfEachWord().some((token) => {
    if (!looksLikeMacro(token.text)) return false;
    return OPENS_C_LINKAGE.test(token.text) || (file.macroAt(token)?.definitions.some(definesLinkageGuard) ?? false);
  });
}

function definesLinkageGuard({ origin }: Definition): boolean {
  if (origin.kind !== "file") return false;
  const { tokens, branch } = origin.directive;
  return tokens.some((token) => opensCLinkage(tokenListOf(tokens), token)) && isCxxOnly(branch);
}

function opensCLinkage(tokens: TokenList, { text, index }: Token): boolean {
  return text === "extern" && tokens.text(index + 1) === '"C"';
}
