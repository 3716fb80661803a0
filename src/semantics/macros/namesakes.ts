// A macro that a file does not include may share its name with something that the file declares, or sees declared.
import { parametersAfter } from "../../lexer/calls.js";
import type { Token } from "../../lexer/token.js";
import { looksLikeMacro, TYPE_OPERATORS, wordSet } from "../../lexer/words.js";
import { Cache } from "../../model/cache.js";
import type { Definition } from "../../preprocessor/definition.js";
import type { Macro } from "../../preprocessor/macro-scope.js";
import { isTypeDeclaredAt, placesAround } from "../names/symbols.js";
import type { ParsedFile } from "../parsed-file.js";
import type { Project } from "../project.js";

const AFTER_NAME_OF_TYPE = wordSet("; , [ ) { = : final __attribute__");

const typesInReach = new Cache<string, boolean>();
const typesInFile = new Cache<string, boolean>();

/** Whether a word may be such a name, so that the code must also be read without the macro. */
export function mayBeNamesake(word: Token, { name, source, definitions }: Macro, file: ParsedFile): boolean {
  // Any other name is read both ways as it is.
  if (source !== "project" || !looksLikeMacro(name)) return false;
  // As in `void CHECK(int code)`.
  if (!word.origin && parametersAfter(file.lexed.tokens, word.index)) return true;
  const { project, id } = file;
  const isIn = (other: number): boolean =>
    typesInFile.get(project, `${other} ${name}`, () => spellsOutType(name, other, project));
  return typesInReach.get(
    file,
    name,
    () => definitions.some(mayBeType) && project.mentioningInReach(id, name).some(isIn),
  );
}

/** Any other macro does not parse where a type stands, which keeps the site. */
function mayBeType({ parameters, body: [first, second] }: Definition): boolean {
  return !parameters && first?.kind === "word" && (second?.text !== "(" || TYPE_OPERATORS.has(first.text));
}

function spellsOutType(name: string, id: number, project: Project): boolean {
  const file = project.consult(id).seeking(name);
  const { tokens } = file.lexed;
  // To parse a macro's arguments can take seconds, as in Boost.Preprocessor.
  const candidates = file.lexed
    .occurrences(name)
    .filter(
      ({ index }) => !["(", ","].includes(tokens.text(index - 1)) && AFTER_NAME_OF_TYPE.has(tokens.text(index + 1)),
    );
  return placesAround(candidates, name, "outside functions", file).some((place) => isTypeDeclaredAt(place, file));
}
