import type { Node, Parser } from "web-tree-sitter";
import { tuneV8 } from "../files/v8-flags.js";
import type { Derivation, Shape } from "./shape.js";
import { readWasm } from "../files/wasm-files.js";

const DERIVATIONS: Readonly<Record<string, Derivation>> = {
  pointer_declarator: "pointer",
  reference_declarator: "reference",
  array_declarator: "array",
  function_declarator: "function",
};

let parser: Parser | undefined;
let loading: Promise<void> | undefined;

export function loadGrammar(): Promise<void> {
  return (loading ??= (async () => {
    const { Language, Parser } = await import("web-tree-sitter");
    tuneV8("grammar");
    await Parser.init({ wasmBinary: readWasm("node_modules/web-tree-sitter/web-tree-sitter.wasm") });
    parser = new Parser().setLanguage(
      await Language.load(readWasm("node_modules/tree-sitter-cpp/tree-sitter-cpp.wasm")),
    );
  })());
}

/** Thrown through the engine, which cannot wait, by the first declaration that needs the grammar. */
export class GrammarNeeded extends Error {}

/** Does some work, and if that needs the grammar, loads it and does the work again. */
export async function withGrammar<T>(work: () => T): Promise<T> {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof GrammarNeeded)) throw error;
  }
  await loadGrammar();
  return work();
}

/** Null when the masked declaration is an expression or does not parse. */
export function shapeByGrammar(pieces: readonly string[], isParameter: boolean): Shape | null {
  // `int(*a)()` could be a cast and a call, but not after `const`.
  const opening = (isParameter ? "void f(" : "void f(){") + (pieces[0] === "a" ? "" : "const ");
  const text = opening + pieces.join(" ") + (isParameter ? "){}" : ";}");
  const tree = parser?.parse(text);
  if (!tree) throw new GrammarNeeded();
  try {
    const starts: number[] = [];
    pieces.reduce((start, piece) => (starts.push(start), start + piece.length + 1), opening.length);
    const top = tree.rootNode.hasError ? null : tree.rootNode.firstNamedChild;
    const list = isParameter
      ? top?.childForFieldName("declarator")?.childForFieldName("parameters")
      : top?.childForFieldName("body");
    const declaration = list?.namedChildCount === 1 ? list.firstNamedChild : null;
    return declaration?.type.endsWith("declaration") ? shapeOf(declaration, starts) : null;
  } finally {
    tree.delete();
  }
}

function shapeOf(declaration: Node, starts: readonly number[]): Shape | null {
  const pieceOf = (node: Node): number => starts.findLastIndex((start) => start <= node.startIndex);
  const declarators = declaration.childrenForFieldName("declarator").map((outer) => {
    const derivations: Derivation[] = [];
    const parameterLists: number[] = [];
    let name = -1;
    for (let node: Node | null = outer; node; node = innerDeclarator(node)) {
      const kind = DERIVATIONS[node.type.replace("abstract_", "")];
      if (kind) derivations.unshift(kind);
      if (kind === "function") parameterLists.unshift(pieceOf(node.childForFieldName("parameters") ?? node));
      if (node.type === "identifier" || node.type === "structured_binding_declarator") name = pieceOf(node);
      if (name >= 0) break;
    }
    return { first: pieceOf(outer), name, derivations, parameterLists };
  });
  // The grammar lets a function return a function, which is how it reads `void NAME(x)(int)`.
  const returnsFunction = ({ derivations }: (typeof declarators)[number]): boolean =>
    derivations.some((kind, i) => kind === "function" && derivations[i + 1] === "function");
  return declarators.some(returnsFunction) ? null : { declarators };
}

function innerDeclarator(node: Node): Node | null {
  const hasNoField = /(?:reference|parenthesized)_declarator$/.test(node.type);
  return hasNoField ? node.lastNamedChild : node.childForFieldName("declarator");
}
