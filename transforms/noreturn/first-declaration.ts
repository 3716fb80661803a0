import type { AttributeContext, FunctionDeclaration, FunctionDeclarations, Reason } from "../../src/rule-api/index.js";

/** The library or the compiler declares these first, without the standard attribute. */
const LIBRARY_FUNCTION =
  /^(?:abort|exit|quick_exit|_?(?:sig)?longjmp|(?:pthread|thrd)_exit|v?errx?|_[Ee]xit|pause|raise|kill|exec[lv][ep]?|[cm]alloc|realloc|free|operator|__(?:assert|cxa_|stack_chk|chk_)\w*)$/;

/** Why a function may have a first declaration beside those that were found; null when it has none. */
export function whyFirstIsUnknown(declarations: FunctionDeclarations, { keep }: AttributeContext): Reason | null {
  const { name } = declarations;
  const isInC =
    LIBRARY_FUNCTION.test(name) && (declarations.isInGlobalScope || declarations.certain[0]?.isInGlobalScope);
  if (isInC || declarations.isInLibraryNamespace) {
    const fact = `the library may declare \`${name}\` first, without [[noreturn]]`;
    return keep("first-declaration", fact, "Leave the site as it is.");
  }
  const { certain, possible } = declarations;
  const [first] = certain;
  const hidden = declarations.hiddenDeclaration();
  if (hidden) {
    const fact = `the code at ${hidden} may declare \`${name}\` first, in a way that cannot take an attribute`;
    return keep("first-declaration", fact, "Rewrite both yourself.");
  }
  const overload = possible.find((declaration) => !needsNoChange(declaration));
  if (overload) {
    const fact = `the declaration at ${overload.place} may be of the same function`;
    return keep("first-declaration", fact, "Spell the parameters alike, or rewrite both yourself.");
  }
  const mayHaveHeader = certain.every(({ isDefinition }) => isDefinition) && first?.hasUnseenHeader() !== "no";
  if (mayHaveHeader || certain.every(({ isQualified }) => isQualified)) {
    const fact = `\`${name}\` may be declared first in a header that is not in reach`;
    return keep("first-declaration", fact, "Pass the header's folder among the paths.");
  }
  return null;
}

/** Why a declaration that has no attribute must not get one; null when it may. */
export function whyNotToAdd(declarations: FunctionDeclarations): string | null {
  const { name } = declarations;
  const body = declarations.unmarkedBody();
  if (body) return `\`${name}\` at ${body} may be compiled without the attribute, and may return`;
  const replaceable = declarations.replaceable();
  if (replaceable) return `\`${name}\` at ${replaceable} may be weak or virtual, and another body may return`;
  const call = declarations.earlyCall();
  return call && `the call at ${call} sees only a declaration without the attribute, and its code would change`;
}

/** Whichever function it declares. */
function needsNoChange(declaration: FunctionDeclaration): boolean {
  if (declaration.hasStandardForm) return true;
  return declaration.isDefinition && declaration.comesLater() === "yes" && !declaration.hasLegacyForm();
}
