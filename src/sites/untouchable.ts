import type { Reason } from "../model/finding.js";
import { because } from "../model/reasons.js";
import { spanOf } from "../lexer/token.js";
import { stringizerAround } from "../semantics/macros/enclosing-macros.js";
import type { ParsedFile } from "../semantics/parsed-file.js";
import type { Site } from "./site.js";

const MACRO_PROBLEMS = {
  "macro-bundles-attributes": "stands for more than one attribute",
  "macro-definitions-differ": "does not do the same in all of its definitions",
  "macro-too-complex": "expands to more than can be followed",
} as const;

/** Why a site must stay, whatever its rule would make of it; null when nothing of the kind holds. */
export function whyUntouchable(site: Site, file: ParsedFile): Reason | null {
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
