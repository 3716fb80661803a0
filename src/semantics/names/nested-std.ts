import { Cache } from "../../model/cache.js";
import type { ParsedFile } from "../parsed-file.js";

const OPENS_STD = /\bnamespace\s+(?:\w+\s*::\s*)*std\s*[{=]/;

const nestingFiles = new Cache<number, boolean>();
const hiddenFrom = new Cache<number, boolean>();

/** Whether a file can see a namespace such as `app::std`, inside which the library must be spelled `::std`. */
export function isStdHidden({ project, id }: ParsedFile): boolean {
  const nestsIn = (file: number): boolean =>
    nestingFiles.get(project, file, () => project.files.mayMatch(file, OPENS_STD) && nestsStd(project.consult(file)));
  return hiddenFrom.get(project, id, () => project.mentioningInReach(id, "std").some(nestsIn));
}

function nestsStd({ lexed, variants }: ParsedFile): boolean {
  return lexed.occurrences("std").some((token) => {
    const [previous, next] = [-1, 1].map((step) => lexed.tokens.get(token.index + step)?.text);
    if (next !== "{" && next !== "=") return false;
    const { outline, position } = variants.first(token);
    return previous === "::" || (previous === "namespace" && outline.locate(position).scope.kind === "namespace");
  });
}
