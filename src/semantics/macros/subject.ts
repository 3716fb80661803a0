import { type AttributeKind, isAttributeKind, wordsFor } from "../attribute-kinds.js";
import type { Intrinsic } from "./intrinsics.js";

/** What a rule looks for. A macro is `any-attribute` when its arguments say which attribute it is, as in `ATTRIBUTE(noreturn)`. */
export type Subject =
  | AttributeKind
  | Intrinsic
  | "marker"
  | "void-cast"
  | "standard-maybe-unused"
  | "branch-hint"
  | "comment"
  | "any-attribute";

/** The names of the macros and functions that may be sites, each with what it may be. */
export type Vocabulary = ReadonlyMap<string, readonly Subject[]>;

/** The words that spell a subject without the help of a macro. */
export function wordsOf(subject: Subject): string[] {
  return [...functionsOf(subject), ...attributeNamesOf(subject)];
}

/** The built-in functions that spell a subject. */
export function functionsOf(subject: Subject): string[] {
  if (subject === "branch-hint") return ["__builtin_expect"];
  return subject.startsWith("function:") ? [nameIn(subject)] : [];
}

/** The words that spell a subject inside an attribute specifier, or as an attribute keyword. */
export function attributeNamesOf(subject: Subject): string[] {
  if (isAttributeKind(subject)) return wordsFor(subject);
  return subject.startsWith("attribute:") ? [nameIn(subject), `__${nameIn(subject)}__`] : [];
}

function nameIn(subject: Subject): string {
  return subject.slice(subject.indexOf(":") + 1);
}
