/** A splice, a comment or a directive beside a word hides what really stands there, so it may be anything. */
const HIDDEN_BEFORE = /(?:\\|\*\/|(?:\/\/|#)[^\r\n]{0,200}[\r\n])\s*/;
const HIDDEN_AFTER = /\s*[\\/#]/;

/** What is asked of a regular expression that rules files out. */
export type Pattern = Pick<RegExp, "test">;

/**
 * Makes patterns for words in raw text that stand between `before` and `after`, to rule a file out before it is lexed.
 * The two are compiled once for all words, and tried only where the word is found.
 */
export function wordsBetween({
  before = /[^\w$]/,
  after = /(?:)/,
}: {
  before?: RegExp;
  after?: RegExp;
}): (word: string) => Pattern {
  const opens = new RegExp(`(?<![\\w$])(?<=${before.source}|${HIDDEN_BEFORE.source})`, "y");
  const closes = new RegExp(`(?![\\w$])(?=${after.source}|${HIDDEN_AFTER.source})`, "y");
  return (word) => ({
    test(text) {
      for (let at = text.indexOf(word); at >= 0 && at < text.length; at = text.indexOf(word, at + 1)) {
        opens.lastIndex = at;
        closes.lastIndex = at + word.length;
        if (closes.test(text) && opens.test(text)) return true;
      }
      return false;
    },
  });
}
