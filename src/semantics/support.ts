import type { Reason } from "../model/finding.js";
import { because } from "../model/reasons.js";
import { type Language, standardName, type Toolchain } from "../model/toolchain.js";
import { isOnlyBefore } from "../lexer/language-conditions.js";
import type { Token } from "../lexer/token.js";
import { type Feature, missingSupport } from "../toolchain/features.js";
import { dialectAt } from "./language.js";
import type { ParsedFile } from "./parsed-file.js";

export function languagesAt({ branch }: Token, file: ParsedFile): readonly Language[] {
  return dialectAt(file, branch).languages;
}

/** Why the features cannot be written at a token; null when they can. Ask this last, so that its advice is true. */
export function whyUnsupported(
  features: readonly Feature[],
  token: Token,
  file: ParsedFile,
  toolchain: Toolchain,
): Reason | null {
  const { languages, asC, foreign } = dialectAt(file, token.branch);
  if (foreign && features.length > 0)
    return because("c-language", `${asC}, and ${foreign} may not take the standard form`, "Leave the site as it is.");
  const lack = missingSupport(features, languages, toolchain);
  if (!lack) return languages.includes("c++") ? whyBranchIsTooOld(features, token, toolchain) : null;
  const { feature, language, cause, options, withoutMsvc } = lack;
  if (cause === "language")
    return because("c-language", `${asC}, and C does not have ${feature}`, "Leave the site as it is.");
  const unlockedBy = options.join(" ");
  const remedy = `Pass ${unlockedBy} if nothing older must build.`;
  if (cause === "compiler")
    return {
      ...because(
        "needs-newer-compiler",
        withoutMsvc?.fact ?? `one of the oldest compilers does not take ${feature}`,
        withoutMsvc?.remedy ?? remedy,
      ),
      unlockedBy,
    };
  const present = standardName(language, toolchain.standards[language].year).toUpperCase();
  const reason =
    language === "c"
      ? because("c-language", `${asC}, and ${present} does not have ${feature}`, remedy)
      : because("needs-newer-standard", `${present} does not have ${feature}`, remedy);
  return { ...reason, unlockedBy };
}

/** A branch that is written for older standards shows that the assumed one does not hold there. */
function whyBranchIsTooOld(features: readonly Feature[], { branch }: Token, toolchain: Toolchain): Reason | null {
  const { year, origin } = toolchain.standards["c++"];
  if (origin !== null || !isOnlyBefore(year, branch)) return null;
  const standards = { ...toolchain.standards, "c++": { year: 1998, origin } };
  const lack = missingSupport(features, ["c++"], { ...toolchain, standards });
  if (!lack) return null;
  const name = standardName("c++", year);
  const fact = `this #if branch is for standards before ${name.toUpperCase()}, which may not have ${lack.feature}`;
  const unlockedBy = `--std ${name}`;
  return { ...because("needs-newer-standard", fact, `Pass ${unlockedBy} if nothing older must build.`), unlockedBy };
}
