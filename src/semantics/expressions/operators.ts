import type { Token } from "../../lexer/token.js";
import { View } from "../../lexer/view.js";
import { isKeyword, wordSet } from "../../lexer/words.js";
import type { ParsedFile } from "../parsed-file.js";

export const TRUTH_OPERATORS = ["==", "!=", "<", ">", "<=", ">=", "&&", "||"];
const ASSIGNMENTS = wordSet("= += -= *= /= %= &= |= ^= <<= >>= throw co_yield");
const EFFECTS = new Set([...ASSIGNMENTS, ...wordSet("++ -- { new delete co_await")]);
const UNEVALUATED = wordSet("sizeof alignof decltype noexcept");

/** Whether one of the operators stands outside all brackets. */
export function hasOperator(tokens: readonly Token[], operators: readonly string[]): boolean {
  return new View(tokens).seek({ first: 0, last: tokens.length - 1 }, ...operators) >= 0;
}

/** Whether the operator that is applied last is `!`, `&&`, `||` or a comparison. */
export function isTruthValue(condition: readonly Token[]): boolean {
  if (!isConditionalExpression(condition) || hasOperator(condition, ["?"])) return false;
  if (hasOperator(condition, ["&&", "||"])) return true;
  if (condition[0]?.text === "!" && isUnary(condition.slice(condition.findIndex(({ text }) => text !== "!"))))
    return true;
  const view = new View(condition);
  for (let at = 0; at < view.length; at = view.skipWithAngles(at)) {
    // `>>` is lexed as two of `>`, and `>>=` as `>` and `>=`.
    const isShift = view.text(at).startsWith(">") && [at - 1, at + 1].some((other) => view.text(other).startsWith(">"));
    if (TRUTH_OPERATORS.includes(view.text(at)) && !isShift && view.skipWithAngles(at) === at + 1) return true;
  }
  return false;
}

/** Whether no comma, assignment or other operator of that low precedence stands outside all brackets. */
export function isConditionalExpression(tokens: readonly Token[]): boolean {
  return !hasOperator(tokens, [",", ...ASSIGNMENTS]);
}

/** Whether a cast binds to the whole of an operand with no brackets around it. */
export function isUnary(tokens: readonly Token[]): boolean {
  const view = new View(tokens);
  for (let at = ["*", "&", "!"].includes(view.text(0)) ? 1 : 0; at < view.length; at = view.skip(at)) {
    if (view.at(at).kind === "punctuator" && !["(", "[", ".", "->", "::"].includes(view.text(at))) return false;
  }
  return true;
}

/** Whether a bracket may open a call. It may be a cast as well. */
export function mayHoldCall(operand: readonly Token[]): boolean {
  return operand.some(({ text }, i) => text === "(" && i > 0 && operand[i - 1]?.text !== "(");
}

export function mayNestCalls(operand: readonly Token[]): boolean {
  const isCallee = (token: Token | undefined): boolean =>
    token?.kind === "word" ? !isKeyword(token.text) : token?.text === ">";
  return operand.filter(({ text }, i) => text === "{" || (text === "(" && isCallee(operand[i - 1]))).length > 1;
}

/** Whether an expression assigns, allocates or calls, or uses a macro that may. Overloaded operators are not seen. */
export function mayHaveEffects(tokens: readonly Token[], file: ParsedFile): boolean {
  const view = new View(tokens);
  for (let at = 0; at < view.length; at = UNEVALUATED.has(view.text(at)) ? view.skipCall(at) : at + 1) {
    const token = view.at(at);
    const isCallee = token.kind === "word" ? !isKeyword(token.text) : [")", "]", ">"].includes(token.text);
    // `>>=` is lexed as `>` and `>=`.
    const isShiftAssignment = token.text === ">" && view.text(at + 1) === ">=" && view.at(at + 1).start === token.end;
    if (EFFECTS.has(token.text) || isShiftAssignment || (isCallee && view.text(at + 1) === "(")) return true;
    const macro = token.kind === "word" ? file.macroAt(token) : null;
    if (macro?.definitions.some(({ body }) => !body.every(isConstantToken))) return true;
  }
  return false;
}

function isConstantToken({ kind, text }: Token): boolean {
  return kind === "word" ? isKeyword(text) && !EFFECTS.has(text) : !EFFECTS.has(text);
}
