import { tokenListOf } from "../../lexer/token-list.js";
import type { Token } from "../../lexer/token.js";
import { Cache } from "../../model/cache.js";
import { namesAround } from "../../parser/outline.js";
import type { Variant } from "../../parser/variants.js";
import { sourcesOf, wordsMaking } from "../macros/made-names.js";
import { isDeclaredName, type Named, namedAt } from "../names/symbols.js";
import type { ParsedFile } from "../parsed-file.js";
import type { Occurrence } from "./first-declaration.js";
import { isDeducedByCall } from "./function-arguments.js";
import { asValue, isDeduced, isLocal, isValue, type Texts, usesAt } from "./function-values.js";

const addressTakers = new Cache<string, boolean>();

/**
 * A use of a function's address that may rely on a GNU attribute being part of its type; null when there is none.
 * @param seesType Whether a file may see a pointer or a type that has the attribute.
 */
export function typedAddressUse(
  declarations: readonly Named[],
  seesType: (file: number) => boolean,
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
    .filter((id) => addressTakers.get(project, `${id} ${name}`, () => project.files.mayMatch(id, pattern)))
    .filter(seesDeclaration)
    .filter((id) => !scope || project.index.mentions(id, scope) || seesType(id));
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
    const mayNeedType = (token: Token): boolean => usesAt(token, file)?.some((use) => needsType(use, file)) ?? true;
    const use = taken && seesType(file.id) ? taken : written.find(mayNeedType);
    if (use) return { file, token: use };
    isValueInMacro ||= inMacros.length > 0;
  }
  const { macros, joins, files } = sourcesOf(project, name, project.table.mayBeMacro(name) ? "anywhere" : "not called");
  for (const id of joins.length > 0 || macros.size > 0 ? files.filter(seesDeclaration) : []) {
    const isTyped = seesType(id);
    if (!isTyped && !isValueInMacro) continue;
    const file = project.consult(id);
    const matters = (place: Variant): boolean => isTyped || needsType(place, file);
    const token = wordsMaking(project, { macros, joins }, file.lexed).find((word) =>
      addressesMade(name, word, file).some(matters),
    );
    if (token) return { file, token };
  }
  return null;
}

function needsType(place: Variant, file: ParsedFile): boolean {
  return isDeduced(place) || isDeducedByCall(place, file);
}

/** Where the macros around a word make the function's name as a value. */
function addressesMade(name: string, word: Token, file: ParsedFile): Variant[] {
  return file.variants.codeAround(word).flatMap((outline) => {
    const { view } = outline;
    const made = view.positionsOf(name).filter((position) => view.at(position).origin && isValue(position, view, true));
    return made.map((position) => ({ outline, position })).filter((place) => !namedAt(file, place));
  });
}
