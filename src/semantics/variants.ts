import type { Reason } from "../model/finding.js";
import { isKept } from "../model/kept.js";
import { because } from "../model/reasons.js";
import type { Token } from "../lexer/token.js";
import type { Variant } from "../parser/variants.js";
import { unknownMacroAround } from "./macros/unknown-macros.js";
import { macroDeclaring, type Named, namedAt } from "./names/symbols.js";
import type { ParsedFile } from "./parsed-file.js";

/**
 * The code around a token with each choice of `#if` branches and macro definitions, or why it cannot be read or edited.
 * @param subject What the reason calls the token, when that is not the site.
 */
export function variantsOf(token: Token, file: ParsedFile, subject = "it"): readonly Variant[] | Reason {
  const variants = file.variants.every(token);
  if (!("problem" in variants)) return variants;
  switch (variants.problem) {
    case "fixed-argument":
      return inArgumentOf(variants.macro, subject);
    case "too-many-variants":
      return because("unparsed", "the code around it has more configurations than are read", "Rewrite it yourself.");
    case "unmatched-by-macro": {
      const macro = variants.macro ? `\`${variants.macro.text}\`` : "its macros";
      const fact = `the brackets around it do not match with some definition of ${macro}`;
      return because("unparsed", fact, "Rewrite the site yourself.");
    }
    case "unmatched-brackets":
      return because(
        "unparsed",
        "the brackets around it do not match in every configuration, or the file is cut off",
        "Mend the file, or rewrite the site yourself.",
      );
  }
}

export function inArgumentOf({ text }: Token, subject = "it"): Reason {
  return because(
    "in-macro-argument",
    `${subject} is in an argument of \`${text}\`, which may turn it into a string, repeat it or drop it`,
  );
}

/** A declaration in every variant that shows its name, or why it cannot be edited. */
export function inEveryVariant(named: Named): Named[] | Reason {
  const { token, file } = named;
  const madeBy = (macro: Token): Reason => because("declared-by-macro", `\`${macro.text}\` declares \`${token.text}\``);
  if (token.origin) return madeBy(token.origin.use);
  const subject = `the declaration of \`${token.text}\``;
  const variants = variantsOf(token, file, subject);
  if (isKept(variants)) return variants;
  const declarations: Named[] = [];
  for (const variant of variants) {
    const one = namedAt(file, variant);
    if (one?.token !== token || one.declared.role !== named.declared.role)
      return because("split-by-conditional", `\`${token.text}\` is not declared alike in every configuration`);
    const macro = macroDeclaring(one);
    if (macro) return madeBy(macro);
    declarations.push(one);
  }
  const unknown = unknownMacroAround(token, variants, file);
  return unknown ? inArgumentOf(unknown, subject) : declarations;
}
