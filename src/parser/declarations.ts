import type { MacroRoles } from "./macro-role.js";
import { mask, type Masked, type Piece } from "./masking.js";
import type { Name } from "./names.js";
import { parseShape } from "./parse-shape.js";
import type { Derivation, Shape } from "./shape.js";
import type { TokenRange, View } from "../lexer/view.js";
import { looksLikeMacro } from "../lexer/words.js";

/** Where a declaration stands. In `code`, the same tokens might be an expression. */
export type Setting = "declarations" | "code" | "parameter";

export interface Declarator extends TokenRange {
  readonly name: Name | null;
  readonly derivations: readonly Derivation[];
  /** The `(` of each parameter list, from the name outwards. */
  readonly parameterLists: readonly number[];
  /** The `[` of a structured binding; else -1. */
  readonly bindings: number;
  /** From its `=`, its `{`, or the `:` of a bit-field. */
  readonly initialiser: TokenRange | null;
}

export interface Declaration extends TokenRange, Omit<Masked, "pieces"> {
  /** Without qualifiers. Null for a constructor and its kin. */
  readonly type: TokenRange | null;
  readonly declarators: readonly Declarator[];
  /** The positions of words that had to be taken for macros to make it parse. */
  readonly guessedMacros: readonly number[];
}

/** One way to take a word that may be a macro. */
interface Guess {
  readonly piece: Piece;
  /** The brackets after it, when they are taken for its arguments. */
  readonly group: Piece | null;
  readonly isDropped: boolean;
  readonly cost: number;
}

const MOST_GUESSES = 6;
const LONGEST_DECLARATOR_LIST = 64;

/** Reads a declaration, without its `;` or body. Null when it is none, or cannot be read. */
export function readDeclaration(view: View, run: TokenRange, setting: Setting, roles: MacroRoles): Declaration | null {
  const masked = mask(view, run, roles);
  if (!masked || masked.pieces.length === 0) return null;
  const { pieces, front, specifiers, decorations, classHead, trailingReturn } = masked;
  // `Result (*call)(int)` could be two calls, but for the keyword among its parameters.
  const listsTypes = ({ text, first }: Piece, i: number): boolean =>
    text === "()" &&
    pieces[i - 1]?.text === ")" &&
    /^(?:const|int|char|void|unsigned|struct|bool|long|\))$/.test(view.text(first + 1)) &&
    view.text(first + 2) !== "(";
  const isCertain = setting !== "code" || specifiers.size > 0 || pieces.some(listsTypes);
  let best: { cost: number; guesses: Guess[]; shown: readonly Piece[]; shape: Shape } | null = null;
  for (const guesses of combinations(guessesFor(view, pieces, setting, roles))) {
    const cost = guesses.reduce((sum, guess) => sum + guess.cost, 0);
    if (best && cost >= best.cost) break;
    const shown = withType(applyGuesses(pieces, guesses), setting);
    const shape = parse(shown, setting, isCertain);
    if (!shape) continue;
    const total = cost + oddness(shape, shown, guesses.length > 0, view, roles);
    if (!best || total < best.cost) best = { cost: total, guesses, shown, shape };
  }
  if (!best) return null;
  const { shown, shape, guesses } = best;
  const type = shown[0] && shown[0].first <= shown[0].last ? shown[0] : null;
  const declarators = shape.declarators.map((_, index) => declaratorOf(shape, index, shown, run));
  const guessedMacros = guesses.map(({ piece }) => piece.first);
  const { first, last } = run;
  return { first, last, front, specifiers, decorations, classHead, trailingReturn, type, declarators, guessedMacros };
}

/** Of two readings, the one that declares `x` and not `NOEXCEPT` is right; but one that declares `RGB` beats one that declares nothing. */
function oddness(
  { declarators }: Shape,
  pieces: readonly Piece[],
  isGuessed: boolean,
  view: View,
  roles: MacroRoles,
): number {
  const names = declarators.flatMap(({ name }) => pieces[name]?.name ?? []);
  if (names.length === 0) return isGuessed && !declarators.some(({ name }) => name >= 0) ? 2 : 0;
  if (names.some(({ word }) => roles(view.at(word)) !== null)) return 3.5;
  return names.some(({ text }) => looksLikeMacro(text)) ? 1.5 : 0;
}

