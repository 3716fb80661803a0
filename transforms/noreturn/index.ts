import {
  type AttributeContext,
  defineRule,
  type FunctionDeclaration,
  type FunctionDeclarations,
  isKept,
  type LegacyAttribute,
  match,
  type Outcome,
  type ProposedFix,
} from "../../src/rule-api/index.js";
import { whyFirstIsUnknown, whyNotToAdd } from "./first-declaration.js";

const NORETURN = { name: "noreturn", needs: ["noreturn"] } as const;
const VIRTUAL_CALL = "Clang trusts the GNU spelling in a virtual call, but not [[noreturn]]";

export const noreturn = defineRule({
  name: "noreturn",
  docs: {
    summary: "Replace __attribute__((noreturn)), __declspec(noreturn) and _Noreturn with [[noreturn]].",
    explanation: `[[noreturn]] must be on a function's first declaration, and Clang does not count the GNU spelling \
there. So one fix rewrites every declaration that has a legacy spelling, and marks any plain one that may come first, \
in whichever file it is. If one of them cannot be rewritten, all are kept.`,
    example: {
      before: "void stop(int code) __attribute__((noreturn));",
      after: "[[noreturn]] void stop(int code);",
    },
  },
  onByDefault: true,
  match: match.attribute("noreturn"),

  check(site, context) {
    const { keep } = context;
    const own = checkOneSite(site, context);
    // Advice to pass an option is true only if nothing else keeps the site.
    if (isKept(own) && !own.unlockedBy) return own;
    const declarations = site.declarations();
    if (!declarations) return keep("unparsed", "the function's name could not be read");
    const unknownFirst = whyFirstIsUnknown(declarations, context);
    if (unknownFirst) return unknownFirst;
    if (declarations.isVirtual()) return keep("noreturn-in-a-type", VIRTUAL_CALL);
    const use = declarations.typedAddressUse();
    if (use) {
      const fact = `the code at ${use} may need noreturn in the type of \`${declarations.name}\`, where Clang has it only with the GNU spelling`;
      return keep("noreturn-in-a-type", fact);
    }
    return isKept(own) ? own : fixAll(declarations, own, context);
  },
});

function checkOneSite({ target, isInsideDeclarator }: LegacyAttribute, { keep, fixer }: AttributeContext): Outcome {
  // In GNU C++ noreturn can be part of a function's type. The standard attribute never is.
  if (target.kind !== "function")
    return keep("not-allowed-here", "only a function can be [[noreturn]], not a pointer or a type");
  if (target.isSeveralNames !== "no")
    return keep(
      "not-allowed-here",
      "the attribute covers several functions",
      "Declare each function by itself and run again.",
    );
  if (isInsideDeclarator !== "no" && target.returnsFunctionPointer !== "no")
    return keep(
      "noreturn-in-a-type",
      "in this place Clang may give the attribute to the function that the result points to",
    );
  if (["virtual", "override", "final"].some((word) => target.specifiers.has(word)))
    return keep("noreturn-in-a-type", VIRTUAL_CALL);
  return fixer.moveAttribute(NORETURN);
}

/** One fix for every declaration that has a legacy spelling or may come first. */
function fixAll(declarations: FunctionDeclarations, own: ProposedFix, { keep, fixer }: AttributeContext): Outcome {
  const { name, certain } = declarations;
  const comesLater = (declaration: FunctionDeclaration): boolean => declaration.comesLater() === "yes";
  const added: ProposedFix[] = [];
  const moved: ProposedFix[] = [];
  const conditional: FunctionDeclaration[] = [];
  for (const declaration of certain.toSorted((a, b) => Number(comesLater(a)) - Number(comesLater(b)))) {
    const isPlain = !declaration.hasLegacyForm();
    if (isPlain && (declaration.hasStandardForm || comesLater(declaration))) continue;
    const outcomes = isPlain ? [declaration.addAttribute(NORETURN)] : declaration.checkSites(checkOneSite);
    const reason = declaration.isRewritable
      ? outcomes.find(isKept)
      : keep("first-declaration", "that file is not among those to rewrite");
    if (reason) {
      const fact = `the declaration of \`${name}\` at ${declaration.place} must change with this one, and cannot`;
      return { ...reason, ...keep("first-declaration", fact, reason.message) };
    }
    const fixes = outcomes.flatMap((outcome) => (isKept(outcome) ? [] : outcome));
    (isPlain ? added : moved).push(...fixes);
    if (fixes.some(({ isConditional }) => isConditional)) conditional.push(declaration);
  }
  // A plain declaration would be marked in every build. A later one may be marked in a build in which the first is not.
  const switched = conditional.find(
    (one) => added.length > 0 || (certain.length > 1 && !comesLater(one) && moved.length > 1),
  );
  if (switched) {
    const fact = `the attribute at ${switched.place} stands under an #if, and \`${name}\` has another declaration that must agree with it`;
    return keep("first-declaration", fact, "Rewrite the declarations yourself.");
  }
  const harm = added.length > 0 ? whyNotToAdd(declarations) : null;
  if (harm) return keep("first-declaration", harm, "Rewrite the declarations yourself.");
  const why =
    certain.length > 1
      ? "[[noreturn]] must be on the first declaration, so the declarations change together."
      : own.why;
  // The plain declarations are written first: nothing would lead a second run to them.
  return fixer.combine([...added, ...moved], { ...own, id: declarations.fixId, why });
}
