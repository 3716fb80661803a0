// Whether a file may get a macro that none of its #includes leads to: from an includer, or from a header that is missing.
import type { Token } from "../../lexer/token.js";
import { isKeyword, looksLikeMacro } from "../../lexer/words.js";
import { Cache } from "../../model/cache.js";
import type { Definition } from "../../preprocessor/definition.js";
import { definitionsLeftBy } from "../../preprocessor/live-definitions.js";
import type { Macro } from "../../preprocessor/macro-scope.js";
import type { ParsedFile } from "../parsed-file.js";
import { isFilledIn } from "./filled-in.js";
import { mayFollowType } from "./made-names.js";

const applying = new Cache<Macro, boolean>();
const leftDefinitions = new Cache<Definition, boolean>();

/** Whether a macro is to be expanded in a file. */
export function mayApply(macro: Macro, file: ParsedFile): boolean {
  return applying.get(file, macro, () => {
    const { name, source, definitions } = macro;
    if (definitions.some(isFilledIn)) return false;
    if (source !== "project" || file.project.vocabulary.has(name)) return true;
    if (!definitions.some((one) => mayComeFirst(one, file))) return false;
    if (looksLikeMacro(name)) return true;
    // A header that this file does not include may define `count`, and this file may have a variable or a function of that name.
    return !seesEveryHeader(file) && definitions.some(({ parameters }) => parameters) && !mayDeclare(name, file);
  });
}

/** The definitions of a word that are not expanded, although the compiler may have them. */
export function passedOverDefinitions(word: string, offset: number, file: ParsedFile): Definition[] {
  const { includes, table } = file.project;
  const macro = table.isNumeric(word) ? null : file.macros.at(offset, word);
  const isPassedOver = macro ? macro.source === "project" && !mayApply(macro, file) : isKeyword(word);
  return (isPassedOver ? table.inProject(word) : []).filter((one) => {
    const isReached = one.origin.kind === "file" && includes.reaches(file.id, one.origin.file);
    return isReached || (!seesEveryHeader(file) && mayComeFirst(one, file));
  });
}

function seesEveryHeader({ project: { includes }, id }: ParsedFile): boolean {
  return includes.isUnit(id) && !includes.lacksOwnHeader(id);
}

/** A header that defines `N` and undefines it again leaves it only to the files that it includes. */
function mayComeFirst(definition: Definition, { project: { includes, table }, id }: ParsedFile): boolean {
  const { name, origin } = definition;
  if (origin.kind !== "file") return false;
  const isLeft = leftDefinitions.get(
    table,
    definition,
    () => !includes.isUnit(origin.file) && definitionsLeftBy(table, name, origin.file).includes(definition),
  );
  return isLeft || includes.reaches(origin.file, id);
}

function mayDeclare(name: string, { lexed }: ParsedFile): boolean {
  const { tokens } = lexed;
  return lexed.occurrences(name).some(({ index, startsLine }: Token) => {
    const before = tokens.slice(Math.max(0, index - 16), index + 1);
    const endsType = tokens.kind(index - 1) === "word" || tokens.text(index - 1) === ")";
    return endsType && !startsLine && mayFollowType(before, before.length - 1);
  });
}
