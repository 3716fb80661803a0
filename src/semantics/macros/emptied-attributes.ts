// A project can turn an attribute off with no ladder: a test defines the macro as nothing before it includes the header, the
// build passes `-DNAME=`, or one port's header has an empty definition.
import { ATTRIBUTE_INTRODUCERS } from "../../lexer/attributes.js";
import type { Token } from "../../lexer/token.js";
import { Cache } from "../../model/cache.js";
import { branchesOf, type Definition, isDefault } from "../../preprocessor/definition.js";
import { definitionsLeftBy } from "../../preprocessor/live-definitions.js";
import type { Macro } from "../../preprocessor/macro-scope.js";
import { macrosFrom, summaryOf } from "../../preprocessor/macro-summary.js";
import { alwaysIncludedBy } from "../always-included.js";
import { buildFilesOf } from "../build-files.js";
import type { ParsedFile } from "../parsed-file.js";
import type { Project } from "../project.js";
import { switchTested } from "./ladders.js";

/** As in `-DNAME=` and `-D'NAME(x)='`, or `NAME=` in a list of definitions. */
const EMPTY_DEFINE = /(?:[-/]D\s*|[\s"'(;>])([A-Za-z_]\w*)(?:\\?\([\w,. ]*\\?\))?=(?=$|[\s;)<]|["']+(?:$|[\s,)\]]))/gm;
const KEYWORDS = [...ATTRIBUTE_INTRODUCERS.keys(), "_Noreturn"];

const emptiedByBuild = new Cache<null, ReadonlyMap<string, string>>();
const compiledBefore = new Cache<number, boolean>();

/**
 * Where the attribute at a word is defined as nothing by a choice of the project's, as a clause; else null.
 * @param countsPorts An empty definition in any header that is in reach counts too. A port's `reset()` may return.
 */
export function whereEmptied(word: Token, file: ParsedFile, countsPorts: boolean): string | null {
  const { source } = file.macros.at(word.start, word.text) ?? {};
  if (source === "option") return null;
  const macros = [...macrosFrom([word.text], file.macrosAt(word.start), "words")];
  const words = new Set([word.text, ...macros.flatMap((macro) => [...summaryOf(macro).words])]);
  const keywords = KEYWORDS.filter((name) => words.has(name));
  const clauses = [
    ...macros.map((macro) => whereMacroIsEmptied(macro, word, file, countsPorts)),
    ...keywords.map((name) => whereKeywordIsEmptied(name, word, file)),
  ];
  return clauses.find((clause) => clause !== null) ?? null;
}

function whereMacroIsEmptied(
  { name, definitions }: Macro,
  word: Token,
  file: ParsedFile,
  countsPorts: boolean,
): string | null {
  const { project } = file;
  const own = definitions.filter(({ body }) => body.length > 0);
  if (own.length === 0 || own.some(({ origin }) => origin.kind !== "file")) return null;
  const givesWay = own.every(isDefault);
  const mayHold = (definition: Definition, other: number): boolean =>
    !own.some((one) => fileOf(one) === other) &&
    ((definitions.includes(definition) && (countsPorts || givesWay)) || isCompiledBefore(other, file));
  const empty = emptyDefinitionsOf(name, word, file).find((definition) => mayHold(definition, fileOf(definition)));
  return empty || givesWay ? clauseFor(name, empty, project) : null;
}

function whereKeywordIsEmptied(name: string, word: Token, file: ParsedFile): string | null {
  const { project, id } = file;
  const mayHold = (definition: Definition): boolean =>
    isCompiledBefore(fileOf(definition), file) ||
    (branchesOf(definition).length > 0 && project.includes.reaches(id, fileOf(definition)));
  const empty = emptyDefinitionsOf(name, word, file).find(mayHold);
  return clauseFor(name, empty, project);
}

/** With no empty definition, a build file may have one. */
function clauseFor(name: string, empty: Definition | undefined, project: Project): string | null {
  const path = empty ? project.files.entry(fileOf(empty)).path : namesEmptiedByBuild(project).get(name);
  return path ? `${path} defines \`${name}\` as nothing` : null;
}

/** Those that do not only stand in for what a compiler lacks. */
function emptyDefinitionsOf(name: string, { start }: Token, file: ParsedFile): Definition[] {
  const { table, includes } = file.project;
  // What a header undefines again is for its own use.
  const definitions = table.index
    .defining(name)
    .flatMap((id) => (includes.isUnit(id) ? table.definedIn(name, [id]) : definitionsLeftBy(table, name, id)));
  return definitions.filter((definition) => {
    const branches = branchesOf(definition);
    const isChosen = (): boolean => switchTested(branches, file.macrosAt(start), new Set([name])) !== null;
    return definition.peekAtBody().length === 0 && (branches.length === 0 || (!isDefault(definition) && isChosen()));
  });
}

/** Whether another file is a source file that includes this one, or a header that such a source file always includes. */
function isCompiledBefore(other: number, file: ParsedFile): boolean {
  const { project, id } = file;
  const { includes } = project;
  // The lines of a file are held once they are read, so the index is asked first.
  const namesOnlyIt = (unit: number): boolean =>
    project.index.includeTargets(unit).some((target) => isOnly(other, includes.resolve(unit, target)));
  const hasOther = (unit: number): boolean =>
    unit === other || (namesOnlyIt(unit) && alwaysIncludedBy(project, unit).headers.includes(other));
  const hasThis = (unit: number): boolean =>
    unit === id || (includes.includersOf(id).length > 0 && includes.reaches(unit, id));
  const includesBoth = (unit: number): boolean => includes.isUnit(unit) && hasOther(unit) && hasThis(unit);
  return (
    other !== id && compiledBefore.get(file, other, () => [other, ...includes.includersOf(other)].some(includesBoth))
  );
}

function isOnly(file: number, files: readonly number[]): boolean {
  return files.length === 1 && files[0] === file;
}

function fileOf({ origin }: Definition): number {
  return origin.kind === "file" ? origin.file : -1;
}

/** Each with the path of a build file. */
function namesEmptiedByBuild(project: Project): ReadonlyMap<string, string> {
  return emptiedByBuild.get(project, null, () => {
    const files = (["cmake", "meson", "make", "qmake", "bazel", "msbuild"] as const).flatMap((system) =>
      buildFilesOf(system, project),
    );
    return new Map(
      files.flatMap(({ path, text }) => [...text.matchAll(EMPTY_DEFINE)].map(([, name = ""]) => [name, path])),
    );
  });
}
