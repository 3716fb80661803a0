import type { TokenRange, ViewPosition } from "../lexer/view.js";
import { declarationOf, firstOf, rangeOf, type Shown, startOfPiece } from "./declarations.js";
import { childOf, type SyntaxNode } from "./grammar.js";
import type { Clause, Declaration, Lambda, ScopeKind, Statement } from "./syntax.js";

/** What the grammar made of one extent. */
export interface Parsed {
  readonly statements: readonly Statement[];
  /** What each `{` opens. */
  readonly scopes: ReadonlyMap<ViewPosition, ScopeKind>;
  readonly lambdas: readonly Lambda[];
}

const DECLARATIONS =
  /^(?:declaration|field_declaration|alias_declaration|using_declaration|(?:struct|enum)_specifier)$/;
const JUMPS = /^(?:return|co_return|break|continue|goto|throw)_statement$/;
const CONTROLS = /^(?:(?:if|for|while|do|switch|try|seh_try)_statement|for_range_loop)$/;
const SCOPES: Readonly<Record<string, ScopeKind>> = { field_declaration_list: "class", enumerator_list: "enum" };

export function statementsOf(nodes: readonly SyntaxNode[], shown: Shown): Parsed {
  const reader = new TreeReader(shown);
  const statements = nodes.flatMap((node) => reader.statements(node));
  for (const node of nodes) reader.findScopes(node);
  return { statements, scopes: reader.scopes, lambdas: reader.lambdas };
}

class TreeReader {
  readonly scopes = new Map<ViewPosition, ScopeKind>();
  readonly lambdas: Lambda[] = [];

  constructor(readonly shown: Shown) {}

