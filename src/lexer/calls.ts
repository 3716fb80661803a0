import { CLOSE_BRACKET, COMMA, OPEN_BRACKET } from "../../kernel/codes.js";
import { tokenListOf, type TokenList } from "./token-list.js";
import type { Token } from "./token.js";
import { STATEMENT_WORDS, TYPE_WORDS } from "./words.js";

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

/** The brackets after a name that has a type before it and a parameter after it, as in `void trace(const char *text)`. */
export function parametersAfter(tokens: TokenList, index: number): Call | null {
  const previous = tokens.text(index - 1);
  const endsType = tokens.kind(index - 1) === "word" ? !STATEMENT_WORDS.has(previous) : /^[*&>]$/.test(previous);
  const call = endsType ? callAt(tokens, index + 1) : null;
  const [type, next] = call?.values[0] ?? [];
  if (type?.kind !== "word" || STATEMENT_WORDS.has(type.text)) return null;
  if (!next) return TYPE_WORDS.has(type.text) ? call : null;
  const isDeclarator = next.kind === "word" || next.text === "*" || next.text === "&";
  return isDeclarator || (TYPE_WORDS.has(previous) && ["::", "<", "("].includes(next.text)) ? call : null;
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

/** Whether `void` stands before a name, with only words between them, as in `void WINAPI flush()`. */
export function followsVoid(tokens: TokenList, index: number): boolean {
  let at = index - 1;
  while (tokens.kind(at) === "word" && tokens.text(at) !== "void") at--;
  return tokens.text(at) === "void";
}
