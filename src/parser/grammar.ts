import { LRUCache } from "lru-cache";
import type { Parser, TreeCursor } from "web-tree-sitter";
import { tuneV8 } from "../files/v8-flags.js";
import { readWasm } from "../files/wasm-files.js";

/** A named node of tree-sitter's tree, copied out of WebAssembly. `first` and `last` count the parsed pieces. */
export interface SyntaxNode {
  readonly type: string;
  /** What it is to its parent, such as `body`; else empty. */
  readonly field: string;
  readonly first: number;
  readonly last: number;
  readonly children: readonly SyntaxNode[];
}

/** Where some code stands. In `code`, the same tokens may be a declaration or an expression. */
export type Setting = "namespace" | "class" | "code" | "parameter";

/** The text around the pieces, and the fields that lead from it to them. */
const SURROUNDINGS: Readonly<Record<Setting, { before: string; after: string; path: readonly string[] }>> = {
  namespace: { before: "namespace{", after: "}", path: ["body"] },
  class: { before: "struct{", after: "};", path: ["body"] },
  code: { before: "int a(){", after: "}", path: ["body"] },
  parameter: { before: "int a(", after: "){}", path: ["declarator", "parameters"] },
};

let parser: Parser | undefined;
let loading: Promise<void> | undefined;
/** Every name is `a` to the grammar, so the same texts come again and again. False: it does not parse. */
const parsed = new LRUCache<string, readonly SyntaxNode[] | false>({ max: 20_000 });

/** Parsing cannot wait, so this must have finished before a file is analysed. */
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

/** The statements, declarations or parameters that the pieces make; null on any error. */
export function parse(pieces: readonly string[], setting: Setting): readonly SyntaxNode[] | null {
  const { before, after } = SURROUNDINGS[setting];
  // A piece may hold spaces, and the same words in other pieces give other nodes.
  const text = `${before}${pieces.join("\t")}${after}`;
  let nodes = parsed.get(text);
  if (nodes === undefined) parsed.set(text, (nodes = parseAnew(text, pieces, setting) ?? false));
  return nodes || null;
}

function parseAnew(text: string, pieces: readonly string[], setting: Setting): readonly SyntaxNode[] | null {
  // Recovering from an error costs many times a parse, and its result is of no use.
  const tree = parser?.parse(text, null, { progressCallback: ({ hasError }) => hasError });
  if (!parser) throw new Error("the grammar was not loaded");
  if (!tree) parser.reset();
  if (!tree) return null;
  const cursor = tree.walk();
  try {
    const { before, path } = SURROUNDINGS[setting];
    if (tree.rootNode.hasError || tree.rootNode.namedChildCount !== 1 || !cursor.gotoFirstChild()) return null;
    for (const field of path) {
      cursor.gotoFirstChild();
      while (cursor.currentFieldName !== field) if (!cursor.gotoNextSibling()) return null;
    }
    const pieceAt = new Int32Array(text.length);
    pieces.reduce(
      (start, piece, i) => (pieceAt.fill(i, start, start + piece.length + 1), start + piece.length + 1),
      before.length,
    );
    const nodes = copyChildren(cursor, pieceAt);
    return nodes.some((node) => misreadsKeyword(node, pieces)) ? null : nodes;
  } finally {
    cursor.delete();
    tree.delete();
  }
}

function copyChildren(cursor: TreeCursor, pieceAt: Int32Array): SyntaxNode[] {
  const nodes: SyntaxNode[] = [];
  if (!cursor.gotoFirstChild()) return nodes;
  do {
    if (!cursor.nodeIsNamed) continue;
    const [first = 0, last = 0] = [pieceAt[cursor.startIndex], pieceAt[cursor.endIndex - 1]];
    const [type, field] = [cursor.nodeType, cursor.currentFieldName ?? ""];
    nodes.push({ type, field, first, last, children: copyChildren(cursor, pieceAt) });
  } while (cursor.gotoNextSibling());
  cursor.gotoParent();
  return nodes;
}

/** Where no keyword can stand, the grammar takes one for a name and reports no error. */
function misreadsKeyword({ type, first, last, children }: SyntaxNode, pieces: readonly string[]): boolean {
  if (type.endsWith("identifier") && first === last) return !/(?:^| )a(?: |$)/.test(pieces[first] ?? "");
  return children.some((child) => misreadsKeyword(child, pieces));
}

export function childOf({ children }: SyntaxNode, field: string): SyntaxNode | undefined {
  return children.find((child) => child.field === field);
}
