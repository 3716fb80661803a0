// Of the declarations of a name, those that are worth parsing to see whether it is volatile.
import { Cache } from "../../model/cache.js";
import type { LexedFile } from "../../lexer/lexed-file.js";
import type { Token } from "../../lexer/token.js";
import type { Name } from "../../parser/names.js";
import { makersOf, wordsMaking } from "../macros/made-names.js";
import { sharesDeclaration } from "./same-declaration.js";
import { nearestDeclarations } from "../names/local-declarations.js";
import { membersAround } from "../names/members.js";
import {
  declarationsIn,
  declaresType,
  filesNaming,
  type Named,
  namedAt,
  placesDeclaring,
  placesSpelling,
} from "../names/symbols.js";
import { isInTemplate, isTemplateParameter } from "../names/template-parameters.js";
import type { ParsedFile } from "../parsed-file.js";
import type { Project } from "../project.js";
import { ALIAS_KEYWORDS } from "./alias-macros.js";
import { aliasesIn, type Typed } from "./types.js";
import { classOfMemberType, MEMBER_TYPE, volatileWords } from "./volatile-aliases.js";

/** When more files in reach have a type's name, only the one that uses it is searched. */
const MOST_FILES = 8;

const namedAliases = new Cache<string, Typed[]>();
const volatileFiles = new Cache<null, Set<number>>();

/** The aliases that the type of a declaration may mean. */
export function possiblyVolatileAliases(name: Name, typed: Typed): Typed[] {
  const { project, id: from } = typed.file;
  const { includes } = project;
  const known = [...(volatileWords(project).aliases.get(name.text) ?? [])];
  const reached = known.filter((id) => includes.reaches(from, id) || !includes.isUnit(from));
  return [
    ...reached.flatMap((id) =>
      aliasesIn(project.consult(id), name.text, id === from ? "everywhere" : "outside functions"),
    ),
    // From a template, this would read most of a library.
    ...(isInTemplate(typed.declared.located)
      ? []
      : [...localAliases(name, typed), ...aliasesNamed(name.text, typed.file)]),
  ].filter((alias) => mayMean(name, typed, alias));
}

function localAliases({ word: position }: Name, { file, declared }: Typed): Typed[] {
  const { outline } = declared.located;
  const hasAlias = [...ALIAS_KEYWORDS].some((word) => outline.view.positionsOf(word).length > 0);
  const { found = [] } = hasAlias ? nearestDeclarations({ outline, position }, file) : {};
  return found.filter((one) => one.declared.declaration.specifiers.has("typedef")).map((one) => ({ ...one, depth: 0 }));
}

/** An alias can be volatile with no word to show it, as through `typeof`. Macros are searched for one that is not written out. */
function aliasesNamed(name: string, from: ParsedFile): Typed[] {
  const { project } = from;
  return namedAliases.get(from, name, () => {
    const naming = project.mentioningInReach(from.id, name);
    const isCommon = naming.length > MOST_FILES;
    const spelling = isCommon
      ? [from.id]
      : naming.filter((id) => declaresType(from, id, name, placesSpelling, "outside functions"));
    const search = spelling.length > 0 ? placesSpelling : placesDeclaring;
    const files = search === placesSpelling ? spelling : filesNaming(from, name);
    return files.flatMap((id) => aliasesIn(project.consult(id), name, "outside functions", search));
  });
}

/** A member counts only for a class that the name may lead to. Nearly every class has a `type` or a `value_type`. */
function mayMean(name: Name, { file, declared: { located } }: Typed, alias: Typed): boolean {
  const own = alias.declared.located;
  if (own.scope.kind !== "class") return true;
  const isOfTemplate = located.outline.view.holds({ first: name.first, last: name.word }, "<");
  if (isOfTemplate) return !MEMBER_TYPE.test(name.text) || classOfMemberType(own) === name.qualifiers.at(-1);
  if (alias.file.id === file.id || name.qualifiers.length > 0) return true;
  if (isTemplateParameter(located, name.text)) return false;
  const { declarations, isComplete } = membersAround(name.text, { file, located });
  return (
    declarations.some((member) => member.file.id === alias.file.id) || (!isComplete && !MEMBER_TYPE.test(name.text))
  );
}

/** The members and globals of a name, from the file itself and from those in reach that could make one volatile. */
export function possiblyVolatile(name: string, file: ParsedFile): Named[] {
  const { project } = file;
  const makers = makersOf(project, name);
  const spellings = (lexed: LexedFile): Token[] => [...lexed.occurrences(name), ...wordsMaking(project, makers, lexed)];
  const isNear = (id: number): boolean => id === file.id || besideVolatile(spellings, id, project).length > 0;
  const others = filesNaming(file, name)
    .filter(isNear)
    .flatMap((id) => declarationsIn(project.consult(id), name, "outside functions"));
  return others.filter(({ declared }) => declared.role !== "parameter");
}

/** Those of them that are written out. That is enough to choose between two reasons to keep a site. */
export function writtenAfterVolatile(name: string, { project, id }: ParsedFile): Named[] {
  return project.mentioningInReach(id, name).flatMap((other) =>
    besideVolatile((lexed) => lexed.occurrences(name), other, project).flatMap((token) => {
      const file = project.consult(other);
      const named = file.variants.isInBody(token) ? null : namedAt(file, file.variants.first(token));
      return named && named.declared.role !== "parameter" ? [named] : [];
    }),
  );
}

/** It only saves parsing: where one of the words is in one declaration with a word that may bring `volatile`. */
function besideVolatile(wanted: (lexed: LexedFile) => readonly Token[], id: number, project: Project): Token[] {
  const { words } = volatileWords(project);
  if (!volatileFiles.get(project, null, () => new Set(project.index.mentioningAny(words))).has(id)) return [];
  const lexed = project.files.consult(id);
  return wanted(lexed).filter(({ index }) => sharesDeclaration(lexed.tokens, index, words));
}
