// What a project defines in `namespace std`, and `<tuple>` would define again.
import type { Token } from "../../lexer/token.js";
import { isKeyword, wordSet } from "../../lexer/words.js";
import { macrosFrom, summaryOf } from "../../preprocessor/macro-summary.js";
import { declaredAround, parametersOf } from "../../parser/declared.js";
import { classHeadOf, namesAround } from "../../parser/outline.js";
import type { Variant } from "../../parser/variants.js";
import type { ParsedFile } from "../parsed-file.js";
import { stdMacrosIn } from "./nested-std.js";
import { isClassName, type Named, namedAt, placesDeclaring, placesSpelling } from "./symbols.js";
import { isTemplateParameter } from "./template-parameters.js";

/** What `<tuple>` adds to `std` in libstdc++, libc++ or Microsoft's library, with the headers that it includes. */
export const DECLARED =
  wordSet(`tuple tuple_size tuple_element tuple_cat make_tuple forward_as_tuple make_from_tuple tie ignore get apply
  pair make_pair swap move forward exchange array allocator uses_allocator integer_sequence index_sequence ref cref reference_wrapper
  invoke declval decay conditional enable_if rank extent conjunction disjunction negation size data empty begin end byte`);
/** What `<type_traits>` and `<utility>` define. */
const TRAIT = /^(?:(?:is|has|add|remove|make)_\w+|\w+_(?:constant|type|if|t)|initializer_list)$/;

/** Code for a compiler with no C++ library often has its own `std::move` and type traits. */
export function nameDefinedInStd(file: ParsedFile): string | undefined {
  const { lexed, project } = file;
  const opener = lexed.occurrences("std").find(({ index }) => !["::", ";"].includes(lexed.tokens.text(index + 1)));
  const after = lexed.tokens.slice(
    Math.min(opener?.index ?? Infinity, stdMacrosIn(file)[0]?.index ?? Infinity),
    Infinity,
  );
  const written = new Set(after.flatMap(({ kind, text }) => (kind === "word" ? [text] : [])));
  const macros = [...macrosFrom(written, (name) => project.scopes.anywhere(name), "words")];
  const made = new Set(macros.flatMap((macro) => [...summaryOf(macro).words]));
  const placesOf = (word: string): Variant[] =>
    (made.has(word) ? placesDeclaring : placesSpelling)(file, word, "outside functions");
  const named = [...new Set([...written, ...made])]
    .filter(isOfLibrary)
    .find((word) => placesOf(word).some((place) => definesInStd(place, file)));
  return named ?? (macros.some((macro) => summaryOf(macro).pastes) ? nameMadeInStd(after, file) : undefined);
}

/** What a macro pastes together shows only in its expansion. */
function nameMadeInStd(tokens: readonly Token[], file: ParsedFile): string | undefined {
  const { variants } = file;
  const uses = tokens.filter((word) => word.kind === "word" && file.macroOf(word) && liesInStd(word, file));
  for (const outline of new Set([...uses, ...stdMacrosIn(file)].flatMap((use) => variants.outlinesAround(use)))) {
    const name = outline.view.expanded.tokens.find(
      ({ text }, position) => isOfLibrary(text) && definesInStd({ outline, position }, file),
    );
    if (name) return name.text;
  }
  return undefined;
}

/** A macro may follow the namespace's name, as in `namespace std VISIBILITY(default) {`. */
function liesInStd(word: Token, { variants }: ParsedFile): boolean {
  const { view, position } = variants.written(word);
  let at = view.parent(position) - 1;
  while (at >= 0 && !["std", ";", "{", "}"].includes(view.text(at))) at--;
  return view.text(at) === "std" && view.text(at + 1) !== "::";
}

function isOfLibrary(word: string): boolean {
  return DECLARED.has(word) || TRAIT.test(word);
}

/** A project may specialise the library's templates, and overload its functions for types of its own. */
function definesInStd(place: Variant, file: ParsedFile): boolean {
  const { outline, position } = place;
  const { scope, statement } = outline.locate(position);
  if (scope.kind !== "namespace" || namesAround(scope).join() !== "std" || outline.view.text(position + 1) === "<")
    return false;
  if (isClassName(place)) return (classHeadOf(statement)?.body ?? -1) >= 0;
  const named = namedAt(file, place);
  return named !== null && !named.declared.declaration.specifiers.has("using") && !takesOwnType(named);
}

/** `swap(Box<T> &, Box<T> &)`, and not `swap(T &, T &)` or `forward(remove_reference_t<T> &)`. */
function takesOwnType({ declared: { located }, declarator }: Named): boolean {
  const { outline } = located;
  const isOwn = ({ kind, text }: Token): boolean =>
    kind === "word" && !isKeyword(text) && !TRAIT.test(text) && !isTemplateParameter(located, text);
  return declarator.parameterLists
    .flatMap((open) => parametersOf(outline, open))
    .some(({ first }) => {
      const type = declaredAround(outline, first)?.declaration.type;
      return type && outline.view.slice(type).some((token) => token.text !== "type" && isOwn(token));
    });
}