function guessesFor(view: View, pieces: readonly Piece[], setting: Setting, roles: MacroRoles): Guess[][] {
  const candidates = pieces.flatMap((piece, i): Guess[][] => {
    if (!piece.name || piece.name.first !== piece.name.last) return [];
    const isLikely = looksLikeMacro(piece.name.text) || roles(view.at(piece.first)) !== null;
    const next = pieces[i + 1];
    if (next?.text !== "()") {
      const isPossible = isLikely || (setting === "declarations" && (next?.name || next?.text === "int"));
      return isPossible ? [[{ piece, group: null, isDropped: true, cost: isLikely ? 1 : 3 }]] : [];
    }
    return isLikely ? [[false, true].map((isDropped) => ({ piece, group: next, isDropped, cost: 1 }))] : [];
  });
  return candidates.slice(0, MOST_GUESSES);
}

/** Every choice of at most one guess for each word, the cheapest first. */
function combinations(options: readonly Guess[][]): Guess[][] {
  if (options.length === 0) return [[]];
  const all = options.reduce<Guess[][]>(
    (chosen, guesses) => [...chosen, ...guesses.flatMap((guess) => chosen.map((earlier) => [...earlier, guess]))],
    [[]],
  );
  const costOf = (guesses: Guess[]): number => guesses.reduce((sum, { cost }) => sum + cost, 0);
  return all.sort((a, b) => costOf(a) - costOf(b));
}

function applyGuesses(pieces: readonly Piece[], guesses: readonly Guess[]): readonly Piece[] {
  if (guesses.length === 0) return pieces;
  return pieces.flatMap((piece) => {
    const guess = guesses.find((one) => one.piece === piece || one.group === piece);
    if (!guess) return [piece];
    return guess.isDropped || piece === guess.group ? [] : [{ ...piece, last: (guess.group ?? piece).last }];
  });
}

/** A constructor, destructor or conversion has no type. It is given an empty one. */
function withType(pieces: readonly Piece[], setting: Setting): readonly Piece[] {
  const [first, second] = pieces;
  if (setting !== "declarations" || !first?.name || second?.text !== "()") return pieces;
  return [{ text: "int", first: first.first, last: first.first - 1 }, ...pieces];
}

function parse(pieces: readonly Piece[], setting: Setting, isCertain: boolean): Shape | null {
  const texts = pieces.map(({ text }, i) => (i === 0 && text === "a" && isCertain ? "int" : text));
  const isType = (text: string | undefined): boolean => text === "int" || text === "auto";
  if (texts.length === 0 || texts.slice(1).some(isType) || !(isType(texts[0]) || texts[0] === "a")) return null;
  if (texts.length === 1) return isType(texts[0]) ? { declarators: [] } : null;
  if (texts.filter((text) => text === ",").length > LONGEST_DECLARATOR_LIST) return parseLongList(texts);
  // The grammar has no parameter with a default value and no name.
  if (setting === "parameter") return parseShape(texts.at(-1) === "= 0" ? texts.slice(0, -1) : texts, true);
  return parseShape(texts, false);
}

/** One declarator at a time, so that the cost stays linear and the cache stays small. */
function parseLongList(texts: readonly string[]): Shape | null {
  const declarators: Shape["declarators"][number][] = [];
  for (let before = 0; before >= 0;) {
    const comma = texts.indexOf(",", before + 1);
    const [one] =
      parseShape(["int", ...texts.slice(before + 1, comma < 0 ? undefined : comma)], false)?.declarators ?? [];
    if (!one) return null;
    const parameterLists = one.parameterLists.map((piece) => piece + before);
    declarators.push({ ...one, first: one.first + before, name: one.name + before, parameterLists });
    before = comma;
  }
  return { declarators };
}

function declaratorOf({ declarators }: Shape, index: number, pieces: readonly Piece[], run: TokenRange): Declarator {
  const { first = 0, name = -1, derivations = [], parameterLists = [] } = declarators[index] ?? {};
  const end = (declarators[index + 1]?.first ?? pieces.length + 1) - 1;
  const final = pieces[end - 1];
  return {
    first: index === 0 ? (pieces[first]?.first ?? run.last + 1) : (pieces[first - 1]?.last ?? 0) + 1,
    last: (pieces[end]?.first ?? run.last + 1) - 1,
    name: pieces[name]?.name ?? null,
    derivations,
    parameterLists: parameterLists.flatMap((piece) => pieces[piece]?.first ?? []),
    bindings: pieces[name]?.text === "[a]" ? pieces[name].first : -1,
    initialiser: final?.text === "= 0" ? final : null,
  };
}
