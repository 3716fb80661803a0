import { Cache } from "../../model/cache.js";
import type { Token } from "../../lexer/token.js";
import { CLASS_KEYS } from "../../lexer/words.js";
import type { Variant } from "../../parser/variants.js";
import type { Definition } from "../../preprocessor/definition.js";
import { pastersOf } from "../macros/pastings.js";
import type { ParsedFile } from "../parsed-file.js";
import type { Project } from "../project.js";

const stdMacros = new Cache<null, Set<string>>();
const namingFiles = new Cache<null, number[]>();
const nestingFiles = new Cache<number, boolean>();
const hiddenFrom = new Cache<number, boolean>();

/** Whether a file can see a namespace or a type such as `app::std`, inside which the library must be spelled `::std`. */
export function isStdHidden({ project, id }: ParsedFile): boolean {
  const nestsIn = (file: number): boolean =>
    project.includes.reaches(id, file) && nestingFiles.get(project, file, () => nestsStd(project.consult(file)));
  return hiddenFrom.get(project, id, () => filesNamingStd(project).some(nestsIn));
}

/** The files that may name the namespace itself, and not only its members, be it through a macro. */
export function filesNamingStd(project: Project): number[] {
  const { index } = project;
  return namingFiles.get(project, null, () => [
    ...new Set([...index.namingStd, ...index.mentioningAny(stdMacrosOf(project))]),
  ]);
}

/** Where a file uses a macro that names the namespace itself. What that does depends on each use. */
export function stdMacrosIn({ lexed, project }: ParsedFile): Token[] {
  return lexed.tokens.among(stdMacrosOf(project));
}

function stdMacrosOf(project: Project): Set<string> {
  const { table, index } = project;
  const namesStd = ({ body }: Definition): boolean =>
    body.some(({ text }, i) => text === "std" && body[i + 1]?.text !== "::");
  return stdMacros.get(table, null, () => {
    const spelling = table.definitionsMentioning(new Set(["std"]), index.namingStd).filter(namesStd);
    return table.namesLeadingTo([...spelling, ...spelling.flatMap(({ name }) => pastersOf(project, name))]);
  });
}

function nestsStd(file: ParsedFile): boolean {
  const { lexed, variants } = file;
  return [...lexed.occurrences("std"), ...stdMacrosIn(file)].some((token) => {
    if (token.text === "std" && ["::", ";"].includes(lexed.tokens.text(token.index + 1))) return false;
    return variants
      .outlinesAround(token)
      .some((outline) => outline.view.positionsOf("std").some((position) => isNestedStd({ outline, position })));
  });
}

function isNestedStd({ outline, position }: Variant): boolean {
  const { view } = outline;
  const previous = view.text(position - 1);
  if (CLASS_KEYS.has(previous) || previous === "typename" || previous === "using")
    return view.text(position + 1) !== "::";
  if (!["{", "="].includes(view.text(position + 1))) return false;
  return previous === "::" || (previous === "namespace" && outline.locate(position).scope.kind === "namespace");
}
