import type { Reason } from "../model/finding.js";
import { because } from "../model/reasons.js";
import type { Token } from "../lexer/token.js";
import type { BranchVariant } from "../parser/variants.js";
import type { ParsedFile } from "./parsed-file.js";

/** The code around a token in each combination of `#if` branches, or why it cannot be read. */
export function variantsOf(token: Token, file: ParsedFile): readonly BranchVariant[] | Reason {
  return (
    file.variants.every(token) ??
    because(
      "unparsed",
      "the brackets around it do not match in every #if branch, or the file is cut off",
      "Mend the file, or rewrite the site yourself.",
    )
  );
}
