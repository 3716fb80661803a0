// A macro that only some configurations define may be a function or a type in the others.
import { followsVoid } from "../lexer/calls.js";
import { all, any, type Condition, conditionOf, satisfy, whenAllTaken } from "../lexer/conditions.js";
import { branchesOf, type Definition } from "./definition.js";
import type { MacroTable } from "./macro-table.js";

export function whenDefined(definitions: readonly Definition[]): Condition {
  return any(...definitions.map(branchesOf).map(whenAllTaken));
}

/**
 * Whether the file of a definition has the macro's name in code that is compiled only without the macro. Of the functions,
 * only a `void` one counts: any other has a value, as the macro may have.
 */
export function isAlsoAName(name: string, definitions: readonly Definition[], { files, index }: MacroTable): boolean {
  if (definitions.some((definition) => branchesOf(definition).length === 0)) return false;
  return definitions.some(({ origin, parameters }) => {
    if (origin.kind !== "file") return false;
    if (!(parameters ? index.declaringVoid(name).includes(origin.file) : index.mayUse(origin.file, name))) return false;
    const lexed = files.consult(origin.file);
    return lexed
      .occurrences(name)
      .filter(({ index: at, branch }) => branch !== null && (!parameters || followsVoid(lexed.tokens, at)))
      .some(({ branch }) => !satisfy(all(conditionOf(branch), whenDefined(definitions))));
  });
}
