// A project can turn an attribute off with no ladder: a test defines the macro as nothing before it includes the header, the
// build passes `-DNAME=`, or one port's header has an empty definition.
import { ATTRIBUTE_INTRODUCERS } from "../../lexer/attributes.js";
import type { Token } from "../../lexer/token.js";
import { Cache } from "../../model/cache.js";
import { branchesOf, type Definition, isDefault } from "../../preprocessor/definition.js";
import type { Macro } from "../../preprocessor/macro-scope.js";
import { macrosFrom, summaryOf } from "../../preprocessor/macro-summary.js";
import { buildFilesOf } from "../build-files.js";
import type { ParsedFile } from "../parsed-file.js";
import type { Project } from "../project.js";
import { switchTested } from "./ladders.js";

/** As in `-DNAME=`, or `NAME=` in a list of definitions. */
const EMPTY_DEFINE = /(?:[-/]D\s*|[\s"'(;])([A-Za-z_]\w*)=(?=$|[\s;)]|["']+(?:$|[\s,)\]]))/gm;

const emptiedByBuild = new Cache<null, ReadonlyMap<string, string>>();
const includers = new Cache<number, boolean>();

/**
 * Where the attribute at a word is defined as nothing by a choice of the project's, as a clause; else null.
 * @param countsPorts An empty definition in any header that is in reach counts too. A port's `reset()` may return.
 */
export function whereEmptied(word: Token, file: ParsedFile, countsPorts: boolean): string | null {
  const { source } = file.macros.at(word.start, word.text) ?? {};
  if (source === "option") return null;
  const macros = [...macrosFrom([word.text], file.macrosAt(word.start), "words")];
  const words = new Set([word.text, ...macros.flatMap((macro) => [...summaryOf(macro).words])]);
  const introducers = [...ATTRIBUTE_INTRODUCERS.keys()].filter((name) => words.has(name));
  const clauses = [
    ...macros.map((macro) => whereMacroIsEmptied(macro, word, file, countsPorts)),
    ...introducers.map((name) => whereIntroducerIsEmptied(name, word, file)),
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
    ((definitions.includes(definition) && (countsPorts || givesWay)) || isIncluder(other, file));
  const empty = emptyDefinitionsOf(name, word, file).find((definition) => mayHold(definition, fileOf(definition)));
  const path = empty
    ? project.files.entry(fileOf(empty)).path
    : givesWay
      ? namesEmptiedByBuild(project).get(name)
      : null;
  return path ? `${path} defines \`${name}\` as nothing` : null;
}

function whereIntroducerIsEmptied(name: string, word: Token, file: ParsedFile): string | null {
  const { project, id } = file;
  const mayHold = (definition: Definition): boolean =>
    isIncluder(fileOf(definition), file) ||
    (branchesOf(definition).length > 0 && project.includes.reaches(id, fileOf(definition)));
  const empty = emptyDefinitionsOf(name, word, file).find(mayHold);
  return empty ? `${project.files.entry(fileOf(empty)).path} defines \`${name}\` as nothing` : null;
}

/** Those that do not only stand in for what a compiler lacks. */
function emptyDefinitionsOf(name: string, { start }: Token, file: ParsedFile): Definition[] {
  return file.project.table.inProject(name).filter((definition) => {
    const branches = branchesOf(definition);
    const isChosen = (): boolean => switchTested(branches, file.macrosAt(start), new Set([name])) !== null;
    return definition.peekAtBody().length === 0 && (branches.length === 0 || (!isDefault(definition) && isChosen()));
  });
}

/** Whether another file is a source file that includes this one. */
function isIncluder(other: number, file: ParsedFile): boolean {
  const { includes } = file.project;
  return (
    other !== file.id && includes.isUnit(other) && includers.get(file, other, () => includes.reaches(other, file.id))
  );
}

function fileOf({ origin }: Definition): number {
  return origin.kind === "file" ? origin.file : -1;
}

/** Each with the path of a build file. */
function namesEmptiedByBuild(project: Project): ReadonlyMap<string, string> {
  return emptiedByBuild.get(project, null, () => {
    const files = (["cmake", "meson", "make", "qmake", "bazel"] as const).flatMap((system) =>
      buildFilesOf(system, project),
    );
    return new Map(
      files.flatMap(({ path, text }) => [...text.matchAll(EMPTY_DEFINE)].map(([, name = ""]) => [name, path])),
    );
  });
}
