import type { Change } from "../model/change.js";
import { type Attribute, ATTRIBUTE_INTRODUCERS, readAttributeSpecifier } from "../lexer/attributes.js";
import { callAt } from "../lexer/calls.js";
import type { TokenList } from "../lexer/token-list.js";
import { type Directive, spanOf, spell, type Token } from "../lexer/token.js";
import { View } from "../lexer/view.js";
import { PLACEHOLDERS } from "../preprocessor/expansion.js";
import { isModern, kindOf } from "../semantics/attribute-kinds.js";
import type { AttributeMacro } from "../semantics/macros/decorations.js";
import type { Use } from "../semantics/macros/uses.js";
import type { ParsedFile } from "../semantics/parsed-file.js";
import type { AttributeSite } from "./site.js";

const LONGEST_LIST = 400;

/** The legacy attributes in the specifier that starts at a token: `__attribute__`, `[[`, `_Noreturn` and their kin. */
export function attributeSites(
  file: ParsedFile,
  first: Token,
  tokens: TokenList,
  directive: Directive | null,
): AttributeSite[] {
  const view = specifierView(first, tokens);
  const specifier = readAttributeSpecifier(view, 0);
  if (!specifier) return [];
  const items = specifier.attributes.map((attribute) => view.span(attribute));
  return specifier.attributes.flatMap((attribute, index): AttributeSite[] => {
    const means = kindOf(attribute);
    if (!means || isModern(attribute)) return [];
    const written = { specifier: view.span(specifier), list: items.length > 1 ? { items, index } : null };
    const { start, end } = items.length > 1 ? view.span(attribute) : written.specifier;
    return [
      {
        start,
        end,
        kind: "attribute",
        spelling: spellingOf(attribute, first),
        first,
        last: view.at(specifier.last),
        directive,
        problem: null,
        means,
        attribute,
        values: attribute.arguments?.map((value) => sourceOf(file, value)) ?? [],
        losesArgument: false,
        listLength: items.length,
        wrapped: null,
        removal: [{ kind: "remove-attribute", path: file.path, written }],
        macro: null,
        bundled: [],
      },
    ];
  });
}

/** The tokens of the specifier that starts at a token. */
export function specifierView(first: Token, tokens: TokenList): View {
  const close = ATTRIBUTE_INTRODUCERS.has(first.text) ? callAt(tokens, first.index + 1)?.close : undefined;
  return new View(
    tokens.slice(first.index, first.text === "[" ? endOfList(tokens, first) : (close ?? first).index + 1),
  );
}

function endOfList(tokens: TokenList, open: Token): number {
  let end = open.index;
  for (let depth = 0; end < open.index + LONGEST_LIST && (depth > 0 || end === open.index); end++) {
    depth += Number(tokens.text(end) === "[") - Number(tokens.text(end) === "]");
  }
  return end;
}

export function spellingOf({ syntax, vendor, name }: Attribute, first: Token): string {
  const spellings = {
    gnu: `__attribute__((${name}))`,
    declspec: `__declspec(${name})`,
    standard: `[[${vendor}::${name}]]`,
    keyword: first.text,
  };
  return spellings[syntax];
}

/** As it is written. Comments between the tokens are left to the removal, which saves them. */
function sourceOf({ lexed }: ParsedFile, tokens: readonly Token[]): string {
  const [first, last] = [tokens[0], tokens.at(-1)];
  if (!first || !last) return "";
  return lexed.commentsIn(spanOf(first, last)).length > 0 ? spell(tokens) : lexed.slice(spanOf(first, last));
}

/** The use of a macro that stands for an attribute. */
export function attributeMacroSite(file: ParsedFile, use: Use, directive: Directive | null): AttributeSite | null {
  const macro = use.meaning.attribute;
  if (!macro) return null;
  const given = use.call?.values.map((value) => sourceOf(file, value)) ?? [];
  const unused = new Set(given.flatMap((text, index) => (text === "" || index === macro.wraps ? [] : [index])));
  const others = macro.bundled.map((part) => ({ part, values: valuesOf(file, part, given, unused) }));
  const site = siteOfMacro(file, use, macro, given, unused, directive);
  const bundled = others.map(({ part, values }) => ({
    ...site,
    means: part.kind,
    attribute: part.attribute,
    macro: part,
    values,
    losesArgument: false,
  }));
  return { ...site, bundled };
}

