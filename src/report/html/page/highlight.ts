import type { Mark } from "../page-data.js";
import { type Child, element } from "./dom.js";

const KEYWORDS = `alignas auto bool break case catch char class const constexpr continue decltype default delete do double
  else enum explicit extern false float for friend goto if inline int long mutable namespace new noexcept nullptr operator
  override private protected public return short signed sizeof static static_cast struct switch template this throw true
  try typedef typename union unsigned using virtual void volatile while`;

/** Only for colour. Each line is read alone, so one that starts with `* ` is taken to be inside a comment. */
const TOKENS = {
  comment: /\/\/.*|\/\*.*?(?:\*\/|$)|^\s*\*(?:\/|\s.*|$)/,
  literal: /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'|\b\d[\w.']*/,
  keyword: new RegExp(`^\\s*#\\s*\\w+|\\b(?:${KEYWORDS.split(/\s+/).join("|")})\\b`),
};
const KINDS = Object.keys(TOKENS);
const TOKEN = new RegExp(
  Object.values(TOKENS)
    .map(({ source }) => `(${source})`)
    .join("|"),
  "g",
);

interface Token {
  readonly start: number;
  readonly end: number;
  readonly kind: string;
}

/** A line of code in colour, with each of its marks in an element of this tag. */
export function highlighted(text: string, marks: readonly Mark[], tag: "del" | "ins" | "mark"): Child[] {
  const tokens = [...text.matchAll(TOKEN)].map(({ 0: token, index: start, ...groups }) => ({
    start,
    end: start + token.length,
    kind: KINDS.find((_, index) => groups[index + 1] !== undefined) ?? "",
  }));
  const parts: Child[] = [];
  let offset = 0;
  for (const [start, end] of marks) {
    // A mark is in the plain colour, which stands out best against its background.
    parts.push(...coloured(text, tokens, offset, start), element(tag, {}, text.slice(start, end)));
    offset = end;
  }
  return [...parts, ...coloured(text, tokens, offset, text.length)];
}

function coloured(text: string, tokens: readonly Token[], from: number, to: number): Child[] {
  const parts: Child[] = [];
  let offset = from;
  for (const token of tokens) {
    const [start, end] = [Math.max(token.start, from), Math.min(token.end, to)];
    if (start >= end) continue;
    parts.push(text.slice(offset, start), element("span", { class: token.kind }, text.slice(start, end)));
    offset = end;
  }
  return [...parts, text.slice(offset, to)];
}
