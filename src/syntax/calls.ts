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
export function callAt(tokens: readonly Token[], index: number): Call | null {
  const open = tokens[index];
  if (open?.text !== "(") return null;
  const values: Token[][] = [];
  let start = index + 1;
  let depth = 0;
  for (let at = index, token = tokens[at]; token && at < index + LONGEST_CALL; token = tokens[++at]) {
    if (token.kind !== "punctuator") continue;
    if (token.text === "(") depth++;
    const closes = token.text === ")" && --depth === 0;
    if (!closes && (token.text !== "," || depth !== 1)) continue;
    if (at > index + 1 || !closes) values.push(tokens.slice(start, at));
    if (closes) return { open, close: token, values };
    start = at + 1;
  }
  return null;
}

/** The tokens without the round brackets that surround them all. */
export function unbracketed(tokens: readonly Token[]): readonly Token[] {
  let inner = tokens;
  while (inner.length > 2 && callAt(inner, 0)?.close === inner.at(-1)) inner = inner.slice(1, -1);
  return inner;
}
