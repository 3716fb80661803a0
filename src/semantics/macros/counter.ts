import { Cache } from "../../model/cache.js";
import type { Token } from "../../lexer/token.js";
import { macrosFrom, summaryOf } from "../../preprocessor/macro-summary.js";
import type { ParsedFile } from "../parsed-file.js";
import { sourcesOf } from "./made-names.js";

const COUNTER = "__COUNTER__";

const otherUses = new Cache<string, boolean>();

/** Whether a macro advances `__COUNTER__`, and other code that is compiled with it would get other numbers without it. */
export function shiftsCounter({ text, start }: Token, file: ParsedFile): boolean {
  const { index, includes, files } = file.project;
  if (![...macrosFrom([text], file.macrosAt(start), "words")].some((macro) => summaryOf(macro).words.has(COUNTER)))
    return false;
  return otherUses.get(file, text, () => {
    const others = new Set(sourcesOf(file.project, COUNTER, "anywhere").macros).add(COUNTER);
    others.delete(text);
    return index
      .mentioningAny(others)
      .some((id) => includes.shareIncluder(file.id, id) && files.consult(id).tokens.among(others).length > 0);
  });
}
