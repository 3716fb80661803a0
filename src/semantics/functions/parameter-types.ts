import type { TokenRange, View } from "../../lexer/view.js";
import { CLASS_KEYS, TYPE_WORDS, wordSet } from "../../lexer/words.js";
import { declaredAround, parametersOf } from "../../parser/declared.js";
import type { Declarator, Derivation } from "../../parser/syntax.js";
import type { Named } from "../names/symbols.js";
import { type Followed, type ResolvedType, resolveType } from "../types/types.js";

/** Each stands for a standard word, so a type that has one is compared only by its text. */
const VENDOR_SPELLINGS = wordSet(
  "__const __volatile__ __signed__ __complex__ __int8 __int16 __int32 __int64 _Bool _Atomic",
);

interface ParameterType {
  /** As it is written, without the name and what does not tell overloads apart. */
  readonly text: string;
  /** With its aliases followed: equal for equal types, and starting with `?` where unequal ones may share it. Null when unknown. */
  readonly meaning: () => string | null;
}

export function comparableText(view: View, range: TokenRange): string {
  return view
    .slice(range)
    .map(({ text }) => (text === "class" ? "typename" : text))
    .join(" ");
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
      details.push(comparableText(view, { first: at, last: (at = view.partner(at)) }));
    else if (at !== name?.word && !["(", ")", "*"].includes(view.text(at))) details.push(view.text(at));
  }
  return details.join(" ");
}

export function parameterTypes({ file, declared: { located }, declarator: own }: Named): ParameterType[] {
  const { outline } = located;
  const { view } = outline;
  const runs = parametersOf(outline, own.parameterLists[0] ?? 0).filter(
    (range) => comparableText(view, range) !== "void",
  );
  return runs.map((range): ParameterType => {
    const declared = declaredAround(outline, range.first);
    const { type, declarators: [declarator] = [] } = declared?.declaration ?? {};
    if (!declared || !type || view.slice(range).some(({ text }) => VENDOR_SPELLINGS.has(text)))
      return { text: comparableText(view, range), meaning: () => null };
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
      const followed: Followed = { count: 0 };
      const [only, ...more] = new Set(
        isClass
          ? [`?${base}`]
          : resolveType({ file, declared, declarator: undefined, depth: 0 }, followed).map(meaningOf),
      );
      // An alias may bring a `const` of its own, so only the built-in types count with theirs.
      const suffix = TYPE_WORDS.has(words[0] ?? "") ? indirection : indirection.replace(/const|volatile/g, "");
      const isSure = TYPE_WORDS.has(words[0] ?? "") || shape.length === 0 || only?.startsWith("?");
      return only && more.length === 0 && isPlain && isSure && !followed.addsToType ? only + suffix : null;
    };
    return { text: `${base} ${isPlain ? indirection : indirection.replaceAll("*", "")} ${lists}`, meaning };
  });
}
