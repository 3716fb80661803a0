import type { Token } from "../../lexer/token.js";
import { isInCapitals } from "../../lexer/words.js";
import { isMemberAccess } from "./body-words.js";
import { isDeclared } from "../names/symbols.js";
import type { ParsedFile } from "../parsed-file.js";

/** The macro in whose argument a token stands, when it may turn that argument into a string. */
export function stringizerAround(token: Token, file: ParsedFile): Token | null {
  const { outline, position } = file.variants.first(token);
  const { view } = outline;
  for (let open = view.parent(position); open >= 0; open = view.parent(open)) {
    const name = view.at(open - 1);
    if (view.text(open) !== "(" || name.kind !== "word") continue;
    const macro = file.macroAt(name);
    if (macro) {
      const { stringizes, unknown } = file.bodyWordsOf(macro, name);
      const takesArguments = macro.definitions.some(({ parameters, body }) => parameters || body.length === 1);
      // A built-in definition only sketches the real one.
      if (takesArguments && (stringizes || unknown.size > 0 || macro.source === "built-in")) return name;
    } else if (name.text === "assert" || isUnknownMacro(name, file)) {
      return name;
    }
  }
  return null;
}

/** A name in capitals with no definition or declaration in reach. */
export function isUnknownMacro(word: Token, file: ParsedFile): boolean {
  if (word.kind !== "word" || !isInCapitals(word.text) || isMemberAccess(file.lexed.tokens.get(word.index - 1)))
    return false;
  return !file.macroAt(word) && !file.useAt(word) && !isDeclared(file, word.text);
}
