import type { Token } from "./token.js";
import type { TokenRange, View } from "./view.js";

/** `gnu` is `__attribute__((…))`, `standard` is `[[…]]` with or without a vendor's namespace. */
export type AttributeSyntax = "gnu" | "declspec" | "standard" | "keyword";

export interface Attribute extends TokenRange {
  readonly syntax: AttributeSyntax;
  /** `gnu` in `[[gnu::unused]]`; else empty. */
  readonly vendor: string;
  /** Without the underscores of `__name__`. */
  readonly name: string;
  /** Null when it has no brackets. */
  readonly arguments: readonly (readonly Token[])[] | null;
}

export interface AttributeSpecifier extends TokenRange {
  readonly syntax: AttributeSyntax;
  readonly attributes: readonly Attribute[];
}

/** Attributes that are spelled as a word of their own. */
export const ATTRIBUTE_KEYWORDS: ReadonlyMap<string, string> = new Map([
  ["_Noreturn", "noreturn"],
  ["__forceinline", "forceinline"],
  ["alignas", "alignas"],
  ["_Alignas", "alignas"],
]);

export const ATTRIBUTE_INTRODUCERS: ReadonlyMap<string, AttributeSyntax> = new Map([
  ["__attribute__", "gnu"],
  ["__attribute", "gnu"],
  ["__declspec", "declspec"],
  ["_declspec", "declspec"],
]);

/** The position after the attribute specifier at `at`, or `at` itself when none starts there. */
export function skipAttribute(view: View, at: number): number {
  const text = view.text(at);
  if (text === "[") return view.text(at + 1) === "[" && view.skip(at + 1) === view.partner(at) ? view.skip(at) : at;
  if (ATTRIBUTE_KEYWORDS.has(text)) return ATTRIBUTE_KEYWORDS.get(text) === "alignas" ? view.skipCall(at) : at + 1;
  return ATTRIBUTE_INTRODUCERS.has(text) && view.text(at + 1) === "(" ? view.skip(at + 1) : at;
}

export function readAttributeSpecifier(view: View, first: number): AttributeSpecifier | null {
  const last = skipAttribute(view, first) - 1;
  if (last < first || !view.isBalanced({ first, last })) return null;
  const keyword = ATTRIBUTE_KEYWORDS.get(view.text(first));
  if (keyword) {
    const attribute = readAttribute(view, { first, last }, "keyword", "");
    return attribute && { first, last, syntax: "keyword", attributes: [{ ...attribute, name: keyword }] };
  }
  const syntax = ATTRIBUTE_INTRODUCERS.get(view.text(first)) ?? "standard";
  if (syntax === "gnu" && (view.text(first + 2) !== "(" || view.skip(first + 2) !== last)) return null;
  let list = view.inside(first + (syntax === "gnu" ? 2 : 1));
  let vendor = "";
  if (syntax === "standard" && view.text(list.first) === "using") {
    vendor = plainName(view.text(list.first + 1));
    list = { ...list, first: list.first + 3 };
  }
  const items = syntax === "declspec" ? splitAtWords(view, list) : view.split(list, ",");
  const attributes = items.filter((item) => item.first <= item.last).map((i) => readAttribute(view, i, syntax, vendor));
  return attributes.every((attribute) => attribute !== null) ? { first, last, syntax, attributes } : null;
}

/** The items of `__declspec` stand apart by spaces; a comma is allowed too. */
function splitAtWords(view: View, { first, last }: TokenRange): TokenRange[] {
  const items: TokenRange[] = [];
  for (let at = first; at <= last; at = view.skipCall(at)) {
    if (view.text(at) !== ",") items.push({ first: at, last: view.skipCall(at) - 1 });
  }
  return items;
}

function readAttribute(view: View, item: TokenRange, syntax: AttributeSyntax, using: string): Attribute | null {
  const isScoped = view.text(item.first + 1) === "::";
  const name = item.first + (isScoped ? 2 : 0);
  if (!view.isWord(name) || view.skipCall(name) !== item.last + 1) return null;
  return {
    first: item.first,
    last: item.last,
    syntax,
    vendor: isScoped ? plainName(view.text(item.first)) : using,
    name: plainName(view.text(name)),
    arguments: name === item.last ? null : view.split(view.inside(name + 1), ",").map((run) => view.slice(run)),
  };
}

function plainName(word: string): string {
  return word === "_Clang" ? "clang" : word.replace(/^__(.+)__$/, "$1");
}
