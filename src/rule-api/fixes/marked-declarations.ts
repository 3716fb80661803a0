import type { Reason } from "../../model/finding.js";
import { isKept } from "../../model/kept.js";
import { because } from "../../model/reasons.js";
import { declaredAround } from "../../parser/declared.js";
import { inEveryVariant, variantsOf } from "../../semantics/variants.js";
import { definedParameterOf } from "../../semantics/declarations/target-facts.js";
import { type Named, namedAt } from "../../semantics/names/symbols.js";
import type { AttributeSite, MaybeUnusedSite, WrapperSite } from "../../sites/site.js";
import type { FileContext } from "../file-context.js";
import { isNeedless } from "./needless-names.js";

/** The parameter of a definition that an attribute is on, in each variant; else none. */
export function parameterUnder(site: AttributeSite, context: FileContext): Named[] {
  const goesWithName = site.means === "maybe_unused" && !site.losesArgument && site.macro?.company !== "others";
  const target = goesWithName ? context.targetOf(site) : null;
  if (!target || isKept(target)) return [];
  const declarations = definedParameterOf(target);
  // An attribute under an #if goes with a name that can go. Else it is moved, and that may need the other branches.
  return target.name.branch === site.first.branch || isNeedless(declarations, context) ? declarations : [];
}

/** The parameter of a definition that `[[maybe_unused]]` is on, in every variant; else none. */
export function parameterWith({ first }: MaybeUnusedSite, { file }: FileContext): Named[] {
  const variants = variantsOf(first, file);
  const found = (isKept(variants) ? [] : variants).map(({ outline, position }) => {
    const declared = declaredAround(outline, position);
    const name = declared?.role === "parameter" ? declared.declaration.declarators[0]?.name : null;
    return name ? namedAt(file, { outline, position: name.word }) : null;
  });
  const [named] = found;
  if (!named || named.token.branch !== first.branch || found.some((one) => one?.token !== named.token)) return [];
  const declarations = inEveryVariant(named);
  return isKept(declarations) ? [] : declarations;
}

/** The declaration whose name a wrapper surrounds, in each variant. */
export function wrappedBy({ name, spelling }: WrapperSite, context: FileContext): Named[] | Reason {
  const variants = variantsOf(name, context.file);
  if (isKept(variants)) return variants;
  const declarations = variants.map((variant) => namedAt(context.file, variant));
  if (!declarations.every((named): named is Named => named?.token === name))
    return because("unparsed", `the declaration around \`${spelling}\` could not be read`);
  const isLocal = declarations.every(({ declared }) => declared.role === "parameter" || declared.role === "local");
  return isLocal
    ? declarations
    : because("not-a-local", `\`${name.text}\` is not a parameter or a local variable`, "Rewrite it yourself.");
}
