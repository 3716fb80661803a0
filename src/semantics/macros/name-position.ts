import { ATTRIBUTE_INTRODUCERS } from "../../lexer/attributes.js";
import { parametersAfter } from "../../lexer/calls.js";
import type { TokenList } from "../../lexer/token-list.js";
import type { Token } from "../../lexer/token.js";
import { CLASS_KEYS, isInCapitals, isKeyword, looksLikeMacro, TYPE_WORDS, wordSet } from "../../lexer/words.js";
import type { Definition } from "../../preprocessor/definition.js";
import type { Macro } from "../../preprocessor/macro-scope.js";

const AFTER_NAME = [")", ",", ";", "[", "=", ":"];
const BEFORE_TYPE = ["(", ";", "const", "volatile"];
const ONLY_IN_EXPRESSIONS = wordSet("-> . ? + - / == != <= >= ||");

/** Whether a word is an ordinary name, because the code would not compile with the macro of that name. */
export function isOnlyAName(word: Token, { source, definitions }: Macro, tokens: TokenList): boolean {
  const { text, index } = word;
  // Windows puts these before a parameter's type.
  if (source === "built-in" && (text === "IN" || text === "OUT"))
    return tokens.kind(index + 1) !== "word" && tokens.text(index + 1) !== "::";
  if ((source === "project" || source === "built-in") && /^_*unused_*$/.test(text))
    return standsAsName(tokens, index) || isAttributeName(word, tokens);
  return (
    namesDefinedFunction(tokens, index) &&
    !looksLikeMacro(text) &&
    definitions.every((one) => isStub(one) || isCode(one))
  );
}

/** In `__attribute__((noreturn))` the word is the attribute's own name, even where it is a macro too. */
export function isAttributeName({ index }: Token, tokens: TokenList): boolean {
  const before = tokens.slice(Math.max(0, index - 3), index).map(({ text }) => text);
  return ATTRIBUTE_INTRODUCERS.has(before.findLast((text) => text !== "(") ?? "") && before.at(-1) === "(";
}

/** Like `#define trace(x) ((void)0)`, which stands in for a function in the builds that lack it. */
function isStub({ parameters, body }: Definition): boolean {
  if (!parameters) return body.length === 1 && ["NULL", "0"].includes(body[0]?.text ?? "");
  const isConstant = ({ text }: Token, at: number): boolean =>
    isInCapitals(text) && !parameters.includes(text) && text !== "__VA_ARGS__" && body[at + 1]?.text !== "(";
  return (
    body.every((token, at) => token.kind !== "word" || isKeyword(token.text) || isConstant(token, at)) ||
    body.some(({ text }, at) => parameters.includes(text) && isCastToVoid(body, at))
  );
}

/** Whether a body starts as only a statement or an expression can, such as `do {`, `((n) == 0` or `table->get`. */
function isCode({ body }: Definition): boolean {
  const [first, second] = body.filter(({ text }) => text !== "(" && text !== ")");
  // The braces after the use may be those of a lambda that the body starts.
  if (!first || body.some(({ text }) => text === "[")) return false;
  if (first.text === "do" || (first.text === "{" && body[0]?.text === "(")) return true;
  return first.kind === "word" && !isKeyword(first.text) && ONLY_IN_EXPRESSIONS.has(second?.text ?? "");
}

/** The declaration of a parameter cannot stand there. */
function isCastToVoid(body: readonly Token[], at: number): boolean {
  const before = body.slice(0, at).map(({ text }) => text);
  return /(?:^|[(,;{] )\( void \)(?: \()?$/.test(before.join(" "));
}

/** As in `void trace(const char *text) {`. */
function namesDefinedFunction(tokens: TokenList, index: number): boolean {
  const call = parametersAfter(tokens, index);
  return call !== null && tokens.text(call.close.index + 1) === "{";
}

/**
 * Whether a word is the only one that could be its declaration's name, as in `char *__unused`. On BSD that word is an
 * attribute macro, and on Linux a common name for a parameter or for padding.
 */
function standsAsName(tokens: TokenList, index: number): boolean {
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
