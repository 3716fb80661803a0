// It only saves parsing: which words of a file can be in one declaration.
import type { TokenList } from "../../lexer/token-list.js";
import { liesIn } from "../../lexer/token.js";
import { CLASS_KEYS, isKeyword, looksLikeMacro } from "../../lexer/words.js";

/** Further than this, the parser decides. */
const LONGEST_DECLARATION = 1000;

/**
 * Whether one of some words may stand in one declaration with a token. The braces of a class, an enum or an initialiser
 * lie inside a declaration, and a function's body ends one.
 */
export function sharesDeclaration(tokens: TokenList, index: number, words: ReadonlySet<string>): boolean {
  const { branch = null } = tokens.get(index) ?? {};
  return [-1, 1].some((step) => {
    const [enters, leaves] = step < 0 ? ["}", "{"] : ["{", "}"];
    for (let at = index, depth = 0, text; (text = tokens.text(at)) !== ""; at += step) {
      if (Math.abs(at - index) > LONGEST_DECLARATION) return true;
      // The partner of a brace in a branch of an #if may be in several branches, or in none.
      if ((text === enters || text === leaves) && !liesIn(branch, tokens.get(at)?.branch ?? null)) return true;
      if (text === enters) depth++;
      else if (text === leaves && --depth < 0) return false;
      else if (depth === 0 && words.has(text)) return true;
      // A semicolon in a branch of an #if may end only one form of the declaration.
      else if (depth === 0 && text === ";" && liesIn(branch, tokens.get(at)?.branch ?? null)) return false;
      if (text === "{" && depth === Number(step > 0) && opensFunction(tokens, at)) return false;
    }
    return false;
  });
}

/** As in `f(int x) {`, and not in `struct __attribute__((packed)) {` or `struct ALIGNED(8) {`. */
function opensFunction(tokens: TokenList, brace: number): boolean {
  if (tokens.text(brace - 1) !== ")") return false;
  let at = brace - 1;
  for (let depth = 1; at > 0 && depth > 0; at--)
    depth += Number(tokens.text(at - 1) === ")") - Number(tokens.text(at - 1) === "(");
  const name = tokens.text(at - 1);
  return (
    tokens.kind(at - 1) === "word" && !isKeyword(name) && !looksLikeMacro(name) && !CLASS_KEYS.has(tokens.text(at - 2))
  );
}
