import type { TokenRange, View } from "../../lexer/view.js";
import { CLASS_KEYS, TYPE_WORDS } from "../../lexer/words.js";
import { declaredAround, parametersOf } from "../../parser/declared.js";
import type { Declarator, Derivation } from "../../parser/syntax.js";
import type { Named } from "../names/symbols.js";
import { type ResolvedType, resolveType } from "../types/types.js";

/** Whether two declarations of one name are of one function. Both `same` and `different` need proof. */
export type Match = "same" | "different" | "doubtful";

interface ParameterType {
  /** As it is written, without the name and what does not tell overloads apart. */
  readonly text: string;
  /** With its aliases followed: equal for equal types, and starting with `?` where unequal ones may share it. Null when unknown. */
  readonly meaning: () => string | null;
}

export function compareSignatures(one: Named, other: Named): Match {
  const [first, second] = [parameterTypes(one), parameterTypes(other)];
  if (qualifiersOf(one) !== qualifiersOf(other)) return "different";
  if (first.length !== second.length) {
    // `(VOID)` may be `()`, and `(int...)` is `(int, ...)`.
    const all = [...first, ...second];
    const mayBeEmpty = all.length === 1 && ["void", null].includes(all[0]?.meaning() ?? null);
    return mayBeEmpty || (isVariadic(one) && isVariadic(other)) ? "doubtful" : "different";
  }
  const matches = first.map((type, i): Match => {
    if (type.text === second[i]?.text) return "same";
    const meaning = type.meaning();
    const otherMeaning = meaning && second[i]?.meaning();
    if (!meaning || !otherMeaning) return "doubtful";
    return meaning !== otherMeaning ? "different" : meaning.startsWith("?") ? "doubtful" : "same";
  });
  // The template head of a member defined outside its class is that of the class.
  const heads = [one, other].filter(({ declarator }) => !declarator.name?.qualifiers.length).map(templateHeadOf);
  if (heads.length === 2 && heads[0] !== heads[1]) matches.push(heads.includes("") ? "different" : "doubtful");
  if (isVariadic(one) !== isVariadic(other) || constraintOf(one) !== constraintOf(other)) matches.push("doubtful");
  return matches.includes("different") ? "different" : matches.includes("doubtful") ? "doubtful" : "same";
}

function isVariadic({ declared, declarator }: Named): boolean {
  const { view } = declared.located.outline;
  return view.text(view.partner(declarator.parameterLists[0] ?? 0) - 1) === "...";
}

function textOf(view: View, range: TokenRange): string {
  return view
    .slice(range)
    .map(({ text }) => (text === "class" ? "typename" : text))
    .join(" ");
}

/** Templates can differ in their heads and results alone. Empty for a function that is none. */
function templateHeadOf({ declared: { located, declaration } }: Named): string {
  if (!declaration.specifiers.has("template")) return "";
  const { view } = located.outline;
  const head = { first: view.seek(declaration, "template"), last: declaration.front - 1 };
  return [head, declaration.type, declaration.trailingReturn].map((range) => range && textOf(view, range)).join();
}

/** A `requires` clause after the parameters. */
function constraintOf({ declared: { located, declaration }, declarator }: Named): string {
  const { outline, statement } = located;
  const last = statement.kind === "function" ? statement.headEnd - 1 : declaration.last;
  const first = outline.view.seek({ first: declarator.parameterLists[0] ?? 0, last }, "requires");
  return first < 0 ? "" : textOf(outline.view, { first, last });
}

/** The `const` and `&` after a member function's parameters. */
function qualifiersOf({ declared, declarator }: Named): string {
  const { view } = declared.located.outline;
  const first = view.skip(declarator.parameterLists[0] ?? 0);
  let last = first - 1;
  while (["const", "volatile", "&", "&&"].includes(view.text(last + 1))) last++;
  return textOf(view, { first, last });
}

/** One spelling for `signed`, `int` and `signed int`, and for `long unsigned int` and `unsigned long`. */
function arithmeticName(words: readonly string[]): string {
  const isRedundant = (word: string): boolean => word === "int" || (word === "signed" && !words.includes("char"));
  return (
    words
      .filter((word) => TYPE_WORDS.has(word) && !isRedundant(word))
      .sort()
      .join(" ") || "int"
  );
}

