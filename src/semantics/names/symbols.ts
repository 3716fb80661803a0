import { Cache } from "../../model/cache.js";
import type { Token } from "../../lexer/token.js";
import type { ViewPosition } from "../../lexer/view.js";
import { ATTRIBUTE_INTRODUCERS } from "../../lexer/attributes.js";
import { CLASS_KEYS, isKeyword, looksLikeMacro, STATEMENT_WORDS, TYPE_WORDS, wordSet } from "../../lexer/words.js";
import { KNOWN_TYPES } from "../../preprocessor/built-in.js";
import { lookupWithin } from "../../preprocessor/closed-uses.js";
import { macrosFrom } from "../../preprocessor/macro-summary.js";
import { declaratorAt, type Declared, declaredAround, introduces } from "../../parser/declared.js";
import { classHeadOf } from "../../parser/outline.js";
import type { Declarator } from "../../parser/syntax.js";
import type { Variant } from "../../parser/variants.js";
import { completingUses, makersOf, mayFollowType } from "../macros/made-names.js";
import type { ParsedFile } from "../parsed-file.js";
import type { Project } from "../project.js";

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
const NEVER_BEFORE_DECLARED_NAME = wordSet(". -> = + - / % | || ^ ! ? < <= >= == != << += -= *= |= &=");
const NEVER_AFTER_DECLARED_NAME = wordSet(". -> :: + - * & && / % | || ^ ! ? > <= >= == != << += -= *= |= &= ++ -- ]");
/** How many tokens before a name are looked at for its type. */
const LONGEST_PREFIX = 24;

const places = new Cache<string, Variant[]>();
const typeNames = new Cache<string, boolean>();
const outerNames = new Cache<string, boolean>();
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

