import { Cache } from "../../model/cache.js";
import type { Token } from "../../lexer/token.js";
import { CLASS_KEYS } from "../../lexer/words.js";
import type { Variant } from "../../parser/variants.js";
import { type Sources, sourcesOf, wordsMaking } from "../macros/made-names.js";
import { filesJoining } from "../macros/name-parts.js";
import type { ParsedFile } from "../parsed-file.js";
import type { Project } from "../project.js";

const namingFiles = new Cache<null, number[]>();
const nestingFiles = new Cache<number, boolean>();
const hiddenFrom = new Cache<number, boolean>();

/** Whether a file can see a namespace or a type such as `app::std`, inside which the library must be spelled `::std`. */
export function isStdHidden({ project, id }: ParsedFile): boolean {
  const nestsIn = (file: number): boolean =>
    project.surroundings.sees(id, file) && nestingFiles.get(project, file, () => nestsStd(project.consult(file)));
  return hiddenFrom.get(project, id, () => filesNamingStd(project).some(nestsIn));
}

/** The files that may name the namespace itself, and not only its members, be it through a macro. */
export function filesNamingStd(project: Project): number[] {
  const { index } = project;
  return namingFiles.get(project, null, () => {
    const { macros, joins } = sourcesOfStd(project);
    const joining = joins.flatMap((join) => filesJoining(project, join));
    return [...new Set([...index.namingStd, ...index.mentioningAny(macros), ...joining])];
  });
}

/** Where a file uses a macro that may name the namespace itself. What that does depends on each use. */
export function stdMacrosIn({ lexed, project }: ParsedFile): Token[] {
  return wordsMaking(project, sourcesOfStd(project), lexed).sort((a, b) => a.start - b.start);
}

function sourcesOfStd(project: Project): Sources {
  return sourcesOf(project, "std", "not a qualifier", project.index.namingStd);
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
  if (!["{", "="].includes(view.text(position + 1)) && !view.isWord(position + 1)) return false;
  const { scope } = outline.locate(position);
  const [isInner, isAlias] = [scope.kind === "namespace", view.text(position + 1) === "="];
  return (previous === "::" && !view.isWord(position + 1)) || (previous === "namespace" && (isInner || isAlias));
}
