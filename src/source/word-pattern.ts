/**
 * A pattern for a word in raw text, to rule a file out before it is lexed. It starts with the word itself, which is quick
 * to search for, and looks at what stands before the word only there.
 */
export function wordPattern(word: string, { before = /[^\w$]/, after = /(?![\w$])/ }: { before?: RegExp; after?: RegExp }): RegExp {
  const text = word.replace(/[^\w]/g, "\\$&");
  return new RegExp(`${text}(?![\\w$])(?=${after.source})(?<=(?:${before.source})(?<![\\w$])${text})`);
}

/** What stands before a function's name where it is declared: the end of its result type, and any qualifiers. */
export const BEFORE_DECLARED_NAME = /(?:[\w$]\s+|[>*&\]/]\s*)(?:[\w$]+(?:<[^;{}]{0,200}>)?\s*::\s*)*/;

export const BEFORE_BRACKET = /\s*[(/]/;
