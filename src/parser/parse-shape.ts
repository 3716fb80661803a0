import { shapeByGrammar } from "./grammar.js";
import { isPlainlyNoDeclaration, plainShape } from "./plain-shapes.js";
import type { Shape } from "./shape.js";

const shapes = new Map<string, Shape | null>();

/**
 * Parses one masked declaration; null when it is an expression or does not parse. Masking leaves so few distinct texts
 * that nearly every call is answered from the cache.
 */
export function parseShape(pieces: readonly string[], isParameter: boolean): Shape | null {
  const key = `${isParameter} ${pieces.join(" ")}`;
  let shape = shapes.get(key);
  if (shape === undefined) shapes.set(key, (shape = readShape(pieces, isParameter)));
  return shape;
}

function readShape(pieces: readonly string[], isParameter: boolean): Shape | null {
  if (isPlainlyNoDeclaration(pieces, isParameter)) return null;
  return plainShape(pieces, isParameter) ?? shapeByGrammar(pieces, isParameter);
}
