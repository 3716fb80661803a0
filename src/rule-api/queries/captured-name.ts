import type { Token } from "../../lexer/token.js";
import type { Variant } from "../../parser/variants.js";
import { isLocalConstant, mayBeUninitialised } from "../../semantics/declarations/variables.js";
import { resolveName } from "../../semantics/names/resolve-name.js";
import type { ParsedFile } from "../../semantics/parsed-file.js";
import { isScalar } from "../../semantics/types/types.js";
import { mayBeVolatile } from "../../semantics/types/volatility.js";
import { type Answer, decided, proved, suspected } from "../answer.js";

/** A name that belongs to the function around a lambda. */
export interface CapturedName {
  readonly name: string;
  /** It is listed in the lambda's brackets, and not captured by a default. */
  readonly isByName: boolean;
  readonly isVolatile: Answer;
  readonly isScalar: Answer;
  readonly isLocalConstant: Answer;
  readonly isUninitialised: Answer;
}

/** Every lambda starts with one. */
function followsSquareBracket({ outline, position }: Variant): boolean {
  return outline.view.holds({ first: 0, last: position }, "[");
}

/** Null when the name is not known to be captured. */
export function capturedNameAt(name: Token, file: ParsedFile): CapturedName | null {
  const variants = file.variants.every(name);
  const resolution =
    "problem" in variants || !variants.some(followsSquareBracket) ? null : resolveName(name, variants, file);
  if (resolution?.kind !== "capture") return null;
  const { declarations, isByName } = resolution;
  const types = declarations.map((named) => ({ ...named, depth: 0 }));
  return {
    name: name.text,
    isByName,
    isVolatile: suspected(types.some((type) => mayBeVolatile(type))),
    isScalar: proved(types.length > 0 && types.every(isScalar)),
    isLocalConstant: decided(declarations.some(isLocalConstant)),
    isUninitialised: suspected(declarations.some(mayBeUninitialised)),
  };
}
