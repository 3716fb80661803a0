import type { Token } from "../lexer/token.js";

/** What a macro is to the code around it. It is all that reading the code needs to know of macros. */
export interface MacroRole {
  readonly kind:
    /** Attributes, specifiers or nothing: the declaration reads the same without it. */
    | "decoration"
    /** Complete by itself, like `Q_OBJECT`, `BEGIN_NAMESPACE` or a marker. */
    | "statement"
    | "other";
  readonly takesArguments: boolean;
}

/** Null for a word that is no known macro at that place. */
export type MacroRoles = (word: Token) => MacroRole | null;
