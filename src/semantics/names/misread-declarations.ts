import { Cache } from "../../model/cache.js";
import type { Variant } from "../../parser/variants.js";
import type { ParsedFile } from "../parsed-file.js";
import type { Project } from "../project.js";
import { typeThatWouldDeclare } from "./bracketed-declarators.js";
import { declaresType, filesNaming, namedAt, placesDeclaring, placesSpelling } from "./symbols.js";

const misread = new Cache<string, boolean>();

/** Whether a word may be a declared name that the parse took for a macro, an argument or a constructor's parameter. */
export function mayBeMisread(place: Variant, file: ParsedFile): boolean {
  const { outline, position } = place;
  const { statement } = outline.locate(position);
  if (statement.kind === "declaration" && statement.declaration.guessedMacros.includes(position)) return true;
  if ((namedAt(file, place)?.declared.role ?? "parameter") !== "parameter") return false;
  const type = typeThatWouldDeclare(position, outline);
  if (!type) return type === "";
  // Most such words are unknown macros, and to search all macros for a type of that name would take seconds.
  return file.project.mentioningInReach(file.id, type).some((id) => declaresType(file, id, type, placesSpelling));
}

/** Whether a file has such a word outside its functions. */
export function mayHaveMisreadDeclaration(project: Project, id: number, name: string): boolean {
  return misread.get(project, `${id} ${name}`, () => {
    const file = project.consult(id);
    return placesDeclaring(file, name, "outside functions").some((place) => mayBeMisread(place, file));
  });
}

export function mayReachMisreadDeclaration(from: ParsedFile, name: string): boolean {
  return filesNaming(from, name).some((id) => mayHaveMisreadDeclaration(from.project, id, name));
}
