import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import type { Node, Parser } from "web-tree-sitter";

/** From the name outwards: `int *a[2]` is an array, then a pointer. */
export type Derivation = "pointer" | "reference" | "array" | "function";

/** A declaration's structure. Its numbers are indices into the pieces that were parsed. */
export interface Shape {
  readonly declarators: readonly {
    readonly first: number;
    /** -1 when it has no name. For a structured binding it is the list of names. */
    readonly name: number;
    readonly derivations: readonly { readonly kind: Derivation; readonly piece: number }[];
  }[];
}

const DERIVATIONS: Readonly<Record<string, Derivation>> = {
  pointer_declarator: "pointer",
  reference_declarator: "reference",
  array_declarator: "array",
  function_declarator: "function",
};

let isOptimised = true;
let parser: Parser | undefined;
let loading: Promise<void> | undefined;
const shapes = new Map<string, Shape | null>();

/** A built package has the WebAssembly beside its code; a checkout has it among its dependencies. */
function wasm(name: string, dependency: string): Buffer {
  const shipped = fileURLToPath(new URL(`./${name}`, import.meta.url));
  return readFileSync(existsSync(shipped) ? shipped : createRequire(import.meta.url).resolve(`${dependency}/${name}`));
}

/**
 * Keeps V8 from optimising the WebAssembly, which costs more than all the parsing that we do. It holds for the whole
 * process, so it is for the command to ask for, and not the library.
 */
export function skipOptimising(): void {
  isOptimised = false;
}

/** Must have finished before the first declaration is read. */
export function loadGrammar(): Promise<void> {
  return (loading ??= (async () => {
    const { Language, Parser } = await import("web-tree-sitter");
    // Set late, because Node's own modules load more slowly once a flag has changed.
    if (!isOptimised) (await import("node:v8")).setFlagsFromString("--no-wasm-tier-up --no-wasm-dynamic-tiering");
    await Parser.init({ wasmBinary: wasm("web-tree-sitter.wasm", "web-tree-sitter") });
    parser = new Parser().setLanguage(await Language.load(wasm("tree-sitter-cpp.wasm", "tree-sitter-cpp")));
  })());
}

/**
 * Parses one masked declaration; null when it is an expression or does not parse. Masking leaves so few distinct texts
 * that nearly every call is answered from the cache.
 */
export function parseShape(pieces: readonly string[], isParameter: boolean): Shape | null {
  // `int(*a)()` could be a cast and a call, but not after `const`.
  const opening = (isParameter ? "void f(" : "void f(){") + (pieces[0] === "a" ? "" : "const ");
  const text = opening + pieces.join(" ") + (isParameter ? "){}" : ";}");
  let shape = shapes.get(text);
  if (shape !== undefined) return shape;
  const tree = parser?.parse(text);
  if (!tree) throw new Error("the C++ grammar is not loaded");
  try {
    const starts: number[] = [];
    pieces.reduce((start, piece) => (starts.push(start), start + piece.length + 1), opening.length);
    const top = tree.rootNode.hasError ? null : tree.rootNode.firstNamedChild;
    const list = isParameter
      ? top?.childForFieldName("declarator")?.childForFieldName("parameters")
      : top?.childForFieldName("body");
    const declaration = list?.namedChildCount === 1 ? list.firstNamedChild : null;
    shape = declaration?.type.endsWith("declaration") ? shapeOf(declaration, starts) : null;
  } finally {
    tree.delete();
  }
  shapes.set(text, shape);
  return shape;
}

function shapeOf(declaration: Node, starts: readonly number[]): Shape | null {
  const pieceOf = (node: Node): number => starts.findLastIndex((start) => start <= node.startIndex);
  const declarators = declaration.childrenForFieldName("declarator").map((outer) => {
    const derivations: { kind: Derivation; piece: number }[] = [];
    let name = -1;
    for (let node: Node | null = outer; node; node = innerDeclarator(node)) {
      const kind = DERIVATIONS[node.type.replace("abstract_", "")];
      if (kind) derivations.unshift({ kind, piece: pieceOf(node.childForFieldName("parameters") ?? node) });
      if (node.type === "identifier" || node.type === "structured_binding_declarator") name = pieceOf(node);
      if (name >= 0) break;
    }
    return { first: pieceOf(outer), name, derivations };
  });
  // The grammar lets a function return a function, which is how it reads `void NAME(x)(int)`.
  const returnsFunction = ({ derivations }: (typeof declarators)[number]): boolean =>
    derivations.some(({ kind }, i) => kind === "function" && derivations[i + 1]?.kind === "function");
  return declarators.some(returnsFunction) ? null : { declarators };
}

function innerDeclarator(node: Node): Node | null {
  const hasNoField = /(?:reference|parenthesized)_declarator$/.test(node.type);
  return hasNoField ? node.lastNamedChild : node.childForFieldName("declarator");
}
