import { type AttributeKind, wordsFor } from "./attribute-kinds.js";

/** What a rule looks for. */
export type Subject = AttributeKind | "marker" | "void-cast" | "branch-hint" | "comment";

/** The names of the macros and functions that may be sites, each with what it may be. */
export type Vocabulary = ReadonlyMap<string, readonly Subject[]>;

/** The words that spell a subject without the help of a macro. */
export function wordsOf(subject: Subject): string[] {
  if (subject === "marker" || subject === "void-cast" || subject === "comment") return [];
  return subject === "branch-hint" ? ["__builtin_expect"] : wordsFor(subject);
}
