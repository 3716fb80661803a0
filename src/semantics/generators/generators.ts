// Some builds have a code generator parse declarations before the compiler does. A fix must suit it too.
import type { Token } from "../../lexer/token.js";
import type { Reason } from "../../model/finding.js";
import type { Feature } from "../../toolchain/features.js";
import type { Target } from "../declarations/target.js";
import { endOfCodeAbove, headTextOf } from "../names/head-text.js";
import type { Named } from "../names/symbols.js";
import type { ParsedFile } from "../parsed-file.js";
import { isCopiedByArduino, whyArduinoNeedsHead, whyArduinoRejectsNoreturn } from "./arduino.js";
import { whyIntrospectionRejects } from "./introspection.js";
import { whyTagKeepsIt } from "./tags.js";
import { isReadByMoc, whyMocIsTooOld, whyMocOverlooks } from "./moc.js";
import { swigInterfaceOf, whySwigRejects } from "./swig.js";

/** The generator that needs a parameter to keep its name; else null. */
export function generatorNeedingName(parameter: Named): string | null {
  if (!isOfOuterFunction(parameter)) return null;
  if (isReadByMoc(parameter)) return "moc";
  if (isCopiedByArduino(parameter)) return "Arduino's build";
  // A name chooses typemaps, and becomes a keyword argument.
  return swigInterfaceOf(parameter.token, parameter.file) && "SWIG";
}

/** Why a parameter can neither lose its name nor take an attribute. */
export function whyGeneratorNeedsParameter(named: Named): Reason | null {
  return isOfOuterFunction(named) ? (whyTagKeepsIt(headTextOf(named), named.file) ?? whyArduinoNeedsHead(named)) : null;
}

/** Why a declaration cannot take any standard attribute. */
export function whyGeneratorNeedsTarget(target: Target, file: ParsedFile): Reason | null {
  const head = { start: endOfCodeAbove(target.located, file), end: target.name.end };
  return whyTagKeepsIt(head, file) ?? whyMocOverlooks(target, file);
}

/** Why the features cannot be written at a token. */
export function whyGeneratorLacks(features: readonly Feature[], token: Token, file: ParsedFile): Reason | null {
  if (features.every((feature) => feature === "unnamed-parameter")) return null;
  // A macro's body is checked at each of its uses.
  if (file.lexed.directiveAt(token.start)) return null;
  const sketch = features.includes("noreturn") ? whyArduinoRejectsNoreturn(file) : null;
  const reason = sketch ?? whySwigRejects(token, file) ?? whyMocIsTooOld(token, file);
  const isSkipped = reason && file.variants.isInBody(token) && !features.includes("enumerator-attribute");
  return (isSkipped ? null : reason) ?? whyIntrospectionRejects(token, file);
}

/** These generators skip the bodies of functions. */
function isOfOuterFunction({ declared, token, file }: Named): boolean {
  return declared.role === "parameter" && declared.of !== "lambda" && !file.variants.isInBody(token);
}
