// What can be told of a masked declaration at a glance. Nearly all are like these, so most runs never load the grammar.
// A test holds the two to the same answers.
import type { Derivation, Shape } from "./shape.js";

const PREFIXES: Readonly<Record<string, Derivation>> = { "*": "pointer", "&": "reference", "&&": "reference" };
const SUFFIXES: Readonly<Record<string, Derivation>> = { "()": "function", "[]": "array" };

/** Stars, then perhaps a reference. */
const FRONT = String.raw`(?: \*)*(?: &&?)?`;
/** One parameter list, or array bounds. */
const BACK = String.raw`(?: \(\)|(?: \[\])+)`;
/** A name; or, as in `( * a ) ()`, a pointer to a function or an array. */
const CORE = String.raw`(?: a${BACK}?| \((?: \*)+ a \)${BACK})`;
const DECLARATOR = String.raw`${FRONT}${CORE}(?: = 0)?`;
const PARAMETER = new RegExp(`^(?:int|auto|a)(?:${DECLARATOR}|(?= )${FRONT}${BACK}?)$`);
/** With a name for its type, `a * a , a` and `a ( * a ) ()` would be expressions too. */
const DECLARATION = new RegExp(`^(?:(?:int|auto|a(?= a))${DECLARATOR}(?: ,${DECLARATOR})*|a(?!.* \\( )${DECLARATOR})$`);
/** A call or an assignment; no name at all; or a second operator, or a second name, where the declarator should end. */
const NO_DECLARATION = new RegExp(
  String.raw`^(?:a (?:\(\)|\[\]|= 0)|int${FRONT}(?: = 0)?$|(?:int|a)${FRONT} a (?:[*&]|a\b))`,
);
/** A name cannot follow its parameter list. */
const NO_PARAMETER = new RegExp(String.raw`^(?:int|a)${FRONT} \(\) a$`);

/** The shape of a declaration such as `int * a [] = 0 , ( * a ) ()`; null for one that is more involved. */
export function plainShape(pieces: readonly string[], isParameter: boolean): Shape | null {
  if (!(isParameter ? PARAMETER : DECLARATION).test(pieces.join(" "))) return null;
  const firsts = [1, ...pieces.flatMap((piece, at) => (piece === "," ? at + 1 : []))];
  const declarators = firsts.map((first, i) => {
    const own = pieces.slice(first, firsts[i + 1]);
    const placeOf = (piece: string): number[] => (own.includes(piece) ? [first + own.indexOf(piece)] : []);
    const group = own.includes("(") ? own.indexOf("(") : own.length;
    const derivations = [
      ...derivationsIn(own.slice(group), PREFIXES),
      ...derivationsIn(own, SUFFIXES),
      ...derivationsIn(own.slice(0, group), PREFIXES).reverse(),
    ];
    return { first, name: placeOf("a")[0] ?? -1, derivations, parameterLists: placeOf("()") };
  });
  return { declarators };
}

function derivationsIn(pieces: readonly string[], kinds: typeof PREFIXES): Derivation[] {
  return pieces.flatMap((piece) => kinds[piece] ?? []);
}

export function isPlainlyNoDeclaration(pieces: readonly string[], isParameter: boolean): boolean {
  return (isParameter ? NO_PARAMETER : NO_DECLARATION).test(pieces.join(" "));
}
