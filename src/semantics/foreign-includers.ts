// An OpenCL kernel or a yacc grammar is no C or C++ file, and yet a header that it includes is compiled with it.
import { type ForeignLanguage, foreignLanguageOf, type HeaderUse } from "../files/foreign-languages.js";
import { orNull } from "../files/or-null.js";
import { SourceFile } from "../files/source-file.js";
import { isCxxOnly } from "../lexer/language-conditions.js";
import { LexedFile } from "../lexer/lexed-file.js";
import { Cache } from "../model/cache.js";
import { includeTargetOf } from "../project/includes.js";
import { alwaysIncludedBy } from "./always-included.js";
import { CXX_HEADER, cxxSyntaxIn } from "./cxx-syntax.js";
import { includedAsC, needsCxx } from "./include-routes.js";
import type { ParsedFile } from "./parsed-file.js";
import type { Project } from "./project.js";

/** The macros that the compilers of kernels and shaders define. */
const LANGUAGE_MACROS: ReadonlyMap<string, string> = new Map([
  ["__OPENCL_VERSION__", "OpenCL"],
  ["__OPENCL_C_VERSION__", "OpenCL"],
  ["__METAL_VERSION__", "Metal"],
  ["__HLSL_VERSION", "HLSL"],
  ["ISPC", "ISPC"],
]);

const reachedFromForeign = new Cache<HeaderUse, ReadonlyMap<number, string>>();

/** The first of those macros that a header tests. A kernel that is assembled at run time has no #include to show it. */
export function languageTestedIn({ project, id, lexed }: ParsedFile): [macro: string, language: string] | undefined {
  return [...LANGUAGE_MACROS].find(
    ([macro]) =>
      project.index.mentions(id, macro) && lexed.directivesNaming(macro).some(({ name }) => name.includes("if")),
  );
}

/** The path of a file in another language that reaches a header by a route that it can compile; else null. */
export function foreignIncluderOf(project: Project, file: number, use: HeaderUse): string | null {
  const isUsable = (header: number): boolean =>
    use === "skipped" ? !needsCxxLibrary(project, header) : !needsCxx(project, header);
  const includers = reachedFromForeign.get(project, use, () => {
    const found = includedDirectly(project, use);
    for (const [header, includer] of found) {
      for (const next of isUsable(header) ? includedAsC(project, header) : [])
        if (!found.has(next)) found.set(next, includer);
    }
    return found;
  });
  return includers.has(file) && isUsable(file) ? (includers.get(file) ?? null) : null;
}

function needsCxxLibrary(project: Project, header: number): boolean {
  return alwaysIncludedBy(project, header).targets.some((target) => CXX_HEADER.test(target));
}

/** For each file that a file of another language includes directly, the path of one such includer. */
function includedDirectly({ tree, files, includes }: Project, use: HeaderUse): Map<number, string> {
  const found = new Map<number, string>();
  for (const path of tree.foreignSources ?? []) {
    const language = foreignLanguageOf(path);
    if (language?.use !== use) continue;
    const targets = orNull(() => targetsIn(new SourceFile(path, files.read(path)), language)) ?? [];
    for (const header of targets.flatMap((target) => includes.resolveFromPath(path, target))) found.set(header, path);
  }
  return found;
}

/** What a file includes, unless only for C++. */
function targetsIn(source: SourceFile, { use, headers }: ForeignLanguage): string[] {
  if (headers) return [...source.text.matchAll(headers)].map(([, target = ""]) => target.replace(/^(?!["<])/, '"'));
  const lexed = new LexedFile(source);
  const targets = lexed.includes.filter((line) => !isCxxOnly(line.branch)).map(includeTargetOf);
  return targets.length > 0 && use === "becomes C" && cxxSyntaxIn(lexed) === "always" ? [] : targets;
}
