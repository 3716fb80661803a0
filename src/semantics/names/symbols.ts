import { Cache } from "../../model/cache.js";
import type { Token } from "../../lexer/token.js";
import type { ViewPosition } from "../../lexer/view.js";
import { isKeyword, looksLikeMacro, STATEMENT_WORDS, wordSet } from "../../lexer/words.js";
import { KNOWN_TYPES } from "../../preprocessor/built-in.js";
import { declaratorAt, type Declared, declaredAround, declaresFunction, introduces } from "../../parser/declared.js";
import { classHeadOf } from "../../parser/outline.js";
import type { Declarator } from "../../parser/syntax.js";
import type { Variant } from "../../parser/variants.js";
import { makersOf, wordsMaking } from "../macros/made-names.js";
import type { ParsedFile } from "../parsed-file.js";
import type { Project } from "../project.js";
import {
  followsType,
  isAssembly,
  type Kind,
  mayBeDeclaredName,
  mayBeOfKind,
  mayExpandTo,
  NEVER_BEFORE_DECLARED_NAME,
} from "./declaration-filters.js";

/** One declaration of a name in one variant, with a declarator of its own. A macro may have made its token. */
export interface Named {
  readonly file: ParsedFile;
  readonly token: Token;
  readonly position: ViewPosition;
  readonly declared: Declared;
  readonly declarator: Declarator;
}

export const SYSTEM_TYPES = wordSet(KNOWN_TYPES);
const INTRODUCES_TYPE = wordSet("class struct union enum typename using namespace concept");

const places = new Cache<string, Variant[]>();
const typeNames = new Cache<string, boolean>();
const outerNames = new Cache<string, boolean>();
const functionNames = new Cache<string, boolean>();
const declaredNames = new Cache<string, boolean>();

/** The declaration whose name stands at a position; null when the name is only used there. */
export function namedAt(file: ParsedFile, { outline, position }: Variant): Named | null {
  const { view } = outline;
  const [previous, token] = [view.at(position - 1), view.at(position)];
  const isOperand =
    NEVER_BEFORE_DECLARED_NAME.has(previous.text) || (STATEMENT_WORDS.has(previous.text) && !outline.isC);
  const declared = isOperand ? null : declaredAround(outline, position);
  const declarator = declared && declaratorAt(declared.declaration, position);
  return declared && declarator && introduces(view, declarator, position)
    ? { file, token, position, declared, declarator }
    : null;
}

/** Whether a token of the file is the name in a declaration, in every variant that shows it. */
export function isDeclaredName(token: Token, file: ParsedFile): boolean {
  const isAtToken = ({ outline, position }: Variant): boolean => outline.view.at(position) === token;
  const own = placesDeclaring(file, token.text, "everywhere").filter(isAtToken);
  return own.length > 0 && own.every((place) => namedAt(file, place));
}

/** The macro that writes a declaration around its name, or the name itself; null when the file spells both out. */
export function macroDeclaring({ token, position, declared }: Named): Token | null {
  const { view } = declared.located.outline;
  const neighbours = [view.at(position - 1), view.at(position + 1)];
  const isArgument = neighbours.every(({ origin, start, end }) => origin && start < token.start && token.end < end);
  return (
    token.origin?.use ??
    view.expanded.fixedArguments.get(token) ??
    (isArgument ? neighbours[0]?.origin?.use : null) ??
    null
  );
}

export type SearchDepth = "outside functions" | "everywhere";

/** Each place, in each variant, at which a file's expanded code may declare a name. */
export function placesDeclaring(file: ParsedFile, name: string, depth: SearchDepth, kind: Kind = "any"): Variant[] {
  return places.get(file, `${name} ${depth} ${kind}`, () =>
    placesAround([...spelling(file, name, depth, kind), ...making(file, name, depth, kind)], name, depth, file),
  );
}

/** Those at which the file itself spells the name. They are far quicker to find, and often settle a question. */
export function placesSpelling(file: ParsedFile, name: string, depth: SearchDepth, kind: Kind = "any"): Variant[] {
  const found = placesAround(spelling(file, name, depth, kind), name, "outside functions", file);
  return found.filter(({ outline, position }) => !outline.view.at(position).origin);
}

