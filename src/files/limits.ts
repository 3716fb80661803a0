/** Past one, only that file or site is refused. */
export const LIMITS = {
  fileBytes: 32 * 1024 * 1024,
  /** Tokens in one file. A 9 MB amalgamation has about 1.2 million. */
  tokens: 4_000_000,
  /** Brackets, unbraced statements or `#if`s inside one another. */
  nesting: 256,
  /** Tokens that one macro use may produce, in all of its expansions together. */
  expansionTokens: 20_000,
  /** Combinations of definitions through which one macro use is expanded. */
  expansions: 256,
  /** Choices of macro definitions with which one declaration or function is expanded. */
  macroVariants: 64,
  /** Combinations of `#if` branches in which one declaration or function is read. */
  views: 256,
  /** Tokens in all the variants of one declaration or function together. */
  variantTokens: 3_000_000,
  /** Uses of one macro at which a site in its body is checked. */
  macroUses: 500,
  /** Files in which those uses lie. */
  filesUsingMacro: 50,
  /** Other macros through which they are followed. */
  outerMacros: 32,
  /** Bytes of such files that are read for the macros of one file. One macro gets a sixteenth at most. */
  textForMacroBodies: 64 * 1024 * 1024,
} as const;
