import type { Token } from "../../lexer/token.js";
import { type Expansion, placeholder } from "../../preprocessor/expansion.js";

/** `LIKELY(c)`: every definition is `__builtin_expect` around its argument, or only the argument. */
export interface BranchHint {
  readonly isLikely: boolean;
  /** Every definition turns its argument into `bool` first, or tests it as it is. */
  readonly isBoolean: boolean;
  /** The operators that some definition applies to its argument, and that a class or an enum may overload. */
  readonly operators: readonly ("!" | "!=")[];
  /** Some definition has an operator right beside its argument, as `!!x` has, which may then apply to only a part of it. */
  readonly lacksBrackets?: boolean;
}

const TO_BOOL = /^(?:!!\$|\$!=0|bool\$|static_cast<bool>\$|false\|\|\$|\$&&true|\$\?(?:1:0|true:false))$/;
/** GLib's way to the same: `({ int v; if (c) v = 1; else v = 0; v; })`. */
const THROUGH_A_VARIABLE = /(?:__extension__)?\{int(\w+);if\$\1=1;else\1=0;\1;\}/;

export function readBranchHint(expansions: readonly Expansion[]): BranchHint | null {
  const plain = (tokens: readonly Token[]): string =>
    tokens
      .map(({ text }) => (text === placeholder(0) ? "$" : text))
      .join("")
      .replace(/[()]/g, "")
      .replace(THROUGH_A_VARIABLE, () => "$?1:0")
      .replace("false||static_cast", "static_cast");
  const forms = expansions.map(
    ({ tokens }) => /^(?:__builtin_expect(.*),(0|1|true|false)L?|(.*))$/.exec(plain(tokens)) ?? [],
  );
  const values = new Set(forms.flatMap(([, , value]) => (value ? [value === "1" || value === "true"] : [])));
  const operands = forms.map(([, hinted, , unhinted]) => hinted ?? unhinted ?? "");
  if (values.size !== 1 || !operands.every((operand) => operand === "$" || TO_BOOL.test(operand))) return null;
  return {
    isLikely: values.has(true),
    isBoolean: forms.every(([, hinted]) => hinted !== "$"),
    operators: operands.flatMap((operand) => (operand === "!!$" ? "!" : operand === "$!=0" ? "!=" : [])),
    lacksBrackets: expansions.some(({ tokens }) => !bracketsArgument(tokens)),
  };
}

function bracketsArgument(tokens: readonly Token[]): boolean {
  const at = tokens.findIndex(({ text }) => text === placeholder(0));
  return (tokens[at - 1]?.text ?? "(") === "(" && [")", ","].includes(tokens[at + 1]?.text ?? ")");
}