/** Where the name stands in the expanded declarations around some tokens. */
export function placesAround(
  tokens: readonly Token[],
  name: string,
  depth: SearchDepth,
  { variants }: ParsedFile,
): Variant[] {
  const outlines = new Set(
    tokens.flatMap((token) => (depth === "everywhere" ? variants.codeAround(token) : variants.outlinesAround(token))),
  );
  return [...outlines].flatMap((outline) => outline.view.positionsOf(name).map((position) => ({ outline, position })));
}

function spelling(file: ParsedFile, name: string, depth: SearchDepth, kind: Kind): Token[] {
  const mayDeclare = (token: Token): boolean =>
    mayBeDeclaredName(token, file) &&
    mayBeOfKind(token, kind, file) &&
    !isAssembly(token, file) &&
    (depth === "everywhere" || !file.variants.isSurelyInBody(token));
  return file.lexed.occurrences(name).filter((token) => file.project.files.isUnfiltered || mayDeclare(token));
}

/** The uses of the macros that may make the name where it is declared. */
function making(file: ParsedFile, name: string, depth: SearchDepth, kind: Kind): Token[] {
  const { lexed, project } = file;
  if (project.files.isUnfiltered) return lexed.tokens.slice(0, Infinity).filter(file.macroOf);
  const makers = makersOf(project, name, kind === "function");
  const hasType = (token: Token): boolean => !makers.starting.has(token.text) || followsType(token, file);
  const mayLeaveBody = [...makers.macros].some((macro) => project.hidingBraces.has(macro));
  return wordsMaking(project, makers, lexed)
    .filter(
      (token) => !makers.macros.has(token.text) || ((kind !== "function" || hasType(token)) && file.macroOf(token)),
    )
    .filter(
      (token) => mayLeaveBody || (depth === "everywhere" && hasType(token)) || !file.variants.isSurelyInBody(token),
    )
    .filter((token) => mayExpandTo(name, token, file));
}

/** The declarations of a name in one file, once for each variant. */
export function declarationsIn(file: ParsedFile, name: string, depth: SearchDepth, kind?: Kind): Named[] {
  return placesDeclaring(file, name, depth, kind).flatMap((place) => namedAt(file, place) ?? []);
}

/** The files in reach that may spell a name, or make it with a macro. The file itself comes first. */
export function filesNaming({ project, id }: ParsedFile, name: string): number[] {
  const others = makersOf(project, name).files;
  return [id, ...others.filter((file) => file !== id && project.surroundings.sees(id, file))];
}

/** The declarations of a name in the namespaces and classes that a file can reach. */
export function declarationsInReach(from: ParsedFile, name: string): Named[] {
  const { project } = from;
  return filesNaming(from, name).flatMap((id) =>
    hasOuterDeclaration(project, id, name, placesDeclaring)
      ? outerDeclarations(project, id, name, placesDeclaring)
      : [],
  );
}

/** Whether there is one. */
export function isDeclaredInReach(from: ParsedFile, name: string): boolean {
  return holdsInReach(from, name, (id, search) => hasOuterDeclaration(from.project, id, name, search));
}

type Search = typeof placesDeclaring;

/** A common name such as `len` is in thousands of headers and macros, and the first few that spell it settle the matter. */
function holdsInReach(from: ParsedFile, name: string, test: (file: number, search: Search) => boolean): boolean {
  return (
    from.project.mentioningInReach(from.id, name).some((id) => test(id, placesSpelling)) ||
    filesNaming(from, name).some((id) => test(id, placesDeclaring))
  );
}

function hasOuterDeclaration(project: Project, id: number, name: string, search: Search): boolean {
  const key = `${id} ${name} ${search === placesSpelling}`;
  return outerNames.get(project, key, () => outerDeclarations(project, id, name, search).length > 0);
}

