import { wordsBetween } from "../../files/word-pattern.js";
import { Cache } from "../../model/cache.js";
import type { ParsedFile } from "../parsed-file.js";

const asNamespace = wordsBetween({ before: /namespace\s+|::\s*/, after: /\s*(?:[{=]|::|[A-Z_])/ });

const followers = new Cache<string, string[]>();
const opened = new Cache<number, Set<string>>();

export function isNamespace(name: string, file: ParsedFile): boolean {
  return followersOf(name, file).length > 0;
}

export function isNamespaceAlias(name: string, file: ParsedFile): boolean {
  return followersOf(name, file).includes("=");
}

/** The token after the name, wherever a file in reach declares a namespace of that name. */
function followersOf(name: string, { project, id: from }: ParsedFile): string[] {
  const followersIn = (id: number): string[] => {
    if (!project.files.mayMatch(id, asNamespace(name))) return [];
    const lexed = project.files.consult(id);
    const { tokens } = lexed;
    return lexed.occurrences(name).flatMap(({ index }) => {
      let first = index;
      while (tokens.text(first - 1) === "::") first -= 2;
      return tokens.text(first - 1) === "namespace" && tokens.text(first - 2) !== "using" ? tokens.text(index + 1) : [];
    });
  };
  // A fragment such as `api.inl` sees the namespace of the header that includes it.
  const files = project.includes.isUnit(from) ? project.mentioningInReach(from, name) : project.index.mentioning(name);
  return files.flatMap((id) => followers.get(project, `${id} ${name}`, () => followersIn(id)));
}

/** Whether a file in reach names a namespace in a `using namespace`. */
export function isOpened(name: string, { project, id: from }: ParsedFile): boolean {
  const namesIn = ({ lexed, variants }: ParsedFile): string[] =>
    lexed
      .occurrences("using")
      .filter(({ index }) => lexed.tokens.text(index + 1) === "namespace")
      .map((token) => variants.first(token))
      .flatMap(({ outline, position }) => outline.view.slice(outline.locate(position).statement))
      .map(({ text }) => text);
  return project
    .mentioningInReach(from, name)
    .filter((id) => project.index.mentions(id, "using"))
    .some((id) => opened.get(project, id, () => new Set(namesIn(project.consult(id)))).has(name));
}
