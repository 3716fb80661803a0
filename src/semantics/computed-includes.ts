import { isInclude } from "../lexer/lexer.js";
import type { Directive } from "../lexer/token.js";
import { expansionsOf } from "../preprocessor/macro-variants.js";
import type { ParsedFile } from "./parsed-file.js";

/**
 * The headers that a file's `#include HEADER(name)` lines may come to. The include graph follows only a macro that spells
 * a header out, since in Boost and Linux the others would lead from nearly every file to hundreds.
 */
export function computedIncludesOf(file: ParsedFile): number[] {
  const { includes } = file.project;
  return file.lexed.directives
    .filter((line) => isInclude(line) && line.tokens[0]?.kind === "word")
    .flatMap((line) => targetsOf(line, file))
    .flatMap((target) => includes.resolve(file.id, target));
}

/** In the form of the scan. */
function targetsOf({ start, tokens }: Directive, file: ParsedFile): string[] {
  return [...expansionsOf(tokens, ({ text }) => file.macros.at(start, text))]
    .map((expanded) => expanded.tokens.map(({ text }) => text).join(""))
    .flatMap((text) => (/^(?:".+"|<.+>)$/.test(text) ? [text.slice(0, -1)] : []));
}