function outerDeclarations(project: Project, id: number, name: string, search: Search): Named[] {
  const file = project.consult(id);
  const all = search(file, name, "outside functions").flatMap((place) => namedAt(file, place) ?? []);
  return all.filter(({ declared }) => declared.role === "global" || declared.role === "member");
}

/** Whether a name is declared in reach, and so is no unknown macro. */
export function isDeclared({ project, id }: ParsedFile, name: string): boolean {
  const isIn = (file: number): boolean =>
    declaredNames.get(project, `${file} ${name} ${file === id}`, () =>
      declares(project.consult(file), name, file === id),
    );
  return SYSTEM_TYPES.has(name) || isIn(id) || project.mentioningInReach(id, name).some(isIn);
}

/** Whether a function of this name is written out in reach. */
export function isDeclaredFunction({ project, id }: ParsedFile, name: string): boolean {
  const isIn = (file: ParsedFile): boolean =>
    placesSpelling(file, name, "outside functions", "function").some((place) => {
      const named = namedAt(file, place);
      return named !== null && declaresFunction(named.declared, named.declarator);
    });
  return project
    .mentioningInReach(id, name)
    .some((file) => functionNames.get(project, `${file} ${name}`, () => isIn(project.consult(file))));
}

/** @param isOwnFile A template's parameter means nothing in another file. */
function declares(file: ParsedFile, name: string, isOwnFile: boolean): boolean {
  const { tokens } = file.lexed;
  const isIntroduced = ({ index }: Token): boolean => {
    const at = index - (tokens.text(index - 1) === "..." ? 2 : 1);
    const keyword = tokens.text(at);
    if (!isOwnFile && ["class", "typename"].includes(keyword) && ["<", ","].includes(tokens.text(at - 1))) return false;
    // In `class API Box`, the name is the second word.
    const endsHead = tokens.kind(index + 1) !== "word" || tokens.text(index + 1) === "final";
    return INTRODUCES_TYPE.has(keyword) && endsHead && tokens.text(index + 1) !== "(";
  };
  const occurrences = file.lexed.occurrences(name);
  if (occurrences.some(isIntroduced)) return true;
  const isCandidate = (token: Token): boolean =>
    ![";", "{", "(", ""].includes(tokens.text(token.index - 1)) &&
    mayBeDeclaredName(token, file) &&
    (followsType(token, file) || tokens.text(token.index - 1) === ",");
  return occurrences.filter(isCandidate).some((token) => {
    const variant = file.variants.first(token);
    const named = namedAt(file, variant);
    if (named?.token !== token) return isClassName(variant);
    const { declaration, role } = named.declared;
    // `ENTER TRACE(1);` may be two macros.
    const followsOneWord = declaration.first === named.position - 1 && !isKeyword(tokens.text(token.index - 1));
    if (role === "local" && followsOneWord && looksLikeMacro(name)) return false;
    // `HANDLER(ping) {` and `int WRAP(x),` read as declarations of a function in capitals.
    return declaration.type !== null && !(named.declarator.derivations[0] === "function" && role === "parameter");
  });
}

/** Whether a class, an enum or an alias of this name is in reach. */
export function isTypeName(from: ParsedFile, name: string): boolean {
  return holdsInReach(from, name, (id, search) => declaresType(from, id, name, search));
}

/** Whether a file declares a type that another can see. The answer is kept, so that most files are lexed for it only once. */
export function declaresType(
  from: ParsedFile,
  id: number,
  name: string,
  search = placesDeclaring,
  depth: SearchDepth = id === from.id ? "everywhere" : "outside functions",
): boolean {
  const { project } = from;
  return typeNames.get(project, `${id} ${name} ${depth} ${search === placesSpelling}`, () => {
    const file = project.consult(id);
    return search(file, name, depth, "type").some((place) => isTypeDeclaredAt(place, file));
  });
}

export function isTypeDeclaredAt(place: Variant, file: ParsedFile): boolean {
  return isClassName(place) || namedAt(file, place)?.declared.declaration.specifiers.has("typedef") === true;
}

export function isClassName({ outline, position }: Variant): boolean {
  return classHeadOf(outline.locate(position).statement)?.name?.word === position;
}
