// What a name would mean in a function if no local had it.
import type { Located } from "../../parser/outline.js";
import type { ParsedFile } from "../parsed-file.js";
import { membersAround } from "./members.js";
import { declarationsInReach } from "./symbols.js";

/** Whether a class around a statement has a member of this name, or has a base that is not in reach. */
export function mayBeOwnMember(name: string, located: Located, file: ParsedFile): boolean {
  const { declarations, isComplete } = membersAround(name, { file, located });
  return !isComplete || declarations.length > 0;
}

export function isGlobal(name: string, file: ParsedFile): boolean {
  return declarationsInReach(file, name).some(({ declared }) => declared.role === "global");
}
