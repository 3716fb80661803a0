import { skipAttribute } from "../../lexer/attributes.js";
import { View } from "../../lexer/view.js";
import { isKeyword } from "../../lexer/words.js";
import { isPlainMarkerName, saysUnused } from "../../project/marker-names.js";
import type { Definition } from "../../preprocessor/definition.js";
import { type AttributeKind, wordsFor } from "../attribute-kinds.js";
import { hasEmptyTemplate } from "./empty-functions.js";
import { filledInMacros } from "./filled-in.js";
import { innerStatement } from "./intrinsics.js";
import { type Meaning, meaningOf } from "./meaning.js";
import { type Subject, type Vocabulary, wordsOf } from "./subject.js";
import type { Project } from "../project.js";

/** Macros of these kinds shape the code, so they are known whichever rules run. */
const ALWAYS: readonly Subject[] = ["marker", "maybe_unused", "deprecated", "noreturn", "nodiscard", "fallthrough"];

/** Markers are found by their names. Any other macro is found by its body: from the attributes, through each alias. */
export function findVocabulary(project: Project, subjects: readonly Subject[]): Vocabulary {
  const { table, index } = project;
  const wanted = new Set([...ALWAYS, ...subjects]);
  const vocabulary = new Map<string, Subject[]>();
  const add = (name: string, found: readonly Subject[]): void => {
    const all = [...new Set([...(vocabulary.get(name) ?? []), ...found])].filter((subject) => wanted.has(subject));
    if (all.length > 0) vocabulary.set(name, all);
  };
  const expanded = new Set<string>();
  const isNewSpelling = (name: string): boolean => {
    if (expanded.has(name)) return false;
    expanded.add(name);
    add(name, meaningsAnywhere(project, name).flatMap(subjectsIn));
    return vocabulary.get(name)?.some((subject) => subject !== "marker") ?? false;
  };

  const builtIn = table.builtInNames.filter((name) => index.isHeld(name));
  for (const name of [...index.markerNames, ...builtIn]) if (mayBeMarker(project, name)) add(name, ["marker"]);
  const givenNames = [
    ...builtIn.filter((name) => mayBeSite(table.builtIn(name))),
    ...table.options.keys(),
    ...index.optionalWrappers,
    ...filledInMacros(project),
  ];
  for (let words = [...[...wanted].flatMap(wordsOf), ...givenNames.filter(isNewSpelling)]; words.length > 0;) {
    words = definitionsSpelledWith(project, new Set(words))
      .map(({ name }) => name)
      .filter(isNewSpelling);
  }
  for (const name of [...index.introducers, ...macrosThatPaste(project, vocabulary)])
    vocabulary.set(name, ["any-attribute"]);
  return vocabulary;
}

/** Macros such as `DEPRECATED_SINCE(5, 15)`, whose arguments pick an attribute macro by completing its name. */
function macrosThatPaste({ table }: Project, vocabulary: Vocabulary): string[] {
  const names = [...vocabulary].flatMap(([name, subjects]) => (subjects.includes("marker") ? [] : [name]));
  const prefixes = new Set(
    names.flatMap((name) => [...name.matchAll(/_(?=\d)/g)].map(({ index: at }) => name.slice(0, at + 1))),
  );
  const pastes = ({ body }: Definition): boolean => prefixes.has(body[0]?.text ?? "") && body[1]?.text === "##";
  return table
    .definitionsMentioning(prefixes)
    .filter(pastes)
    .map(({ name }) => name);
}

/** Most built-in macros are only there to be known. */
function mayBeSite(definitions: readonly Definition[]): boolean {
  return definitions.some(({ body }) =>
    body.some(({ text }) => /^(?:__attribute__|__declspec|__builtin_expect|void|static_assert)$/.test(text)),
  );
}

function mayBeMarker(project: Project, name: string): boolean {
  if (!saysUnused(name)) return false;
  const takesArguments = ({ parameters, body }: Definition): boolean =>
    parameters !== null || body.at(-1)?.kind === "word" || body[1]?.text === "void";
  return (
    isPlainMarkerName(name) ||
    project.scopes.anywhere(name)?.definitions.some(takesArguments) ||
    hasEmptyTemplate(project, name)
  );
}

/** What a macro means with all of the project's definitions, for each number of arguments that one of them takes. */
export function meaningsAnywhere(project: Project, name: string): Meaning[] {
  const { scopes } = project;
  const macro = scopes.anywhere(name);
  if (!macro) return [];
  const counts = new Set(macro.definitions.map(({ parameters }) => parameters?.length ?? null));
  // `#define UNUSED Q_UNUSED` passes its brackets on. An empty `#define LIB_INCLUDE_UNUSED` is an include guard.
  const isAlias = macro.definitions.some(({ parameters, body }) => !parameters && body.length > 0);
  if (isAlias && saysUnused(name)) counts.add(1);
  return [...counts].map((count) => meaningOf(project, macro, count, scopes.anywhere));
}

/** Whether a macro's uses may be sites. One like `DECLARE_UNUSED(x)` is in the vocabulary for its name alone. */
export function isSiteMacro(project: Project, name: string): boolean {
  const subjects = project.vocabulary.get(name) ?? [];
  const isOnlyByName = subjects.length === 1 && subjects[0] === "marker";
  return isOnlyByName ? meaningsAnywhere(project, name).flatMap(subjectsIn).length > 0 : subjects.length > 0;
}

function subjectsIn({ marker, wrapper, attribute, hint, intrinsic }: Meaning): Subject[] {
  const subjects: (Subject | undefined)[] = [(marker || wrapper) && "marker", attribute?.kind, hint && "branch-hint"];
  return [...subjects.filter((subject) => subject !== undefined), ...(intrinsic?.intrinsics ?? [])];
}

function definitionsSpelledWith({ table }: Project, words: ReadonlySet<string>): Definition[] {
  return table.definitionsMentioning(words).filter(mayBeSpelling);
}

const LONGEST_SPELLING = 4;

/** Rules out, without expanding it, a macro that holds more than attributes, a few other macros and their arguments. */
function mayBeSpelling({ body }: Definition): boolean {
  const view = new View(body[0]?.text === "do" ? innerStatement(body) : body);
  let names = 0;
  for (let at = 0; at < view.length;) {
    const isName = view.isWord(at) && !isKeyword(view.text(at));
    const isAllowed =
      isName || ["(", "##"].includes(view.text(at)) || (view.text(at) === ";" && (at === 0 || at === view.length - 1));
    if (skipAttribute(view, at) > at) at = skipAttribute(view, at);
    else if (!isAllowed || (names += Number(isName)) > LONGEST_SPELLING) return false;
    else at = isName ? view.skipCall(at) : view.skip(at);
  }
  return true;
}

/** The files that may hold an attribute, written out or as a macro. */
export function filesSpelling(kind: AttributeKind, { index, vocabulary }: Project): number[] {
  const macros = [...vocabulary].flatMap(([name, subjects]) => (subjects.includes(kind) ? [name] : []));
  return index.mentioningAny([...wordsFor(kind), ...macros]);
}
