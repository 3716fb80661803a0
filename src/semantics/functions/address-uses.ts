import { wordsBetween } from "../../files/word-pattern.js";
import { Cache } from "../../model/cache.js";
import { tokenListOf } from "../../lexer/token-list.js";
import type { Token } from "../../lexer/token.js";
import { declaresFunction } from "../../parser/declared.js";
import { makersOf, wordsMaking } from "../macros/made-names.js";
import { nearestDeclarations } from "../names/local-declarations.js";
import type { ParsedFile } from "../parsed-file.js";
import type { Project } from "../project.js";
import { namesAround } from "../../parser/outline.js";
import type { Occurrence } from "./first-declaration.js";
import { isDeclaredName, type Named, namedAt } from "../names/symbols.js";

/** A name at the end of a line may end a macro's body. */
const asValue = wordsBetween({ after: /[ \t]*(?:[\r\n]|$)|\s*[^\s(<.]/ });

const addressTakers = new Cache<string, number[]>();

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
  // A member's address is written with its class, or inside that class.
  const scope = first.declared.role === "member" ? namesAround(first.declared.located.scope).at(-1) : undefined;
  const pattern = asValue(name);
  const seesDeclaration = (id: number): boolean =>
    declarations.some(({ file }) => project.includes.canMeet(file.id, id));
  const users = addressTakers
    .get(project, `${scope} ${name}`, () =>
      project.index
        .mentioning(name)
        .filter((id) => (!scope || project.index.mentions(id, scope)) && project.files.mayMatch(id, pattern)),
    )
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
      return isPasted && takesAddress(position, outline.view) && !namedAt(file, { outline, position });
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

function takesAddress(index: number, tokens: { text(index: number): string }): boolean {
  return (
    index > 0 &&
    !["(", "<", "::", "."].includes(tokens.text(index + 1)) &&
    ![".", "->", "using"].includes(tokens.text(index - 1))
  );
}
