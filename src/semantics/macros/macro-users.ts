import { LIMITS } from "../../files/limits.js";
import { isCOnly, isCxxOnly } from "../../lexer/language-conditions.js";
import { areExclusive, spell, type Token } from "../../lexer/token.js";
import { type Definition, isDefault, type Origin } from "../../preprocessor/definition.js";
import type { ParsedFile } from "../parsed-file.js";
import type { Project } from "../project.js";
import { languagesAt } from "../support.js";

/** Why the uses of a macro are not all known, as a sentence without its full stop. */
export interface Unknown {
  readonly unknown: string;
}

/** What leads to one definition of a macro. */
export interface MacroUsers {
  readonly definition: Definition;
  readonly origin: Extract<Origin, { kind: "file" }>;
  /** The definitions of the other macros that use it, directly or through one another. */
  readonly outer: ReadonlySet<Definition>;
  /** Its name and theirs. */
  readonly names: ReadonlySet<string>;
  /** The files that may hold one of the names. */
  readonly files: readonly number[];
}

export function usersOf(definition: Definition, project: Project): MacroUsers | Unknown {
  const { name, origin } = definition;
  if (origin.kind !== "file") return { unknown: `\`${name}\` is not defined in a file` };
  const tooMany = { unknown: `\`${name}\` has more uses than are followed` };
  const outer = new Set<Definition>();
  const names = new Set([name]);
  const files = new Set<number>();
  for (const inner of names) {
    for (const file of project.index.mentioning(inner)) if (mayMeet(origin.file, file, project)) files.add(file);
    if (names.size > LIMITS.outerMacros || (files.size > LIMITS.filesUsingMacro && project.index.narrows))
      return tooMany;
    for (const user of project.table.definitionsMentioning(new Set([inner]))) {
      const isApart = user.origin.kind === "file" && !mayMeet(origin.file, user.origin.file, project);
      if (isApart || user.name === inner) continue;
      outer.add(user);
      names.add(user.name);
    }
  }
  return { definition, origin, outer, names, files: [...files].sort((a, b) => a - b) };
}

/** Whether a definition may be repeated by another where a word stands. That is allowed only while the two are alike. */
export function isRepeatedAt(definition: Definition, word: Token, file: ParsedFile): boolean {
  const { name, origin, body } = definition;
  return (file.macros.at(word.start, name)?.definitions ?? []).some((other) => {
    if (other === definition || origin.kind !== "file" || other.origin.kind !== "file") return false;
    const areApart =
      areExclusive(origin.directive.branch, other.origin.directive.branch) ||
      (isDefault(definition) && isDefault(other));
    return !areApart && spell(other.body) === spell(body);
  });
}

/** Whether a macro of one file can be in force in another. A header may be forced on any file. */
function mayMeet(one: number, other: number, { includes }: Project): boolean {
  const isClosed = (file: number): boolean => includes.isUnit(file) && includes.includersOf(file).length === 0;
  return !isClosed(one) || includes.reaches(one, other);
}

/** Whether a word that spells a macro's name may be expanded with this definition. */
export function mayHoldAt(definition: Definition, word: Token, file: ParsedFile): boolean {
  const { origin } = definition;
  if (origin.kind !== "file" || !mayMeet(origin.file, file.id, file.project)) return false;
  const { includes } = file.project;
  const { branch } = origin.directive;
  const languages = languagesAt(word, file);
  if (!languages.includes("c++") && isCxxOnly(branch)) return false;
  if (!languages.includes("c") && isCOnly(branch)) return false;
  const macro = file.macros.at(word.start, definition.name);
  if (macro?.source === "option" || macro?.definitions.includes(definition)) return true;
  // Whatever includes a header may have defined the macro first, unless the header always defines it anew.
  const isSettled = macro?.definitions.some((one) => one.origin.kind === "file" && one.origin.branches.length === 0);
  const isIncluded = includes.includersOf(file.id).length > 0;
  return isIncluded && !(isSettled && macro?.source === "reach") && !includes.reaches(file.id, origin.file);
}
