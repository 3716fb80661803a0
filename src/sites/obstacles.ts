import type { Reason } from "../model/finding.js";
import { because } from "../model/reasons.js";
import type { ParsedFile } from "../semantics/parsed-file.js";
import { isDeclared } from "../semantics/names/symbols.js";
import { isMemberAccess } from "../semantics/macros/body-words.js";
import { spanOf, type Token } from "../lexer/token.js";
import { isInCapitals } from "../lexer/words.js";
import type { Site } from "./site.js";

const MACRO_PROBLEMS = {
  "macro-bundles-attributes": "stands for more than one attribute",
  "macro-definitions-differ": "does not do the same in all of its definitions",
  "macro-too-complex": "expands to more than can be followed",
} as const;

/** Why a site must stay, whatever its rule would make of it; null when nothing of the kind holds. */
export function obstacleAt(site: Site, file: ParsedFile): Reason | null {
  const { lexed } = file;
  if (lexed.ambiguousLine !== null) {
    const fact = `a byte on line ${lexed.ambiguousLine} is a backslash in one encoding, and half of a character in Shift-JIS or GBK`;
    return because("ambiguous-encoding", fact);
  }
  if (site.problem) return because(site.problem.id, `\`${site.spelling}\` ${MACRO_PROBLEMS[site.problem.id]}`);
  if (site.directive) {
    const remedy = site.kind === "marker" && site.form === "macro" ? undefined : "Rewrite it yourself.";
    return because("in-macro-body", "it is in the body of a macro, so what it applies to depends on each use", remedy);
  }
  if (site.kind === "comment") return null;
  const isWrapper = site.kind === "attribute" && site.wrapped !== null;
  const isCut = isWrapper
    ? site.first.branch !== site.last.branch
    : lexed.directivesIn(spanOf(site.first, site.last)).length > 0;
  if (isCut) return because("split-by-conditional", "a preprocessor line stands inside the site");
  const macro = stringizerAround(site.first, file);
  return (
    macro && because("in-macro-argument", `it is in an argument of \`${macro.text}\`, which may turn it into a string`)
  );
}

function stringizerAround(token: Token, file: ParsedFile): Token | null {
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