/** @param unused The arguments of the use that no attribute has taken. Those that this one takes are deleted. */
function valuesOf(file: ParsedFile, macro: AttributeMacro, given: readonly string[], unused: Set<number>): string[] {
  const isWritten = ({ origin, start, index }: Token, at: number, [first]: readonly Token[]): boolean =>
    !origin && start >= 0 && index - at === first?.index;
  return (macro.attribute.arguments ?? []).map((tokens) =>
    tokens.every(isWritten) ? sourceOf(file, tokens) : fillIn(tokens, given, unused),
  );
}

function siteOfMacro(
  file: ParsedFile,
  { name: first, call }: Use,
  macro: AttributeMacro,
  given: readonly string[],
  unused: Set<number>,
  directive: Directive | null,
): AttributeSite {
  const { path } = file;
  const last = call?.close ?? first;
  const values = valuesOf(file, macro, given, unused);
  // `#define OLD(why) __attribute__((deprecated))` has no use for its message, but the standard form has.
  const [spare = -1] = unused;
  if (
    macro.kind === "deprecated" &&
    values.length === 0 &&
    unused.size === 1 &&
    call?.values[spare]?.[0]?.kind === "literal"
  ) {
    values.push(given[spare] ?? "");
    unused.clear();
  }

  const inner = call?.values[macro.wraps ?? -1];
  const [head, tail] = [inner?.[0], inner?.at(-1)];
  const specifier = head ? { start: first.start, end: openingEnd(file, head) } : spanOf(first, last);
  const removal: Change[] = [{ kind: "remove-attribute", path, written: { specifier, list: null } }];
  if (tail) removal.push(closingRemoval(file, tail, last));
  return {
    start: first.start,
    end: last.end,
    kind: "attribute",
    spelling: first.text,
    first,
    last,
    directive,
    problem: macro.problem,
    means: macro.kind,
    attribute: macro.attribute,
    values: values.filter((value) => value !== ""),
    losesArgument: unused.size > 0 && !macro.takesAllArguments,
    listLength: 1,
    wrapped: head ?? null,
    removal,
    macro,
    bundled: [],
  };
}

/** Whether the site's macro makes a string of an argument, so that `values` holds that argument's very text. */
export function stringizesArgument({ macro }: AttributeSite): boolean {
  const tokens = macro?.attribute.arguments?.flat() ?? [];
  return tokens.some(({ kind, text }) => kind === "literal" && text.search(PLACEHOLDERS) >= 0);
}

/** Where a wrapper's opening ends: at its last token before what it surrounds. */
function openingEnd({ lexed }: ParsedFile, head: Token): number {
  return lexed.tokenBefore(head.start)?.end ?? head.start;
}

function closingRemoval({ lexed, path }: ParsedFile, tail: Token, close: Token): Change {
  const isPlain = lexed.commentsIn(spanOf(tail, close)).length === 0;
  if (isPlain) return { kind: "replace", path, start: tail.end, end: close.end, text: "" };
  return {
    kind: "remove-attribute",
    path,
    written: { specifier: spanOf(lexed.tokenFrom(tail.end) ?? close, close), list: null },
  };
}

/** An attribute's argument from a macro's body, with the use's own arguments in it. */
function fillIn(tokens: readonly Token[], given: readonly string[], unused: Set<number>): string {
  const filled = tokens.map(({ kind, text }) =>
    text.replace(PLACEHOLDERS, (_, index: string) => {
      unused.delete(Number(index));
      const value = given[Number(index)] ?? "";
      return kind === "literal" ? value.replace(/["\\]/g, "\\$&").replace(/\s+/g, " ") : value;
    }),
  );
  // `"Use " #name " instead"` reads better as one literal. After an escape, a joined digit could change its meaning.
  if (filled.length > 1 && filled.every((text) => /^"[^"\\]*"$/.test(text)))
    return `"${filled.map((text) => text.slice(1, -1)).join("")}"`;
  const isTight = (i: number): boolean =>
    i === 0 || ["(", "::"].includes(filled[i - 1] ?? "") || ["(", ")", ",", "::"].includes(filled[i] ?? "");
  return filled.map((text, i) => (isTight(i) ? text : ` ${text}`)).join("");
}
