/** A splice, a comment or a directive beside a word hides what really stands there, so it may be anything. */
const HIDDEN_BEFORE = /(?:\\|\*\/|(?:\/\/|#)[^\r\n]{0,200}[\r\n])\s*/;
const HIDDEN_AFTER = /\s*[\\/#]/;

/**
 * A pattern for a word in raw text, to rule a file out before it is lexed. It starts with the word itself, which is quick
 * to search for, and looks at what stands before the word only there.
 */
export function wordPattern(
  word: string,
  { before = /[^\w$]/, after = /(?![\w$])/ }: { before?: RegExp; after?: RegExp },
): RegExp {
  const text = word.replace(/[^\w]/g, "\\$&");
  return new RegExp(
    `${text}(?![\\w$])(?=${after.source}|${HIDDEN_AFTER.source})(?<=(?:${before.source}|${HIDDEN_BEFORE.source})(?<![\\w$])${text})`,
  );
}

const END_OF_TYPE = /[\w$]\s+|[>*&\]/]\s*|void\s*\(\s*/;
/** An attribute, a macro or a `decltype` ends in a bracket. So does the `if (…)` before a call, which is left out. */
const END_OF_BRACKETS = /\b(?!(?:if|while|for)\b)[\w$]+\s*\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)\s*/;
const QUALIFIERS = /(?:[\w$]+(?:<[^;{}]{0,200}>)?\s*::\s*)*/;

/** What stands before a function's name where it is declared: the end of its result type, and any qualifiers. */
export const BEFORE_DECLARED_NAME = new RegExp(
  `(?:${END_OF_TYPE.source}|${END_OF_BRACKETS.source})${QUALIFIERS.source}`,
);

export const BEFORE_BRACKET = /\s*\(/;
