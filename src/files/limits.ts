/** Each is far above what real code has. Past one, only that file or site is refused. */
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
} as const;
