import { type AttributeKind, wordsFor } from "../attribute-kinds.js";

/** What a rule looks for. A macro is `any-attribute` when its arguments say which attribute it is, as in `ATTRIBUTE(noreturn)`. */
export type Subject = AttributeKind | "marker" | "void-cast" | "branch-hint" | "comment" | "any-attribute";

/** The names of the macros and functions that may be sites, each with what it may be. */
export type Vocabulary = ReadonlyMap<string, readonly Subject[]>;

/** The words that spell a subject without the help of a macro. */
export function wordsOf(subject: Subject): string[] {
  if (subject === "marker" || subject === "void-cast" || subject === "comment" || subject === "any-attribute")
    return [];
  return subject === "branch-hint" ? ["__builtin_expect"] : wordsFor(subject);
}
