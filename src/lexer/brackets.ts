import { OPEN_BRACE } from "../../kernel/codes.js";
import { characterTable } from "./characters.js";

const OPENS = characterTable(/[([{]/);
/** For the code of each closing bracket, that of its opener. */
const OPENERS = OPENS.map((_, code) => "([{".charCodeAt(")]}".indexOf(String.fromCharCode(code))));

export interface Brackets {
  /** How far each bracket's partner lies ahead of it. One that is never closed ends where the braces around it do. */
  readonly partners: Int32Array;
  /** The innermost bracket that is open at each position; -1 when there is none. */
  readonly parents: Int32Array;
  /** The positions of the brackets that have no partner, in order. */
  readonly unmatched: readonly number[];
}

export function matchBrackets(symbols: Uint8Array): Brackets {
  const { length } = symbols;
  const partners = new Int32Array(length);
  const parents = new Int32Array(length);
  const unmatched: number[] = [];
  const abandon = (open: number, end: number): number => {
    unmatched.push(open);
    partners[open] = end - open;
    return parents[open] ?? -1;
  };
  let open = -1;
  for (let at = 0; at < length; at++) {
    const symbol = symbols[at] ?? 0;
    const opener = OPENERS[symbol] ?? 0;
    if (opener > 0) {
      while (opener === OPEN_BRACE && open >= 0 && symbols[open] !== OPEN_BRACE) open = abandon(open, at - 1);
      if (open >= 0 && symbols[open] === opener) {
        partners[open] = at - open;
        partners[at] = open - at;
        open = parents[open] ?? -1;
      } else {
        unmatched.push(at);
      }
    }
    parents[at] = open;
    if (OPENS[symbol] === 1) open = at;
  }
  while (open >= 0) open = abandon(open, length);
  return { partners, parents, unmatched: unmatched.sort((a, b) => a - b) };
}