/** Whether a token of the file is the name in a declaration. */
export function isDeclaredName(token: Token, file: ParsedFile): boolean {
  return declarationsIn(file, token.text, "everywhere").some((named) => named.token === token);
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

/** What a caller looks for, so that fewer places are read. A constructor is no `function` here: it has no type before it. */
export type Kind = "any" | "function" | "type";

/** Each place, in each variant, at which a file's expanded code may declare a name. */
export function placesDeclaring(file: ParsedFile, name: string, depth: SearchDepth, kind: Kind = "any"): Variant[] {
  const { lexed, project } = file;
  return places.get(file, `${name} ${depth} ${kind}`, () => {
    const written = lexed
      .occurrences(name)
      .filter((token) => mayBeDeclaredName(token, file) && mayBeOfKind(token, kind, file));
    const makers = makersOf(project, name, kind === "function");
    const { words, starting, halves } = makers;
    const isPasted = ({ text, index }: Token): boolean => lexed.tokens.text(index + 2) === halves.get(text);
    const macros = [...lexed.tokens.among(words), ...completingUses(makers, lexed)].filter(
      (token) =>
        isPasted(token) ||
        ((kind !== "function" || !starting.has(token.text) || followsType(token, file)) && file.macroOf(token)),
    );
    const mayDeclareLocal = (token: Token): boolean => !starting.has(token.text) || followsType(token, file);
    const isWanted = (token: Token): boolean =>
      (depth === "everywhere" && mayDeclareLocal(token)) || !file.variants.isSurelyInBody(token);
    const tokens = project.files.isUnfiltered
      ? lexed.tokens.slice(0, Infinity).filter((token) => token.text === name || file.macroOf(token))
      : [...written, ...macros].filter(isWanted);
    const outlines = new Set(tokens.flatMap((token) => file.variants.outlinesAround(token)));
    return [...outlines].flatMap((outline) =>
      outline.view.positionsOf(name).map((position) => ({ outline, position })),
    );
  });
}

/** It only saves expanding and parsing, so a neighbour that may be a macro, or is in another branch, rules nothing out. */
function mayBeDeclaredName({ index, branch }: Token, { lexed: { tokens }, project }: ParsedFile): boolean {
  const [previous, next] = [tokens.get(index - 1), tokens.get(index + 1)];
  if (previous?.branch === branch && (NEVER_BEFORE_DECLARED_NAME.has(previous.text) || previous.text === "return"))
    return false;
  if (next?.branch !== branch) return true;
  if (next.kind !== "word")
    return !NEVER_AFTER_DECLARED_NAME.has(next.text) || previous?.text === "[" || previous?.text === ",";
  const { text } = next;
  return (
    isKeyword(text) ||
    text === "final" ||
    looksLikeMacro(text) ||
    ATTRIBUTE_INTRODUCERS.has(text) ||
    project.table.mayBeMacro(text)
  );
}

/** Like `mayBeDeclaredName`, it only saves work. */
function mayBeOfKind(token: Token, kind: Kind, file: ParsedFile): boolean {
  const { tokens, source } = file.lexed;
  const [previous, next] = [tokens.get(token.index - 1), tokens.get(token.index + 1)];
  if (kind === "any" || previous?.branch !== token.branch || next?.branch !== token.branch) return true;
  if (isInMacroArgument(token, file)) return true;
  if (kind === "type")
    return (
      ["{", ":", "<", "=", "final"].includes(next.text) ||
      looksLikeMacro(next.text) ||
      file.macroOf(next) !== null ||
      mayBeInAlias(token, file)
    );
  const hasParameters =
    next.kind === "word" ||
    ["(", "<", "["].includes(next.text) ||
    (next.text === ")" && tokens.text(next.index + 1) === "(");
  // In old C, a definition at the margin may leave out `int`.
  return (
    hasParameters &&
    (followsType(token, file) ||
      previous.text === "(" ||
      previous.text === "," ||
      source.slice(token.start - 1, token.start) === "\n")
  );
}

function isInMacroArgument({ index }: Token, file: ParsedFile): boolean {
  const { tokens } = file.lexed;
  for (let at = index - 1, depth = 0; at > 0 && ![";", "{", "}"].includes(tokens.text(at)); at--) {
    depth += Number(tokens.text(at) === ")") - Number(tokens.text(at) === "(");
    if (depth >= 0) continue;
    const callee = tokens.get(at - 1);
    if (callee?.kind === "word" && (looksLikeMacro(callee.text) || file.macroOf(callee))) return true;
    depth = 0;
  }
  return false;
}

/** Whether `typedef`, `using`, a macro, or the end of a class stands before a name in its statement. */
function mayBeInAlias({ index }: Token, file: ParsedFile): boolean {
  const { tokens } = file.lexed;
  let hasKeyword = false;
  for (let at = index - 1, token; (token = tokens.get(at)) && token.text !== ";" && token.text !== "{"; at--) {
    if (token.text === "}") return !hasKeyword;
    if (token.text === "typedef" || token.text === "using") return true;
    if (token.kind === "word" && !isKeyword(token.text) && mayMakeAlias(token, file)) return true;
    hasKeyword ||= TYPE_WORDS.has(token.text) || CLASS_KEYS.has(token.text);
  }
  return false;
}

function mayMakeAlias(word: Token, file: ParsedFile): boolean {
  const macros = macrosFrom([word.text], lookupWithin(word, file.macroOf), "outerWords");
  return [...macros].some(({ definitions }) =>
    definitions.some((one) => one.peekAtBody().some(({ text }) => ["typedef", "using", "##"].includes(text))),
  );
}

function followsType(token: Token, file: ParsedFile): boolean {
  const { index } = token;
  const { tokens } = file.lexed;
  const previous = tokens.text(index - 1);
  if ((previous === "(" || previous === ",") && isInMacroArgument(token, file)) return true;
  if (previous === ")" && isInMacroArgument({ ...token, index: index - 1 }, file)) return true;
  const first = Math.max(0, index - LONGEST_PREFIX);
  return mayFollowType(tokens.slice(first, index + 2), index - first);
}

/** The declarations of a name in one file, once for each variant. */
export function declarationsIn(file: ParsedFile, name: string, depth: SearchDepth, kind?: Kind): Named[] {
  return placesDeclaring(file, name, depth, kind).flatMap((place) => namedAt(file, place) ?? []);
}

/** The files in reach that may spell a name, or make it with a macro. The file itself comes first. */
export function filesNaming({ project, id }: ParsedFile, name: string): number[] {
  const others = makersOf(project, name).files;
  return [id, ...others.filter((file) => file !== id && project.includes.reaches(id, file))];
}

/** The declarations of a name in the namespaces and classes that a file can reach. */
export function declarationsInReach(from: ParsedFile, name: string): Named[] {
  const { project } = from;
  return filesNaming(from, name).flatMap((id) =>
    hasOuterDeclaration(project, id, name) ? outerDeclarations(project, id, name) : [],
  );
}

/** Whether there is one. A common name such as `len` is in thousands of headers, and the first few settle it. */
export function isDeclaredInReach(from: ParsedFile, name: string): boolean {
  return filesNaming(from, name).some((id) => hasOuterDeclaration(from.project, id, name));
}

function hasOuterDeclaration(project: Project, id: number, name: string): boolean {
  return outerNames.get(project, `${id} ${name}`, () => outerDeclarations(project, id, name).length > 0);
}

function outerDeclarations(project: Project, id: number, name: string): Named[] {
  const all = declarationsIn(project.consult(id), name, "outside functions");
  return all.filter(({ declared }) => declared.role === "global" || declared.role === "member");
}

/** Whether a name is declared in reach, and so is no unknown macro. */
export function isDeclared({ project, id }: ParsedFile, name: string): boolean {
  const isIn = (file: number): boolean =>
    declaredNames.get(project, `${file} ${name}`, () => declares(project.consult(file), name));
  return SYSTEM_TYPES.has(name) || isIn(id) || project.mentioningInReach(id, name).some(isIn);
}

function declares(file: ParsedFile, name: string): boolean {
  const { tokens } = file.lexed;
  const isIntroduced = ({ index }: Token): boolean => {
    const keyword = tokens.text(index - (tokens.text(index - 1) === "..." ? 2 : 1));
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
    // `HANDLER(ping) {` and `int WRAP(x),` read as declarations of a function in capitals.
    const { declaration, role } = named.declared;
    return declaration.type !== null && !(named.declarator.derivations[0] === "function" && role === "parameter");
  });
}

/** Whether a class, an enum or an alias of this name is in reach. */
export function isTypeName(from: ParsedFile, name: string): boolean {
  return filesNaming(from, name).some((id) => declaresType(from, id, name));
}

/** Whether a file declares a type that another can see. The answer is kept, so that most files are lexed for it only once. */
export function declaresType(from: ParsedFile, id: number, name: string): boolean {
  const { project } = from;
  return typeNames.get(project, `${id} ${name} ${id === from.id}`, () => {
    const file = project.consult(id);
    return placesDeclaring(file, name, id === from.id ? "everywhere" : "outside functions", "type").some(
      (place) => isClassName(place) || namedAt(file, place)?.declared.declaration.specifiers.has("typedef"),
    );
  });
}

export function isClassName({ outline, position }: Variant): boolean {
  return classHeadOf(outline.locate(position).statement)?.name?.word === position;
}
