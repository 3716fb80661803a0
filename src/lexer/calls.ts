import { CLOSE_BRACKET, COMMA, OPEN_BRACKET } from "../../kernel/codes.js";
import { tokenListOf, type TokenList } from "./token-list.js";
import type { Token } from "./token.js";

/** Round brackets, split as the preprocessor splits a macro's arguments. */
export interface Call {
  readonly open: Token;
  readonly close: Token;
  /** Empty for `()`. */
  readonly values: readonly (readonly Token[])[];
}

const LONGEST_CALL = 100_000;

/** The brackets that open at an index of a file's or a directive's tokens; null when none open there, or never close. */
export function callAt(tokens: TokenList, index: number): Call | null {
  const open = tokens.symbol(index) === OPEN_BRACKET ? tokens.get(index) : undefined;
  const commas: number[] = [];
  let depth = 0;
  for (let at = index; open && at < Math.min(tokens.length, index + LONGEST_CALL); at++) {
    const symbol = tokens.symbol(at);
    if (symbol === OPEN_BRACKET) depth++;
    else if (symbol === COMMA && depth === 1) commas.push(at);
    const close = symbol === CLOSE_BRACKET && --depth === 0 ? tokens.get(at) : undefined;
    if (!close) continue;
    const ends = at > index + 1 ? [...commas, at] : [];
    return { open, close, values: ends.map((end, i) => tokens.slice((commas[i - 1] ?? index) + 1, end)) };
  }
  return null;
}

/** The same brackets with only so many values. The last takes in the rest, as `__VA_ARGS__` does. */
export function withValuesJoined({ open, close, values }: Call, count: number, tokens: TokenList): Call {
  const first = values[count - 1]?.[0]?.index ?? close.index;
  return { open, close, values: [...values.slice(0, count - 1), tokens.slice(first, close.index)] };
}

/** The tokens without the round brackets that surround them all. */
export function unbracketed(tokens: readonly Token[]): readonly Token[] {
  let inner = tokens;
  while (inner.length > 2 && inner[0]?.text === "(" && callAt(tokenListOf(inner), 0)?.close === inner.at(-1))
    inner = inner.slice(1, -1);
  return inner;
}
