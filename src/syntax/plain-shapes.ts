// What can be told of a masked declaration at a glance. Nearly all are like these, so most runs never load the grammar.
// A test holds the two to the same answers.
import type { Derivation, Shape } from "./shape.js";

const PREFIXES: Readonly<Record<string, Derivation>> = { "*": "pointer", "&": "reference", "&&": "reference" };
const SUFFIXES: Readonly<Record<string, Derivation>> = { "()": "function", "[]": "array" };

/** Stars, then perhaps a reference. */
const FRONT = String.raw`(?: \*)*(?: &&?)?`;
/** After the front: a name; one parameter list, or array bounds; perhaps an initialiser. */
const DECLARATOR = String.raw`${FRONT} a(?: \(\)|(?: \[\])*)(?: = 0)?`;
const PARAMETER = new RegExp(`^(?:int|auto|a)(?:${DECLARATOR}|(?= )${FRONT})$`);
/** With a name for its type, `a * a , a` would be an expression too. */
const DECLARATION = new RegExp(
  `^(?:(?:int|auto|a(?= a))${DECLARATOR}(?: ,${DECLARATOR})+|(?:int|auto|a)${DECLARATOR})$`,
);
/** A call or an assignment; or a second operator, or a second name, where the declarator should end. */
const NO_DECLARATION = new RegExp(String.raw`^(?:a (?:\(\)|\[\]|= 0)|(?:int|a)${FRONT} a (?:[*&]|a\b))`);

/** The shape of a declaration with no brackets around a name, such as `int * a [] = 0 , a`; null for any other. */
export function plainShape(pieces: readonly string[], isParameter: boolean): Shape | null {
  if (!(isParameter ? PARAMETER : DECLARATION).test(pieces.join(" "))) return null;
  const firsts = [1, ...pieces.flatMap((piece, at) => (piece === "," ? at + 1 : []))];
  const declarators = firsts.map((first, i) => {
    const own = pieces.slice(first, firsts[i + 1]);
    const placeOf = (piece: string): number[] => (own.includes(piece) ? [first + own.indexOf(piece)] : []);
    const derivationsBy = (kinds: typeof PREFIXES): Derivation[] => own.flatMap((piece) => kinds[piece] ?? []);
    const derivations = [...derivationsBy(SUFFIXES), ...derivationsBy(PREFIXES).reverse()];
    return { first, name: placeOf("a")[0] ?? -1, derivations, parameterLists: placeOf("()") };
  });
  return { declarators };
}

export function isPlainlyNoDeclaration(pieces: readonly string[], isParameter: boolean): boolean {
  return !isParameter && NO_DECLARATION.test(pieces.join(" "));
}
