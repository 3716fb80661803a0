import { shapeByGrammar } from "./grammar.js";
import type { Derivation, Shape } from "./shape.js";

const PREFIXES: Readonly<Record<string, Derivation>> = { "*": "pointer", "&": "reference", "&&": "reference" };
const SUFFIXES: Readonly<Record<string, Derivation>> = { "()": "function", "[]": "array" };
/** A type; stars, then perhaps a reference; a name; one parameter list, or array bounds; perhaps an initialiser. */
const PLAIN = /^(?:int|auto|a)(?: \*)*(?: &&?)? a(?: \(\)|(?: \[\])*)(?: = 0)?$/;
const PLAIN_WITHOUT_NAME = /^(?:int|auto|a)(?: \*)*(?: &&?)?$/;

const shapes = new Map<string, Shape | null>();

/**
 * Parses one masked declaration; null when it is an expression or does not parse. Masking leaves so few distinct texts
 * that nearly every call is answered from the cache.
 */
export function parseShape(pieces: readonly string[], isParameter: boolean): Shape | null {
  const key = `${isParameter} ${pieces.join(" ")}`;
  let shape = shapes.get(key);
  if (shape === undefined)
    shapes.set(key, (shape = plainShape(pieces, isParameter) ?? shapeByGrammar(pieces, isParameter)));
  return shape;
}

/**
 * The shape of a declaration of one name with no brackets around it, such as `int * a [] = 0`; null for any other.
 * Nearly all are like that, so most runs never load the grammar. A test holds the two to the same answers.
 */
export function plainShape(pieces: readonly string[], isParameter: boolean): Shape | null {
  const text = pieces.join(" ");
  if (!PLAIN.test(text) && !(isParameter && pieces.length > 1 && PLAIN_WITHOUT_NAME.test(text))) return null;
  const derivationsBy = (kinds: typeof PREFIXES): Derivation[] => pieces.flatMap((piece) => kinds[piece] ?? []);
  const derivations = [...derivationsBy(SUFFIXES), ...derivationsBy(PREFIXES).reverse()];
  const parameterLists = pieces.includes("()") ? [pieces.indexOf("()")] : [];
  return { declarators: [{ first: 1, name: pieces.indexOf("a", 1), derivations, parameterLists }] };
}
