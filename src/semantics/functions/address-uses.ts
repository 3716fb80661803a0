import { wordsBetween } from "../../files/word-pattern.js";
import { Cache } from "../../model/cache.js";
import { callAt, unbracketed } from "../../lexer/calls.js";
import type { LexedFile } from "../../lexer/lexed-file.js";
import { type TokenList, tokenListOf } from "../../lexer/token-list.js";
import type { Token } from "../../lexer/token.js";
import { TYPE_OPERATORS } from "../../lexer/words.js";
import { declaresFunction } from "../../parser/declared.js";
import { makersOf, wordsMaking } from "../macros/made-names.js";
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
  for (const file of users.map((id) => project.consult(id))) {
    const inMacros = file.lexed
      .directivesNaming(name)
      .flatMap(({ tokens }) =>
        tokens.filter((token) => token.text === name && takesAddress(token.index, tokenListOf(tokens))),
      );
    const taken = [
      ...file.lexed
        .occurrences(name)
        .filter(
          (token) =>
            takesAddress(token.index, file.lexed.tokens) && !isDeclaredName(token, file) && !isLocal(token, file),
        ),
      ...inMacros,
    ];
    const isDeduced = (token: Token): boolean => {
      const { outline, position } = file.variants.first(token);
      const head = outline.view.slice({ first: outline.locate(position).statement.first, last: position });
      return !inMacros.includes(token) && head.some(({ text }) => /^(?:auto|decltype|_*typeof_*)$/.test(text));
    };
    const holders = taken.length > 0 ? typedFiles() : [];
    const use = seesOneOf(holders, file.id, project) ? taken[0] : taken.find(isDeduced);
    if (use) return { file, token: use };
  }
  const { macros, joins, files } = makersOf(project, name, true);
  const making = joins.length > 0 || macros.size > 0 ? files.filter(seesDeclaration) : [];
  for (const id of making.filter((one) => seesOneOf(typedFiles(), one, project))) {
    const file = project.consult(id);
    const token = wordsMaking(project, { macros, joins }, file.lexed).find((word) => pastesAddress(name, word, file));
    if (token) return { file, token };
  }
  return null;
}

function seesOneOf(holders: readonly number[], file: number, { includes }: Project): boolean {
  return holders.some((id) => !includes.isUnit(file) || includes.reaches(file, id));
}

function pastesAddress(name: string, word: Token, file: ParsedFile): boolean {
  return file.variants.outlinesAround(word).some((outline) =>
    outline.view.positionsOf(name).some((position) => {
      const isPasted = outline.view.at(position).origin?.copyOf === null;
      return isPasted && isValue(position, outline.view, true) && !namedAt(file, { outline, position });
    }),
  );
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
