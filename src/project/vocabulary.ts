import { ATTRIBUTE_INTRODUCERS, skipAttribute } from "../syntax/attributes.js";
import { View } from "../syntax/view.js";
import { isKeyword } from "../syntax/words.js";
import type { Definition } from "./macros/definition.js";
import { isPlainMarkerName, saysUnused } from "./macros/marker-names.js";
import type { Meaning } from "./macros/meaning.js";
import type { Project } from "./project.js";
import { type Subject, type Vocabulary, wordsOf } from "./subject.js";

/** Macros of these kinds shape the code, so they are known whichever rules run. */
const ALWAYS: readonly Subject[] = ["marker", "maybe_unused", "deprecated", "noreturn", "nodiscard", "fallthrough"];

export function findVocabulary(project: Project, subjects: readonly Subject[]): Vocabulary {
  const { table, index, emptyFunctions } = project;
  const wanted = new Set([...ALWAYS, ...subjects]);
  const vocabulary = new Map<string, Subject[]>();
  const considered = new Set<string>();
  const consider = (name: string): boolean => {
    if (considered.has(name)) return false;
    considered.add(name);
    const found = new Set(meaningsAnywhere(project, name).flatMap(subjectsOf));
    const isMarker = (): boolean =>
      isPlainMarkerName(name) ||
      takesArguments(project, name) ||
      ["binds", "copies"].includes(emptyFunctions.inProject(name) ?? "");
    if (saysUnused(name) && !found.has("marker") && isMarker()) found.add("marker");
    const own = [...found].filter((subject) => wanted.has(subject));
    if (own.length > 0) vocabulary.set(name, own);
    return own.length > 0;
  };

  const builtIn = table.builtInNames;
  const used = new Set(index.heldAmong(builtIn));
  const named = [...index.notable, ...builtIn.filter((name) => used.has(name)), ...table.options.keys()].filter(
    consider,
  );
  for (let words = [...[...wanted].flatMap(wordsOf), ...named]; words.length > 0;) {
    const sought = new Set(words);
    const definitions = index.definingWithAny(words).flatMap((file) => {
      const lines = [...table.linesOf(file).byName.values()].flat();
      const mentioning = lines.filter(({ tokens }) => tokens.some(({ text }, i) => i > 0 && sought.has(text)));
      return mentioning.flatMap((line) => table.definitionAt(file, line) ?? []);
    });
    words = definitions
      .filter(mayBeSpelling)
      .map(({ name }) => name)
      .filter(consider);
  }
  return vocabulary;
}

function takesArguments({ scopes }: Project, name: string): boolean {
  return (
    scopes.anywhere(name)?.definitions.some(({ parameters, body }) => parameters || body[0]?.kind === "word") ?? false
  );
}

/** What a macro means with all of the project's definitions, for each number of arguments that one of them takes. */
export function meaningsAnywhere({ scopes, macros, emptyFunctions }: Project, name: string): Meaning[] {
  const macro = scopes.anywhere(name);
  if (!macro) return [];
  const counts = new Set(macro.definitions.map(({ parameters }) => parameters?.length ?? null));
  if (counts.has(null) && saysUnused(name)) counts.add(1);
  return [...counts].map((count) =>
    macros.meaning(macro, count, scopes.anywhere, (one) => emptyFunctions.inProject(one)),
  );
}

function subjectsOf({ marker, wrapper, attribute, hint }: Meaning): Subject[] {
  const subjects: (Subject | undefined)[] = [(marker || wrapper) && "marker", attribute?.kind, hint && "branch-hint"];
  return subjects.filter((subject) => subject !== undefined);
}

/** Rules out, without expanding it, a macro that holds more than attributes, other macros and their arguments. */
function mayBeSpelling({ body }: Definition): boolean {
  const view = new View(body);
  for (
    let at = 0;
    at < view.length;
    at = Math.max(skipAttribute(view, at), view.isWord(at) ? view.skipCall(at) : view.skip(at))
  ) {
    const isAttribute = skipAttribute(view, at) > at || ATTRIBUTE_INTRODUCERS.has(view.text(at));
    const isName = view.isWord(at) && !isKeyword(view.text(at));
    if (
      !isAttribute &&
      !isName &&
      !["(", "##"].includes(view.text(at)) &&
      !(view.text(at) === ";" && at === view.length - 1)
    )
      return false;
  }
  return true;
}
