import { Cache } from "../../model/cache.js";
import type { Token } from "../../lexer/token.js";
import { STATEMENT_WORDS, wordSet } from "../../lexer/words.js";
import { KNOWN_TYPES } from "../../preprocessor/built-in.js";
import type { Declarator } from "../../parser/declarations.js";
import { declaratorAt, type Declared, declaredAround, introduces } from "../../parser/declared.js";
import type { BranchVariant } from "../../parser/variants.js";
import type { ParsedFile } from "../parsed-file.js";

/** One declaration of a name, with a declarator of its own. */
export interface Named {
  readonly file: ParsedFile;
  readonly token: Token;
  readonly declared: Declared;
  readonly declarator: Declarator;
}

export const SYSTEM_TYPES = wordSet(KNOWN_TYPES);
const INTRODUCES_TYPE = wordSet("class struct union enum typename using namespace concept");
const NEVER_BEFORE_DECLARED_NAME = wordSet(". -> = + - / % | || ^ ! ? < <= >= == != << += -= *= |= &=");

const declaredNames = new Cache<string, boolean>();

/** The declaration whose name a token is; null when the token is only a use. */
export function namedAt(file: ParsedFile, token: Token, variant?: BranchVariant): Named | null {
  const previous = file.lexed.tokens.text(token.index - 1);
  const isOperand = NEVER_BEFORE_DECLARED_NAME.has(previous) || STATEMENT_WORDS.has(previous);
  if (isOperand && file.lexed.tokens.get(token.index - 1)?.branch === token.branch) return null;
  const { outline, position } = variant ?? file.variants.first(token);
  const declared = outline.view.at(position) === token ? declaredAround(outline, position) : null;
  const declarator = declared && declaratorAt(declared.declaration, position);
  return declared && declarator && introduces(outline.view, declarator, position)
    ? { file, token, declared, declarator }
    : null;
}

/** The declarations of a name in one file, those inside functions included. */
export function declarationsIn(file: ParsedFile, name: string): Named[] {
  return file.lexed.occurrences(name).flatMap((token) => namedAt(file, token) ?? []);
}

/** The declarations of a name in namespaces and classes that a file can reach. */
export function declarationsInReach({ project, id }: ParsedFile, name: string): Named[] {
  const all = project.mentioningInReach(id, name).flatMap((file) => declarationsIn(project.consult(file), name));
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
  return file.lexed.occurrences(name).some((token) => {
    const [previous, next] = [tokens.get(token.index - 1), tokens.get(token.index + 1)];
    const keyword = previous?.text === "..." ? tokens.get(token.index - 2) : previous;
    // In `class API Box`, the name is the second word.
    if (INTRODUCES_TYPE.has(keyword?.text ?? "") && (next?.kind !== "word" || next.text === "final"))
      return next?.text !== "(";
    if (!previous || [";", "{", "("].includes(previous.text) || next?.kind === "word") return false;
    const named = namedAt(file, token);
    if (!named) return isClassName(file, token);
    // `HANDLER(ping) {` and `int WRAP(x),` read as declarations of a function in capitals.
    const { declaration, role } = named.declared;
    const isCall = named.declarator.derivations[0] === "function";
    return (
      declaration.type !== null &&
      !declaration.guessedMacros.includes(named.declarator.name?.word ?? -1) &&
      !(isCall && role === "parameter")
    );
  });
}

export function isClassName(file: ParsedFile, token: Token): boolean {
  const { outline, position } = file.variants.first(token);
  const { statement } = outline.locate(position);
  return statement.kind === "simple" && statement.classHead?.name?.word === position;
}