  /** The grammar puts what follows a label inside it. Here they are statements side by side. */
  statements(node: SyntaxNode): Statement[] {
    const { shown } = this;
    const first = startOfPiece(shown, node.first);
    if (node.type === "access_specifier") return [{ kind: "label", first, last: firstOf(shown, node.last + 1) }];
    if (node.type === "case_statement" || node.type === "labeled_statement") {
      const label: Statement = { kind: "label", first, last: firstOf(shown, node.first + 1) };
      return [
        label,
        ...node.children.filter((child) => child.first > node.first + 1).flatMap((child) => this.statements(child)),
      ];
    }
    // The semicolon after a class is no part of the grammar's node.
    const lastPiece = node.type.endsWith("_specifier") ? node.last + 1 : node.last;
    const last = shown.pieces[lastPiece]?.last ?? shown.range.last;
    return first > last ? [] : [this.#statement(node, lastPiece, { first, last })];
  }

  #statement(node: SyntaxNode, lastPiece: number, range: TokenRange): Statement {
    const { shown } = this;
    const { type } = node;
    const body = childOf(node, "body");
    if (CONTROLS.test(type)) return { kind: "control", ...range, clauses: this.#clauses(node) };
    if (type === "function_definition") return this.#function(node, range);
    if (type === "compound_statement") return { kind: "block", ...range, body: this.#opens(node, "block") };
    if (type === "linkage_specification" && body)
      return { kind: "linkage", ...range, body: this.#opens(body, "linkage") };
    if (type === "namespace_definition" && body) {
      const name = shown.pieces[node.first + 1]?.name;
      const names = name ? [...name.qualifiers, name.text] : [""];
      return {
        kind: "namespace",
        ...range,
        keyword: firstOf(shown, node.first),
        names,
        body: this.#opens(body, "namespace"),
      };
    }
    const opening = shown.pieces[node.first];
    if (DECLARATIONS.test(type) && !(opening?.text === "using" && shown.pieces[node.first + 1]?.text !== "a"))
      return this.#declaration(declarationOf(node, node.first, lastPiece, shown), range);
    if (opening?.isMacro) return { kind: "macro", ...range };
    if (type === "expression_statement") return { kind: opening?.text === ";" ? "empty" : "expression", ...range };
    return { kind: JUMPS.test(type) ? "jump" : "other", ...range };
  }

  /** The grammar takes `void f() {};` for a declaration with an initialiser. */
  #declaration(declaration: Declaration, range: TokenRange): Statement {
    const [declarator] = declaration.declarators;
    const body = declarator?.derivations[0] === "function" ? declarator.initialiser : null;
    const isBraced = this.shown.pieces.some(({ first, text }) => first === body?.first && text === "{");
    if (!declarator || !body || !isBraced) return { kind: "declaration", ...range, declaration };
    this.scopes.set(body.first, "function");
    const last = body.first - 1;
    const head = { ...declaration, last, declarators: [{ ...declarator, last, initialiser: null }] };
    return {
      kind: "function",
      first: range.first,
      last: body.last,
      declaration: head,
      headEnd: body.first,
      body: body.first,
      oldStyle: [],
    };
  }

  #opens(braces: SyntaxNode, kind: ScopeKind): ViewPosition {
    const brace = firstOf(this.shown, braces.first);
    this.scopes.set(brace, kind);
    return brace;
  }

  #function(node: SyntaxNode, range: TokenRange): Statement {
    const end = (childOf(node, "declarator") ?? node).last + 1;
    const attempt = node.children.find(({ type }) => type === "try_statement");
    const [body = -1] = [attempt ?? node, ...(attempt?.children ?? [])]
      .flatMap((part) => childOf(part, "body") ?? [])
      .map((braces) => this.#opens(braces, "function"));
    const declaration = declarationOf(node, node.first, end, this.shown);
    return { kind: "function", ...range, declaration, headEnd: firstOf(this.shown, end), body, oldStyle: [] };
  }

  #clauses(node: SyntaxNode): Clause[] {
    const clauses: Clause[] = [];
    for (let part: SyntaxNode | undefined = node; part;) {
      clauses.push(this.#clause(part, childOf(part, "consequence") ?? childOf(part, "body")));
      const otherwise: SyntaxNode | undefined = childOf(part, "alternative");
      part = otherwise?.children.find(({ type }) => type === "if_statement");
      if (otherwise && !part) clauses.push(this.#clause(otherwise, otherwise.children[0]));
    }
    const handlers = node.children.filter(({ type }) => /^(?:catch|seh_\w+)_clause$/.test(type));
    return [...clauses, ...handlers.map((handler) => this.#clause(handler, childOf(handler, "body")))];
  }

  #clause(node: SyntaxNode, body: SyntaxNode | undefined): Clause {
    const { shown } = this;
    const [keyword, open] = [shown.pieces[node.first], shown.pieces[node.first + 1]];
    const head = open?.text === "(" && body?.first !== node.first + 1 ? open.first : -1;
    const inHead = (childOf(node, "condition")?.children ?? []).concat(childOf(node, "initializer") ?? []);
    const declarations = inHead
      .flatMap((child) => (child.type === "init_statement" ? child.children : [child]))
      .filter(({ type }) => DECLARATIONS.test(type))
      .map((own) => declarationOf(own, own.first, own.last + Number(shown.pieces[own.last]?.text !== ";"), shown))
      .map((declaration) => ({ declaration, visibleFrom: head }));
    const range = childOf(node, "right");
    if (range) {
      const start = (childOf(node, "initializer")?.last ?? node.first + 1) + 1;
      // The range of a `for` cannot see the loop's variable.
      const visibleFrom = rangeOf(shown, range).last + 1;
      declarations.push({ declaration: declarationOf(node, start, range.first - 1, shown), visibleFrom });
    }
    const text = keyword?.isMacro ? "" : (keyword?.text ?? "");
    return { keyword: text, head, declarations, body: body ? this.statements(body) : [] };
  }

  /** The braces of classes, and those inside expressions. */
  findScopes(node: SyntaxNode): void {
    const kind = SCOPES[node.type];
    if (kind) this.#opens(node, kind);
    const body = node.type === "lambda_expression" ? childOf(node, "body") : undefined;
    if (body) {
      const list = childOf(childOf(node, "declarator") ?? node, "parameters");
      const parameters = list ? firstOf(this.shown, list.first) : -1;
      this.lambdas.push({ captures: firstOf(this.shown, node.first), parameters, body: this.#opens(body, "lambda") });
    }
    const [only] = node.type === "parenthesized_expression" ? node.children : [];
    if (only?.type === "compound_statement") this.#opens(only, "statement-expression");
    for (const child of node.children) this.findScopes(child);
  }
}
