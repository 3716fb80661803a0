import type { TokenRange, ViewPosition } from "../lexer/view.js";
import { childOf, type SyntaxNode } from "./grammar.js";
import type { Hidden, Piece } from "./pieces.js";
import type { ClassHead, Declaration, Declarator, Derivation } from "./syntax.js";

/** The pieces that some nodes count, with what was left out between them. */
export interface Shown {
  readonly range: TokenRange;
  readonly pieces: readonly Piece[];
  readonly hidden: readonly Hidden[];
  readonly guessedMacros: readonly ViewPosition[];
}

const DERIVATIONS: Readonly<Record<string, Derivation>> = {
  pointer_declarator: "pointer",
  reference_declarator: "reference",
  array_declarator: "array",
  function_declarator: "function",
};

export function firstOf({ pieces, range }: Shown, piece: number): ViewPosition {
  return pieces[piece]?.first ?? range.last + 1;
}

/** The position after the piece before this one. What is hidden from there on belongs to this piece, pragmas aside. */
export function startOfPiece({ pieces, hidden, range }: Shown, piece: number): ViewPosition {
  let start = piece > 0 ? (pieces[piece - 1]?.last ?? 0) + 1 : range.first;
  for (const one of hidden) if (one.kind === "pragma" && one.first === start) start = one.last + 1;
  return Math.min(start, firstOf({ pieces, hidden, range, guessedMacros: [] }, piece));
}

export function rangeOf(shown: Shown, { first, last }: SyntaxNode): TokenRange {
  return { first: firstOf(shown, first), last: shown.pieces[last]?.last ?? shown.range.last };
}

/** The declaration in the pieces from `first` up to `end`, whose type and declarators are children of the node. */
export function declarationOf(node: SyntaxNode, first: number, end: number, shown: Shown): Declaration {
  const range = { first: startOfPiece(shown, first), last: firstOf(shown, end) - 1 };
  const aliased = node.type === "alias_declaration" ? childOf(node, "type") : undefined;
  const typeNode = /^(?:struct|enum)_specifier$/.test(node.type) ? node : childOf(aliased ?? node, "type");
  const declarators = declaratorsOf(node, end, shown);
  const isOwn = ({ first: at }: TokenRange): boolean =>
    range.first <= at && at <= range.last && !declarators.some((one) => isInExpression(one, at));
  const hidden = shown.hidden.filter(isOwn);
  const keywords = hidden.flatMap(({ keyword }) => keyword || []);
  const prefix = hidden.findLast(({ kind, first: at }) => kind === "prefix" && at < firstOf(shown, first));
  const trailing = findInDeclarator(childOf(node, "declarator"), "trailing_return_type")?.children[0];
  const guessedMacros = shown.guessedMacros.filter((at) => isOwn({ first: at, last: at }));
  const decorations = hidden.flatMap(({ kind, first: at }) => (kind === "attribute" ? [at] : []));
  return {
    first: range.first,
    last: range.last,
    front: prefix ? prefix.last + 1 : range.first,
    specifiers: new Set([
      ...keywords,
      ...(aliased ? ["typedef"] : []),
      ...(shown.pieces[first]?.text === "using" ? ["using"] : []),
    ]),
    decorations,
    type: typeNode ? rangeOf(shown, typeNode) : null,
    classHead: typeNode ? classHeadOf(typeNode, [...decorations, ...guessedMacros], shown) : null,
    declarators,
    trailingReturn: trailing ? declarationOf(trailing, trailing.first, trailing.last + 1, shown) : null,
    guessedMacros,
  };
}

/** An attribute may follow the width of a bit-field, and no other initialiser. */
function isInExpression({ initialiser }: Declarator, position: ViewPosition): boolean {
  return initialiser !== null && initialiser.first < position && position <= initialiser.last;
}

function declaratorsOf(node: SyntaxNode, end: number, shown: Shown): Declarator[] {
  const [named] = node.children;
  if (named && (node.type === "alias_declaration" || node.type === "using_declaration")) {
    const abstract = childOf(childOf(node, "type") ?? node, "declarator");
    const name = shown.pieces[named.first]?.name ?? null;
    const range = { first: firstOf(shown, named.first), last: firstOf(shown, end) - 1 };
    return [{ ...shapeOf(abstract, shown), ...range, name, initialiser: null }];
  }
  const parts = node.children.filter(
    ({ field, type }) => field === "declarator" || field.endsWith("value") || type === "bitfield_clause",
  );
  const nodes = parts.filter(({ field }) => field === "declarator");
  return nodes.map((own, i) => {
    const next = nodes[i + 1];
    const value = childOf(own, "value") ?? parts.find(({ first }) => first > own.last && first < (next?.first ?? end));
    const opensWithEquals = value && shown.pieces[value.first - 1]?.text === "=";
    const { derivations, parameterLists, name, bindings } = shapeOf(own, shown);
    return {
      derivations,
      parameterLists,
      name,
      bindings,
      first: i > 0 ? startOfPiece(shown, own.first) : firstOf(shown, own.first),
      last: firstOf(shown, next ? next.first - 1 : end) - 1,
      initialiser: value ? rangeOf(shown, { ...value, first: value.first - Number(opensWithEquals) }) : null,
    };
  });
}

function shapeOf(outer: SyntaxNode | undefined, shown: Shown): Omit<Declarator, "first" | "last" | "initialiser"> {
  const derivations: Derivation[] = [];
  const parameterLists: ViewPosition[] = [];
  for (let node = outer; node; node = innerDeclarator(node)) {
    const kind = DERIVATIONS[node.type.replace("abstract_", "")];
    if (kind) derivations.unshift(kind);
    if (kind === "function") parameterLists.unshift(firstOf(shown, (childOf(node, "parameters") ?? node).first));
    if (node.type.endsWith("identifier"))
      return { derivations, parameterLists, name: shown.pieces[node.first]?.name ?? null, bindings: -1 };
    if (node.type === "structured_binding_declarator")
      return { derivations, parameterLists, name: null, bindings: firstOf(shown, node.first) };
  }
  return { derivations, parameterLists, name: null, bindings: -1 };
}

function innerDeclarator(node: SyntaxNode): SyntaxNode | undefined {
  return /(?:reference|parenthesized)_declarator$/.test(node.type) ? node.children.at(-1) : childOf(node, "declarator");
}

function findInDeclarator(outer: SyntaxNode | undefined, type: string): SyntaxNode | undefined {
  for (let node = outer; node; node = innerDeclarator(node)) {
    const found = node.children.find((child) => child.type === type);
    if (found) return found;
  }
  return undefined;
}

function classHeadOf(node: SyntaxNode, decorations: readonly ViewPosition[], shown: Shown): ClassHead | null {
  if (node.type !== "struct_specifier" && node.type !== "enum_specifier") return null;
  const key = shown.pieces[node.first]?.last ?? -1;
  const body = childOf(node, "body");
  const bases = node.children.find(({ type }) => type === "base_class_clause")?.children ?? [];
  return {
    key,
    isEnum: node.type === "enum_specifier",
    name: shown.pieces[childOf(node, "name")?.first ?? -1]?.name ?? null,
    decorations: decorations.filter((at) => key < at && at < firstOf(shown, node.first + 1)),
    bases: bases.map(({ first }) => shown.pieces[first]?.name ?? null),
    body: body ? firstOf(shown, body.first) : -1,
    end: rangeOf(shown, node).last + 1,
  };
}
