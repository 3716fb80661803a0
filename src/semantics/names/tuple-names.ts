import { optionalText } from "../../files/probe.js";
import { Cache } from "../../model/cache.js";
import { isMemberAccess, wordSet } from "../../lexer/words.js";
import { declaresFunction } from "../../parser/declared.js";
import { isGlobalScope } from "../../parser/outline.js";
import { alwaysIncludes } from "../always-included.js";
import { makersOf, wordsMaking } from "../macros/made-names.js";
import type { ParsedFile } from "../parsed-file.js";
import type { Project } from "../project.js";
import { whyCHeaderCollides } from "./c-header-names.js";
import { filesNamingStd, stdMacrosIn } from "./nested-std.js";
import { DECLARED, nameDefinedInStd } from "./std-definitions.js";
import { declarationsInReach, isClassName, isTypeName, namedAt, placesAround, placesSpelling } from "./symbols.js";
import { LIBRARY_HEADER, whyMacroCollidesWithTuple } from "./tuple-macros.js";

const STANDARD_HEADERS_WITH_TUPLE = /^<(?:tuple|memory|map|unordered_map|functional|mutex|future|thread|ranges)$/;
/** Those of its names that no other header of the library is likely to have declared. */
const ONLY_IN_TUPLE = wordSet("tuple tuple_cat make_tuple forward_as_tuple make_from_tuple tie ignore apply");

/** Where a file may say `using namespace std`. */
type Using = "in functions" | "outside functions";

const usings = new Cache<number, Using | null>();
const ambiguousNames = new Cache<string, string | undefined>();
const globalNames = new Cache<string, boolean>();
const namesInStd = new Cache<number, string | undefined>();

/** Why `#include <tuple>` would collide with the project's own macros or names; null when it would not. */
export function whyTupleCollides(file: ParsedFile, offset: number): string | null {
  const { project, id } = file;
  const { includes, tree } = project;
  const macro = whyMacroCollidesWithTuple(file, offset);
  if (macro) return macro;
  const namesake = tree.tupleHeaders?.find((path) => !/\bignore\b/.test(optionalText(`${tree.root}/${path}`)));
  if (namesake) return `#include <tuple> may find the project's own ${namesake}, which has no std::ignore`;
  if (hasTupleAlready(project, id)) return null;
  const poisoning = project.index
    .mentioning("poison")
    .find((other) => includes.shareIncluder(other, id) && poisons(project, other));
  if (poisoning !== undefined)
    return `the file ${project.files.entry(poisoning).path} poisons names, which #include <tuple> may use`;

  const compiledWith = filesNamingStd(project).filter((other) => includes.shareIncluder(id, other));
  for (const other of compiledWith) {
    const name = namesInStd.get(project, other, () => nameDefinedInStd(project.consult(other)));
    if (name) return `the file ${project.files.entry(other).path} defines std::${name}, and so may #include <tuple>`;
  }
  const usingIn = (other: number): Using | null => usings.get(project, other, () => usingOfStd(project.consult(other)));
  const opening = compiledWith.filter(usingIn);
  for (const user of opening.length > 0 ? includes.reaching(id) : []) {
    const seen = opening.filter((other) => includes.reaches(user, other)).map(usingIn);
    const name =
      seen.length > 0 &&
      (ambiguousNameIn(project, user, user === id) ??
        (seen.includes("outside functions") && globalNameFor(project, user)));
    if (name) return `after \`using namespace std\`, #include <tuple> would make the project's \`${name}\` ambiguous`;
  }
  return whyCHeaderCollides(file);
}

/** Whether a file has such an `#include` itself, or through headers that it includes in every configuration. */
function hasTupleAlready(project: Project, file: number): boolean {
  return (
    includesHeader(project, file, STANDARD_HEADERS_WITH_TUPLE) ||
    alwaysIncludes(project, file, STANDARD_HEADERS_WITH_TUPLE)
  );
}

function poisons({ files }: Project, file: number): boolean {
  return files.consult(file).directives.some(({ name, tokens }) => name === "pragma" && tokens[1]?.text === "poison");
}

function includesHeader({ index }: Project, file: number, header: RegExp): boolean {
  return index.includeTargets(file).some((target) => header.test(target));
}

function usingOfStd(file: ParsedFile): Using | null {
  const { lexed, variants } = file;
  const spelled = lexed.occurrences("std").filter(({ index }) => !["::", "{"].includes(lexed.tokens.text(index + 1)));
  const tokens = [...spelled, ...stdMacrosIn(file)];
  if (tokens.length === 0) return null;
  return tokens.every((token) => variants.isInBody(token)) ? "in functions" : "outside functions";
}

/** A name of the project's that a file uses with no qualifier, and that `<tuple>` would declare too. */
function ambiguousNameIn(project: Project, id: number, isEdited: boolean): string | undefined {
  return ambiguousNames.get(project, `${id} ${isEdited}`, () => {
    if (hasTupleAlready(project, id)) return undefined;
    const names = !isEdited && includesHeader(project, id, LIBRARY_HEADER) ? ONLY_IN_TUPLE : DECLARED;
    return [...names].find((name) => project.index.mentions(id, name) && usesOwn(name, project.consult(id)));
  });
}

/** A global in a file's reach that only `<tuple>` would declare too. A later header or a macro may use it. */
function globalNameFor(project: Project, id: number): string | undefined {
  const isIn = (file: number, name: string): boolean =>
    globalNames.get(project, `${file} ${name}`, () => declaresGlobally(name, project.consult(file)));
  const filesWith = (name: string): number[] =>
    makersOf(project, name).files.filter((file) => project.includes.reaches(id, file));
  const name = [...ONLY_IN_TUPLE].find((one) => filesWith(one).some((file) => isIn(file, one)));
  return name && !hasTupleAlready(project, id) ? name : undefined;
}

/** A type or a variable. A function would only be overloaded. */
function declaresGlobally(name: string, file: ParsedFile): boolean {
  const uses = wordsMaking(file.project, makersOf(file.project, name), file.lexed).filter((word) =>
    [null, '"C"'].includes(file.variants.textBeforeBracket(word)),
  );
  const places = [
    ...placesSpelling(file, name, "outside functions"),
    ...placesAround(uses, name, "outside functions", file),
  ];
  return places.some((place) => {
    const { scope } = place.outline.locate(place.position);
    const named = namedAt(file, place);
    const isDeclared = named
      ? !declaresFunction(named.declared, named.declarator) && named.declared.role === "global"
      : isClassName(place);
    return isDeclared && isGlobalScope(scope);
  });
}

function usesOwn(name: string, file: ParsedFile): boolean {
  const { lexed } = file;
  return (
    lexed.occurrences(name).some(({ index }) => !isMemberAccess(lexed.tokens.text(index - 1))) &&
    (isTypeName(file, name) || declarationsInReach(file, name).some(({ declared }) => declared.role === "global"))
  );
}
