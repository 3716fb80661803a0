import { LIMITS } from "../files/limits.js";
import { firstIndexWhere } from "../files/search.js";
import { UserError } from "../files/user-error.js";
import type { CachedValues } from "../model/cache.js";
import type { MacroRoles } from "./macro-role.js";
import { type Clause, type Statement, StatementReader } from "./statements.js";
import type { TokenRange, View } from "../lexer/view.js";
import { isKeyword, STATEMENT_WORDS } from "../lexer/words.js";

export type ScopeKind =
  | "file"
  | "namespace"
  | "linkage"
  | "class"
  | "enum"
  | "function"
  | "lambda"
  | "block"
  /** `({ … })`, whose last statement gives its value. */
  | "statement-expression"
  /** An initialiser, a macro's argument, or anything else in braces. */
  | "other";

/** A file, or what lies between two braces. */
export interface Scope {
  readonly kind: ScopeKind;
  readonly content: TokenRange;
  /** The statement that holds the braces. */
  readonly owner: Located | null;
  readonly depth: number;
}

/** A statement in its surroundings. */
export interface Located {
  readonly outline: Outline;
  readonly scope: Scope;
  readonly statement: Statement;
  /** The statements of its scope, or of the clause whose unbraced body it is. To ask for them is to read them all. */
  readonly siblings: readonly Statement[];
  readonly index: number;
  /** One of them, with no need to read those after it. */
  sibling(index: number): Statement | undefined;
  readonly previous: Statement | undefined;
  /** The `if`, loop or `try` of which it is a body. */
  readonly control: { readonly located: Located; readonly clause: Clause } | null;
}

export interface Lambda {
  readonly captures: number;
  /** -1 when it has no parameter list. */
  readonly parameters: number;
  readonly body: number;
}

const LONGEST_LAMBDA_HEAD = 100;

class Place implements Located {
  readonly statement: Statement;
  readonly index: number;

  /** @param read Its siblings, at least up to the one that holds the position. */
  constructor(
    readonly outline: Outline,
    readonly scope: Scope,
    readonly control: Located["control"],
    private readonly read: readonly Statement[],
    position: number,
  ) {
    const index = (this.index = Math.min(
      read.length - 1,
      firstIndexWhere(read, ({ last }) => last >= position),
    ));
    this.statement = read[index] ?? { kind: "macro", first: position, last: position };
  }

  sibling(index: number): Statement | undefined {
    return index < 0 ? undefined : (this.read[index] ?? this.siblings[index]);
  }

  get previous(): Statement | undefined {
    return this.sibling(this.index - 1);
  }

  get siblings(): readonly Statement[] {
    return this.control?.clause.body ?? this.outline.statementsOf(this.scope);
  }
}

/** Whether a scope holds declarations only, and so lies outside any function or in a local class. */
export function holdsDeclarations({ kind }: Scope): boolean {
  return kind === "file" || kind === "namespace" || kind === "linkage" || kind === "class";
}

/** The scopes and statements of a view. Only those that are asked about are read. */
export class Outline {
  readonly root: Scope;
  readonly cached: CachedValues = new Map();
  readonly #scopes = new Map<number, Scope>();
  readonly #statements = new Map<Scope, Statement[]>();

  /** @param within The scope, of another outline, in which this view's tokens lie. */
  constructor(
    readonly view: View,
    readonly roles: MacroRoles,
    within?: Scope,
  ) {
    this.root = { kind: "file", owner: null, depth: 0, ...within, content: { first: 0, last: view.length - 1 } };
  }

  /** @param upTo A position. The statements after the one that holds it may be missing. */
  statementsOf(scope: Scope, upTo = Infinity): readonly Statement[] {
    let statements = this.#statements.get(scope);
    if (!statements) this.#statements.set(scope, (statements = []));
    const { content } = scope;
    const last = Math.min(Math.max(upTo, content.first), content.last);
    let at = (statements.at(-1)?.last ?? content.first - 1) + 1;
    if (at > last) return statements;
    const reader = new StatementReader(this.view, this.roles, content, !holdsDeclarations(scope));
    while (at <= last) {
      const statement = reader.read(at, 0);
      statements.push(statement);
      at = statement.last + 1;
    }
    return statements;
  }

  /** The innermost statement that holds a position. A brace belongs to the statement around it. */
  locate(position: number): Located {
    const scope = this.scopeAround(position);
    let located: Located = new Place(this, scope, null, this.statementsOf(scope, position), position);
    while (located.statement.kind === "control") {
      const { clauses } = located.statement;
      const clause = clauses[firstIndexWhere(clauses, ({ body }) => (body.at(-1)?.last ?? Infinity) >= position)];
      if (!clause?.body[0] || clause.body[0].first > position) break;
      located = new Place(this, scope, { located, clause }, clause.body, position);
    }
    return located;
  }

