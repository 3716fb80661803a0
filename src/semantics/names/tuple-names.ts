import { wordSet } from "../../lexer/words.js";
import type { Definition } from "../../preprocessor/definition.js";
import type { ParsedFile } from "../parsed-file.js";
import { namesStdInMacro, UNQUALIFYING_STD } from "./nested-std.js";
import { isTypeName, declarationsInReach } from "./symbols.js";

/** What `<tuple>` adds to `std` in libstdc++, libc++ or Microsoft's library, with the headers that it includes. */
const DECLARED =
  wordSet(`tuple tuple_size tuple_element tuple_cat make_tuple forward_as_tuple make_from_tuple tie ignore get apply
  pair make_pair swap move forward exchange array allocator uses_allocator integer_sequence index_sequence ref cref reference_wrapper
  invoke declval decay conditional enable_if rank extent conjunction disjunction negation size data empty begin end byte`);
/** The other words of its text that are not reserved. */
const SPELLED = wordSet(`first second first_type second_type type value value_type size_type pointer reference iterator
  true_type false_type is_same is_const is_void is_enum is_class is_array is_pointer is_function is_signed is_unsigned is_empty less
  greater equal unordered fill front back at max_size piecewise_construct in_place addressof`);
const STANDARD_HEADERS_WITH_TUPLE = /^<(?:tuple|memory|map|unordered_map|functional|mutex|future|thread|ranges)$/;

/** Why `#include <tuple>` would collide with the file's own macros or names; null when it would not. */
export function whyTupleCollides(file: ParsedFile, offset: number): string | null {
  const { project } = file;
  const lookup = file.macrosAt(offset);
  const isOfIncluder = ({ origin }: Definition): boolean =>
    origin.kind === "file" && project.includes.reaches(origin.file, file.id);
  const macro = [...DECLARED, ...SPELLED].find((word) => {
    const { source, definitions = [] } = lookup(word) ?? {};
    return source === "reach" || source === "option" || definitions.some(isOfIncluder);
  });
  if (macro) return `\`${macro}\` is a macro here, and #include <tuple> uses that name`;
  if (
    project.index.includeTargets(file.id).some((target) => STANDARD_HEADERS_WITH_TUPLE.test(target)) ||
    !opensStd(file)
  )
    return null;
  const isOwn = (word: string): boolean =>
    file.lexed.occurrences(word).some(({ index }) => ![".", "->", "::"].includes(file.lexed.tokens.text(index - 1))) &&
    (isTypeName(file, word) || declarationsInReach(file, word).some(({ declared }) => declared.role === "global"));
  const name = [...DECLARED].find(isOwn);
  return name ? `after \`using namespace std\`, #include <tuple> would make the project's \`${name}\` ambiguous` : null;
}

function opensStd({ project, id }: ParsedFile): boolean {
  return project.mentioningInReach(id, "std").some((one) => {
    const file = project.files.mayMatch(one, UNQUALIFYING_STD) ? project.consult(one) : null;
    return (
      file &&
      (namesStdInMacro(file) ||
        file.lexed.occurrences("std").some(({ index }) => !["::", "{"].includes(file.lexed.tokens.text(index + 1))))
    );
  });
}
