import { Cache } from "../../model/cache.js";
import { CLASS_KEYS } from "../../lexer/words.js";
import type { Variant } from "../../parser/variants.js";
import { makersOf, wordsMaking } from "../macros/made-names.js";
import type { ParsedFile } from "../parsed-file.js";

const nestingFiles = new Cache<number, boolean>();
const hiddenFrom = new Cache<number, boolean>();

/** Whether a file can see a namespace or a type such as `app::std`, inside which the library must be spelled `::std`. */
export function isStdHidden({ project, id }: ParsedFile): boolean {
  const nestsIn = (file: number): boolean =>
    project.includes.reaches(id, file) && nestingFiles.get(project, file, () => nestsStd(project.consult(file)));
  return hiddenFrom.get(project, id, () => project.index.namingStd.some(nestsIn));
}

/** Whether a macro's body names the namespace itself. What it then does depends on each use. */
export function namesStdInMacro({ lexed }: ParsedFile): boolean {
  return lexed
    .directivesNaming("std")
    .some(
      ({ name, tokens }) =>
        name === "define" && tokens.some(({ text }, i) => text === "std" && tokens[i + 1]?.text !== "::"),
    );
}

function nestsStd(file: ParsedFile): boolean {
  const { lexed, variants, project } = file;
  const made = namesStdInMacro(file) ? wordsMaking(project, makersOf(project, "std"), lexed) : [];
  return [...lexed.occurrences("std"), ...made].some((token) => {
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