  scopeAround(position: number): Scope {
    const unread: number[] = [];
    let scope = this.root;
    for (let open = this.view.parent(position); open >= 0; open = this.view.parent(open)) {
      const known = this.#scopes.get(open);
      if (known) scope = known;
      if (known) break;
      if (this.view.text(open) === "{") unread.push(open);
    }
    if (scope.depth + unread.length > LIMITS.nesting) {
      throw new UserError(`its braces nest more than ${LIMITS.nesting} deep`);
    }
    for (const brace of unread.reverse()) {
      const owner = this.locate(brace);
      scope = { kind: this.#kindOf(brace, owner), content: this.view.inside(brace), owner, depth: scope.depth + 1 };
      this.#scopes.set(brace, scope);
    }
    return scope;
  }

  /** The lambda whose body opens at a brace. */
  lambdaWithBody(body: number): Lambda | null {
    const { view } = this;
    for (let at = body - 1; at > body - LONGEST_LAMBDA_HEAD * 10 && at > view.parent(body); at = view.partner(at) - 1) {
      if ([";", "}", "="].includes(view.text(at)) || view.partner(at) > at) return null;
      const lambda = view.text(at) === "]" ? this.lambdaAt(view.partner(at)) : null;
      if (lambda) return lambda.body === body ? lambda : null;
    }
    return null;
  }

  /** The lambda that a `[` opens. */
  lambdaAt(captures: number): Lambda | null {
    const { view } = this;
    const previous = view.text(captures - 1);
    if (view.text(captures) !== "[" || view.text(captures + 1) === "[" || previous === "[") return null;
    if (view.isWord(captures - 1) ? !STATEMENT_WORDS.has(previous) : previous === "]" || previous === ">") return null;
    let parameters = -1;
    let angles = 0;
    let at = view.skip(captures);
    for (let steps = 0; steps < LONGEST_LAMBDA_HEAD; steps++, at = view.skip(at)) {
      const text = view.text(at);
      if (text === "{") return { captures, parameters, body: at };
      angles += Number(text === "<") - Number(text === ">");
      if (text === "(" && parameters < 0 && angles === 0 && !view.isWord(at - 1)) parameters = at;
      if ([";", ")", "]", "}", ""].includes(text) || (angles === 0 && [",", "=", ":"].includes(text))) break;
    }
    return null;
  }

  #kindOf(brace: number, { statement, scope }: Located): ScopeKind {
    const { view } = this;
    if (statement.kind === "function" && brace >= statement.body) return "function";
    if ("body" in statement && statement.body === brace) {
      // Braces in braces at the top of an initialiser are no block.
      return statement.kind === "block" && scope.kind === "other" ? "other" : statement.kind;
    }
    if (statement.kind === "simple" && statement.classHead?.body === brace) {
      return statement.classHead.isEnum ? "enum" : "class";
    }
    if (this.lambdaWithBody(brace)) return "lambda";
    const isCall =
      view.isWord(brace - 2) && !isKeyword(view.text(brace - 2)) && view.text(brace - 2) !== "__extension__";
    return view.text(brace - 1) === "(" && !isCall ? "statement-expression" : "other";
  }
}

/** The statement around a statement: the `if` whose body it is, or the owner of its braces. */
export function parentOf({ control, scope }: Located): Located | null {
  return control?.located ?? scope.owner;
}

/** The function or other declaration, in a namespace or class, that a statement is part of. */
export function outermost(located: Located): Located {
  let found = located;
  for (let at: Located | null = located; at?.outline === located.outline; at = parentOf(at)) {
    if (!holdsDeclarations(at.scope)) found = parentOf(at) ?? at;
  }
  return found;
}

/** The names of the namespaces and classes around a scope, outermost first. An unnamed one is "". */
export function namesAround(scope: Scope): string[] {
  const names: string[] = [];
  for (let at = scope; at.owner; at = at.owner.scope) {
    const { statement, outline } = at.owner;
    if (at.kind === "namespace" && statement.kind === "namespace") {
      const { view } = outline;
      const parts = view.split({ first: statement.keyword + 1, last: statement.body - 1 }, "::");
      const words = parts.map(
        (run) => view.slice(run).find((t) => t.kind === "word" && !isKeyword(t.text))?.text ?? "",
      );
      names.unshift(...(words.length > 0 ? words : [""]));
    } else if (at.kind === "class" && statement.kind === "simple") {
      const name = statement.classHead?.name;
      names.unshift(...(name ? [...name.qualifiers, name.text] : [""]));
    }
  }
  return names;
}
