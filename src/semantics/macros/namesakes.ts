// Where a macro is not in force, its name may be that of a type or a function. One port's header often has a macro for what
// another declares.
import { parametersAfter } from "../../lexer/calls.js";
import type { Token } from "../../lexer/token.js";
import { CLASS_KEYS, TYPE_WORDS, wordSet } from "../../lexer/words.js";
import { Cache } from "../../model/cache.js";
import type { Definition } from "../../preprocessor/definition.js";
import type { Macro } from "../../preprocessor/macro-scope.js";
import { isUnconditional } from "../always-included.js";
import {
  declarationsIn,
  filesNaming,
  isTypeDeclaredAt,
  type Named,
  placesAround,
  SYSTEM_TYPES,
} from "../names/symbols.js";
import type { ParsedFile } from "../parsed-file.js";
import type { Project } from "../project.js";

const AFTER_NAME_OF_TYPE = wordSet("; , [ ) { = : final __attribute__");
const NAME_OF_TYPE = /_t$|^_*[usi](?:8|16|32|64)$/;

const typesInReach = new Cache<Macro, boolean>();
const typesInFile = new Cache<string, boolean>();

/** Whether a macro's name may be that of a function or a type here, so that the code must also be read without the macro. */
export function mayBeNamesake(word: Token, macro: Macro, file: ParsedFile): boolean {
  const { name, source, definitions } = macro;
  if (source === "option") return false;
  // As in `void CHECK(int code)`.
  if (source === "project" && !word.origin && parametersAfter(file.lexed.tokens, word.index)) return true;
  const { project, id } = file;
  const isIn = (other: number): boolean =>
    typesInFile.get(project, `${other} ${name}`, () => spellsOutType(name, other, project));
  return typesInReach.get(
    file,
    macro,
    () => definitions.some(isType) && project.mentioningInReach(id, name).some(isIn),
  );
}

/** The declarations of a macro's name in reach, outside functions, at which it need not be in force. */
export function namesakesOf(name: string, file: ParsedFile): Named[] {
  return filesNaming(file, name).flatMap((id) =>
    declarationsIn(withoutMacro(name, id, file.project), name, "outside functions"),
  );
}

/** A file in which a macro is not expanded where it may be missing: out of its reach, or in a branch of an `#if`. */
export function withoutMacro(name: string, id: number, project: Project): ParsedFile {
  return project.consult(id).seeking(name, (word) => !isUnconditional(project, id, word));
}

/** A macro that is no type does not parse where one stands, which keeps the site. Following each alias would take too long. */
function isType({ parameters, body }: Definition): boolean {
  const [first = ""] = body.map(({ text }) => text).filter((text) => text !== "const" && text !== "volatile");
  return (
    !parameters &&
    (TYPE_WORDS.has(first) || CLASS_KEYS.has(first) || SYSTEM_TYPES.has(first) || NAME_OF_TYPE.test(first))
  );
}

function spellsOutType(name: string, id: number, project: Project): boolean {
  const file = withoutMacro(name, id, project);
  const { tokens } = file.lexed;
  const endsName = (next: string): boolean => AFTER_NAME_OF_TYPE.has(next) || project.table.mayBeMacro(next);
  // To parse a macro's arguments can take seconds, as in Boost.Preprocessor.
  const candidates = file.lexed
    .occurrences(name)
    .filter(({ index }) => !["(", ","].includes(tokens.text(index - 1)) && endsName(tokens.text(index + 1)));
  return placesAround(candidates, name, "outside functions", file).some((place) => isTypeDeclaredAt(place, file));
}