function meaningOf(type: ResolvedType): string | null {
  if (type.kind === "arithmetic")
    return TYPE_WORDS.has(type.spelling.split(" ")[0] ?? "") ? arithmeticName(type.spelling.split(" ")) : null;
  return { class: `?${"name" in type ? type.name : ""}`, void: "void", enum: "?enum", pointer: null, unknown: null }[
    type.kind
  ];
}

/** An array or a function is passed as a pointer. */
function decayed([outer, ...inner]: readonly Derivation[]): Derivation[] {
  if (!outer) return [];
  return outer === "function" ? ["pointer", outer, ...inner] : [outer === "array" ? "pointer" : outer, ...inner];
}

/** What a declarator says beside its name and derivations: parameters, bounds, `noexcept`, the class of a member. */
function detailsOf(view: View, { first, last, name, initialiser, parameterLists }: Declarator): string {
  const details: string[] = [];
  for (let at = first; at < (initialiser?.first ?? last + 1); at++) {
    if (parameterLists.includes(at) || view.text(at) === "[")
      details.push(textOf(view, { first: at, last: (at = view.partner(at)) }));
    else if (at !== name?.word && !["(", ")", "*"].includes(view.text(at))) details.push(view.text(at));
  }
  return details.join(" ");
}

function parameterTypes({ file, declared: { located }, declarator: own }: Named): ParameterType[] {
  const { outline } = located;
  const { view } = outline;
  const runs = parametersOf(outline, own.parameterLists[0] ?? 0).filter((range) => textOf(view, range) !== "void");
  return runs.map((range): ParameterType => {
    const declared = declaredAround(outline, range.first);
    const { type, declarators: [declarator] = [] } = declared?.declaration ?? {};
    if (!declared || !type) return { text: textOf(view, range), meaning: () => null };
    const shape = decayed(declarator?.derivations ?? []);
    const end = (declarator?.name?.first ?? declarator?.initialiser?.first ?? range.last + 1) - 1;
    // A `const` after the last `*` or `&` is the parameter's own, and no part of the function's type.
    const marks = view
      .slice({ first: range.first, last: end })
      .filter(
        (_, i) => TYPE_WORDS.has(view.text(type.first)) || range.first + i < type.first || range.first + i > type.last,
      );
    const qualified = marks
      .map(({ text }) => text)
      .filter((text) => ["const", "volatile", "*", "&", "&&"].includes(text));
    const isArray = declarator?.derivations[0] === "array";
    const indirection = [...qualified, ...(isArray ? ["*"] : [])].join("").replace(/(?:const|volatile)+$/, "");
    // A pointer to a member has its class in the declarator.
    const isPlain =
      shape.every((kind) => kind === "pointer" || kind === "reference") &&
      !view.holds({ first: type.last + 1, last: end }, "::");
    const lists = isPlain || !declarator ? "" : `${shape.join()} ${detailsOf(view, declarator)}`;
    const words = view
      .slice(type)
      .map(({ text }) => text)
      .filter((text) => !CLASS_KEYS.has(text));
    const base = TYPE_WORDS.has(words[0] ?? "") ? arithmeticName(words) : words.join(" ");
    const meaning = (): string | null => {
      // `struct page` is a class of that name, which saves a search of every header.
      const isClass = ["struct", "union", "class"].includes(view.text(type.first)) && words.length === 1;
      const [only, ...more] = new Set(
        isClass ? [`?${base}`] : resolveType({ file, declared, declarator: undefined, depth: 0 }).map(meaningOf),
      );
      // An alias may bring a `const` of its own, so only the built-in types count with theirs.
      const suffix = TYPE_WORDS.has(words[0] ?? "") ? indirection : indirection.replace(/const|volatile/g, "");
      const isSure = TYPE_WORDS.has(words[0] ?? "") || shape.length === 0 || only?.startsWith("?");
      return only && more.length === 0 && isPlain && isSure ? only + suffix : null;
    };
    return { text: `${base} ${isPlain ? indirection : indirection.replaceAll("*", "")} ${lists}`, meaning };
  });
}
