import { wordsBetween } from "../../files/word-pattern.js";
import { Cache } from "../../model/cache.js";
import { callAt, unbracketed } from "../../lexer/calls.js";
import type { LexedFile } from "../../lexer/lexed-file.js";
import { type TokenList, tokenListOf } from "../../lexer/token-list.js";
import type { Token } from "../../lexer/token.js";
import { TYPE_OPERATORS } from "../../lexer/words.js";
import { declaresFunction } from "../../parser/declared.js";
import type { Variant } from "../../parser/variants.js";
import { sourcesOf, wordsMaking } from "../macros/made-names.js";
import { nearestDeclarations } from "../names/local-declarations.js";
import type { ParsedFile } from "../parsed-file.js";
import type { Project } from "../project.js";
import { namesAround } from "../../parser/outline.js";
import type { Occurrence } from "./first-declaration.js";
import { isDeclaredName, type Named, namedAt } from "../names/symbols.js";

/** A name at the end of a line may end a macro's body. */
const asValue = wordsBetween({ after: /[ \t]*(?:[\r\n]|$)|\s*[^\s(.]/ });

const TYPE_OF_NAME = /(?:decltype|typeof\w*)[\s(&*]+(?:\w*\s*::\s*)*([\w$]+)\s*\)/g;
const LONGEST_TEMPLATE_ARGUMENTS = 200;

interface Texts {
  text(index: number): string;
}

const addressTakers = new Cache<string, boolean>();

/**
 * A use of a function's address that may rely on a GNU attribute being part of its type; null when there is none.
 * @param typedFiles The files in which that attribute stands on a pointer or a type.
 */
export function typedAddressUse(
  declarations: readonly Named[],
  typedFiles: () => readonly number[],
): Occurrence | null {
  const [first] = declarations;
  if (!first) return null;
  const { project } = first.file;
  const name = first.token.text;
  if (name === "operator") return null;
  const isMember = first.declared.role === "member";
  const takesAddress = (index: number, tokens: Texts): boolean => isValue(index, tokens, isMember);
  const pattern = asValue(name);
  const seesDeclaration = (id: number): boolean =>
    declarations.some(({ file }) => project.includes.canMeet(file.id, id));
  // Where nothing holds the type, a member's address matters only beside `auto` and the name of its class.
  const scope = isMember ? namesAround(first.declared.located.scope).at(-1) : undefined;
  const users = project.index
    .mentioning(name)
    .filter((id) => !scope || project.index.mentions(id, scope) || seesOneOf(typedFiles(), id, project))
    .filter((id) => addressTakers.get(project, `${id} ${name}`, () => project.files.mayMatch(id, pattern)))
    .filter(seesDeclaration);
  let isValueInMacro = false;
  for (const file of users.map((id) => project.consult(id))) {
    const inMacros = file.lexed
      .directivesNaming(name)
      .flatMap(({ tokens }) =>
        tokens.filter((token) => token.text === name && takesAddress(token.index, tokenListOf(tokens))),
      );
    const written = file.lexed
      .occurrences(name)
      .filter(
        (token) =>
          takesAddress(token.index, file.lexed.tokens) && !isDeclaredName(token, file) && !isLocal(token, file),
      );
    const [taken] = [...written, ...inMacros];
    const use =
      taken && seesOneOf(typedFiles(), file.id, project)
        ? taken
        : written.find((token) => isDeduced(file.variants.first(token)));
    if (use) return { file, token: use };
    isValueInMacro ||= inMacros.length > 0;
  }
  const { macros, joins, files } = sourcesOf(project, name, project.table.mayBeMacro(name) ? "anywhere" : "not called");
  for (const id of joins.length > 0 || macros.size > 0 ? files.filter(seesDeclaration) : []) {
    const isTyped = seesOneOf(typedFiles(), id, project);
    if (!isTyped && !isValueInMacro) continue;
    const file = project.consult(id);
    const matters = (place: Variant): boolean => isTyped || isDeduced(place);
    const token = wordsMaking(project, { macros, joins }, file.lexed).find((word) =>
      addressesMade(name, word, file).some(matters),
    );
    if (token) return { file, token };
  }
  return null;
}

function seesOneOf(holders: readonly number[], file: number, { includes }: Project): boolean {
  return holders.some((id) => !includes.isUnit(file) || includes.reaches(file, id));
}

/** Whether the type of what the statement declares may come from the word at a position. */
function isDeduced({ outline, position }: Variant): boolean {
  const head = outline.view.slice({ first: outline.locate(position).statement.first, last: position });
  return head.some(({ text }) => /^(?:auto|decltype|_*typeof_*)$/.test(text));
}

/** Where the macros around a word make the function's name as a value. */
function addressesMade(name: string, word: Token, file: ParsedFile): Variant[] {
  return file.variants.codeAround(word).flatMap((outline) => {
    const { view } = outline;
    const made = view.positionsOf(name).filter((position) => view.at(position).origin && isValue(position, view, true));
    return made.map((position) => ({ outline, position })).filter((place) => !namedAt(file, place));
  });
}

function isLocal(token: Token, file: ParsedFile): boolean {
  const use = file.variants.first(token);
  const { found, isComplete } = nearestDeclarations(use, file);
  return (
    use.outline.view.at(use.position) === token &&
    isComplete &&
    found.every((named) => !declaresFunction(named.declared, named.declarator))
  );
}

/** Whether a function's name is not called. `object.name` may be the address of a static member. */
function isValue(index: number, tokens: Texts, isMember: boolean): boolean {
  const previous = tokens.text(index - 1);
  const isOfAnother = previous === "using" || (!isMember && (previous === "." || previous === "->"));
  return (
    index > 0 && !isOfAnother && !["(", "::", "."].includes(tokens.text(afterTemplateArguments(index + 1, tokens)))
  );
}

function afterTemplateArguments(open: number, tokens: Texts): number {
  for (let at = open, depth = 0; tokens.text(open) === "<" && at < open + LONGEST_TEMPLATE_ARGUMENTS; at++) {
    depth += Number(tokens.text(at) === "<") - Number(tokens.text(at) === ">");
    if (depth === 0) return at + 1;
  }
  return open;
}

/** The files that may give a name to the type of one of some functions, as `decltype(&exit)` does. */
export function filesTakingTypeOf(names: ReadonlySet<string>, { index, files }: Project): number[] {
  const namesOne = (text: string): boolean => [...text.matchAll(TYPE_OF_NAME)].some(([, name = ""]) => names.has(name));
  const takesType = ({ text: word, index: at }: Token, tokens: TokenList): boolean => {
    const operand = TYPE_OPERATORS.has(word) ? unbracketed(callAt(tokens, at + 1)?.values[0] ?? []) : [];
    const isName = operand.every(({ kind, text }) => kind === "word" || ["&", "*", "::"].includes(text));
    return isName && names.has(operand.at(-1)?.text ?? "");
  };
  const holdsOne = ({ tokens, directives }: LexedFile): boolean =>
    tokens.among(TYPE_OPERATORS).some((token) => takesType(token, tokens)) ||
    directives.some(
      (line) => line.mentions(names) && line.tokens.some((token) => takesType(token, tokenListOf(line.tokens))),
    );
  return index
    .mentioningEach([TYPE_OPERATORS, names])
    .filter((id) => files.mayMatch(id, { test: namesOne }) && holdsOne(files.consult(id)));
}
