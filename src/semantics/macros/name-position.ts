import type { TokenList } from "../../lexer/token-list.js";
import { CLASS_KEYS, isKeyword, TYPE_WORDS } from "../../lexer/words.js";

const AFTER_NAME = [")", ",", ";", "[", "=", ":"];
const BEFORE_TYPE = ["(", ";", "const", "volatile"];

/**
 * Whether a word is the only one that could be its declaration's name, as in `char *__unused`. On BSD that word is an
 * attribute macro, and on Linux a common name for a parameter or for padding.
 */
export function standsAsName(tokens: TokenList, index: number): boolean {
  const [before, previous, next] = [tokens.text(index - 2), tokens.text(index - 1), tokens.text(index + 1)];
  if (!AFTER_NAME.includes(next)) return false;
  if (previous === "," && next === ":") return true;
  if (previous === "*" || previous === "&" || TYPE_WORDS.has(previous)) return true;
  if (tokens.kind(index - 1) !== "word" || isKeyword(previous)) return false;
  // The word before is a type, unless it is an enumerator or a further declarator.
  if (before === "{") return next === ";" || next === "[";
  return before === "," ? isInRoundBrackets(tokens, index) : BEFORE_TYPE.includes(before) || CLASS_KEYS.has(before);
}

function isInRoundBrackets(tokens: TokenList, index: number): boolean {
  for (let at = index, depth = 0; at >= 0 && ![";", "{", "}"].includes(tokens.text(at)); at--) {
    depth += Number(tokens.text(at) === ")") - Number(tokens.text(at) === "(");
    if (depth < 0) return true;
  }
  return false;
}
