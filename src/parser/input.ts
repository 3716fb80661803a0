import type { Token } from "../lexer/token.js";
import type { View } from "../lexer/view.js";

/** What the parser is told of a site's macro. That one is not expanded, since all its expansions are known to be alike. */
export interface MacroRole {
  readonly kind:
    /** An attribute, or nothing: the declaration reads the same without it. */
    | "attribute"
    | "expression"
    /** Some definition needs no semicolon after it. */
    | "statement";
  readonly takesArguments: boolean;
}

/** Null for any word but the macro of a site. */
export type MacroRoles = (word: Token) => MacroRole | null;

/** Tokens to parse, and how to take them. */
export interface ParserInput {
  readonly view: View;
  readonly roles: MacroRoles;
  /** They are known to be C, in which `class` and `this` are names. */
  readonly isC: boolean;
}
