// Whether C or C++ gets to a header through the #include lines that it compiles.
import { posix } from "node:path";
import { type FileKind, fileKindOf, isCSource, isCxxSource } from "../files/file-kinds.js";
import { isCxxOnly } from "../lexer/language-conditions.js";
import { Cache } from "../model/cache.js";
import type { Language } from "../model/toolchain.js";
import { includeTargetOf } from "../project/includes.js";
import { computedIncludesOf } from "./computed-includes.js";
import { cxxSyntaxIn } from "./cxx-syntax.js";
import { buildFileForcing } from "./forced-includes.js";
import type { Project } from "./project.js";

const units = new Cache<Language, ReadonlySet<number>>();
const reachedFromCxx = new Cache<null, ReadonlySet<number>>();
const cxxHeaders = new Cache<number, boolean>();
const cxxOnlyHeaders = new Cache<number, boolean>();

export function translationUnitsOf(project: Project, language: Language): ReadonlySet<number> {
  return units.get(
    project,
    language,
    () =>
      new Set(
        project.tree.files.flatMap(({ path, exemption }, file) => {
          const kind = fileKindOf(path);
          if (exemption === "outside" || !project.includes.isUnit(file)) return [];
          // MATLAB's files have the same extension, and include nothing.
          if (kind === "objective-c" && project.index.includeTargets(file).length === 0) return [];
          const isCxx =
            isCxxSource(kind) || (kind === "dos-source" && cxxSyntaxIn(project.files.consult(file)) === "always");
          return isCxx === (language === "c++") ? [file] : [];
        }),
      ),
  );
}

function kindOf({ tree }: Project, file: number): FileKind | null {
  return fileKindOf(tree.files[file]?.path ?? "");
}

/** The files that are C++ by their names, and all that those include. */
export function reachedFromCxxFiles(project: Project): ReadonlySet<number> {
  return reachedFromCxx.get(project, null, () => {
    const isCxx = (from: number): boolean =>
      isCxxSource(kindOf(project, from)) || kindOf(project, from) === "c++-header";
    const reached = new Set([...project.tree.files.keys()].filter(isCxx));
    for (const from of reached) for (const next of project.includes.includesOf(from)) reached.add(next);
    return reached;
  });
}

/** A header that holds C++ counts as much as a C++ source. */
export function isReachedFromCxx(project: Project, file: number): boolean {
  const holdsCxx = (from: number): boolean =>
    from !== file && !isCSource(kindOf(project, from)) && alwaysHoldsCxx(project, from);
  return reachedFromCxxFiles(project).has(file) || project.includes.reaching(file).some(holdsCxx);
}

function alwaysHoldsCxx(project: Project, file: number): boolean {
  return cxxHeaders.get(project, file, () => cxxSyntaxIn(project.files.consult(file)) === "always");
}

export function includedAsC(project: Project, file: number): readonly number[] {
  const { index, includes, table } = project;
  if (!index.mentions(file, "__cplusplus")) return includes.includesOf(file);
  const lines = table.linesOf(file).includes.filter((line) => !isCxxOnly(line.branch));
  return lines.flatMap((line) => includes.resolve(file, includeTargetOf(line)));
}

/** Whether a C file includes a header directly and outside any #if, and no C++ file reaches it. */
export function isOnlyIncludedByC(project: Project, file: number): boolean {
  const includesIt = (from: number): boolean =>
    project.table
      .linesOf(from)
      .includes.some((line) => line.branch === null && headerBeside(project, from, includeTargetOf(line)) === file);
  const sources = translationUnitsOf(project, "c");
  const includers = sources.size > 0 ? project.includes.includersOf(file) : [];
  return includers.some((from) => sources.has(from) && includesIt(from)) && !reachedFromCxxFiles(project).has(file);
}

/** By any route, and with every header that an `#include` could mean. */
export function mayBeReachedFromC(project: Project, file: number): boolean {
  return hasRouteFromC(project, file, () => true);
}

/** By a route that C can compile: a C file's `#include <config.h>` does not mean a `config.h` that holds a namespace. */
export function isReachedFromC(project: Project, file: number): boolean {
  return hasRouteFromC(project, file, (header) => !needsCxx(project, header));
}

function hasRouteFromC(project: Project, file: number, mayPass: (header: number) => boolean): boolean {
  const sources = translationUnitsOf(project, "c");
  const route = new Set(sources.size > 0 ? [file] : []);
  for (const at of route) {
    for (const from of includersAsC(project, at)) {
      if (sources.has(from)) return true;
      if (route.has(from) || !mayPass(from)) continue;
      if (buildFileForcing(project, from)) return true;
      route.add(from);
    }
  }
  return false;
}

function* includersAsC(project: Project, file: number): Generator<number> {
  for (const from of project.includes.includersOf(file)) if (includedAsC(project, from).includes(file)) yield from;
  for (const { from } of computedIncludesOf(project, file)) yield from;
}

/** Whether a header holds C++ in every configuration, or always includes a header beside it that does. */
export function needsCxx(project: Project, file: number, includers: readonly number[] = []): boolean {
  if (includers.includes(file)) return false;
  return cxxOnlyHeaders.get(project, file, () => {
    if (alwaysHoldsCxx(project, file)) return true;
    const lexed = project.files.consult(file);
    const { guard } = lexed;
    return lexed.includes.some((line) => {
      if (line.branch !== null && line.branch !== guard) return false;
      const header = headerBeside(project, file, includeTargetOf(line));
      return header >= 0 && needsCxx(project, header, [...includers, file]);
    });
  });
}

/** The one meaning of an `#include` that no search path can change; -1 when there is none. */
function headerBeside({ files }: Project, from: number, target: string): number {
  if (!target.startsWith('"')) return -1;
  return files.numberOf(posix.join(posix.dirname(files.entry(from).path), target.slice(1)));
}
