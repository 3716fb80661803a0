import { LIMITS } from "../files/limits.js";
import { firstIndexWhere } from "../files/search.js";
import { UserError } from "../files/user-error.js";
import type { TokenRange, ViewPosition } from "../lexer/view.js";
import type { CachedValues } from "../model/cache.js";
import type { ExpandedView } from "../preprocessor/expanded-view.js";
import { endOfDeclarations, endOfStatements } from "./extents.js";
import type { MacroRoles, ParserInput } from "./input.js";
import { parseStatements } from "./parse.js";
import type { Parsed } from "./statements.js";
import type { ClassHead, Clause, Lambda, ScopeKind, Statement } from "./syntax.js";
import { unknownStatementEnd } from "./unknown-macros.js";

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
  /** The statements of its scope, or of the clause whose unbraced body it is. To ask for them is to parse them all. */
  readonly siblings: readonly Statement[];
  /** The first of them that ends at or after a position. No others are parsed for it. */
  siblingFrom(position: ViewPosition): Statement | undefined;
  /** The last of them that ends before a position. */
  siblingBefore(position: ViewPosition): Statement | undefined;
  readonly previous: Statement | undefined;
  /** The `if`, loop or `try` of which it is a body. */
  readonly control: { readonly located: Located; readonly clause: Clause } | null;
}

class LocatedStatement implements Located {
  readonly statement: Statement;

  constructor(
    readonly outline: Outline,
    readonly scope: Scope,
    readonly control: Located["control"],
    position: ViewPosition,
  ) {
    this.statement = this.siblingFrom(position) ??
      this.siblingBefore(position) ?? { kind: "unparsed", first: position, last: position };
  }

  siblingFrom(position: ViewPosition): Statement | undefined {
    return this.control
      ? nearest(this.control.clause.body, position, 1)
      : this.outline.statementNear(this.scope, position, 1);
  }

  siblingBefore(position: ViewPosition): Statement | undefined {
    return this.control
      ? nearest(this.control.clause.body, position, -1)
      : this.outline.statementNear(this.scope, position, -1);
  }

  get previous(): Statement | undefined {
    return this.siblingBefore(this.statement.first);
  }

  get siblings(): readonly Statement[] {
    return this.control?.clause.body ?? this.outline.statementsOf(this.scope);
  }
}

/** The first statement that ends at or after a position, or with a step of -1 the one before that. */
function nearest(statements: readonly Statement[], position: ViewPosition, step: 1 | -1): Statement | undefined {
  return statements[firstIndexWhere(statements, ({ last }) => last >= position) + Math.min(step, 0)];
}

/** Whether a scope holds declarations only, and so lies outside any function or in a local class. */
export function holdsDeclarations({ kind }: Scope): boolean {
  return kind === "file" || kind === "namespace" || kind === "linkage" || kind === "class";
}

/** Outside every class and every namespace that has a name. */
export function isGlobalScope(scope: Scope): boolean {
  return holdsDeclarations(scope) && scope.kind !== "class" && !namesAround(scope).some(Boolean);
}

/** At any depth, so also in a local class. */
export function liesInFunction(located: Located | null): boolean {
  if (!located) return false;
  return (!holdsDeclarations(located.scope) && located.scope.kind !== "enum") || liesInFunction(parentOf(located));
}

/** What is handed to the grammar at a time, with its statements once it has been. */
interface ScopeExtent extends TokenRange {
  statements?: readonly Statement[];
}

/** The scopes and statements of an expanded declaration or function. Each is parsed when it is first asked about. */
export class Outline implements ParserInput {
  readonly root: Scope;
  readonly cached: CachedValues = new Map();
  readonly #scopes = new Map<ViewPosition, Scope>();
  readonly #kinds = new Map<ViewPosition, ScopeKind>();
  readonly #lambdas = new Map<ViewPosition, Lambda>();
  readonly #extents = new Map<Scope, ScopeExtent[]>();
  readonly #parsedArguments = new Set<ViewPosition>();

  /** @param within The scope, of another outline, in which this view's tokens lie. */
  constructor(
    readonly view: ExpandedView,
    readonly roles: MacroRoles,
    readonly isC: boolean,
    within: Scope | null,
  ) {
    this.root = { kind: "file", owner: null, depth: 0, ...within, content: { first: 0, last: view.length - 1 } };
  }

  statementsOf(scope: Scope): readonly Statement[] {
    return this.#extentsOf(scope, Infinity).flatMap((extent) => this.#statementsIn(extent, scope));
  }

  /** The first statement of a scope that ends at or after a position, or with a step of -1 the one before that. */
  statementNear(scope: Scope, position: ViewPosition, step: 1 | -1): Statement | undefined {
    const extents = this.#extentsOf(scope, position);
    const holding = firstIndexWhere(extents, ({ last }) => last >= position);
    for (let at = Math.min(holding, extents.length - 1), extent; (extent = extents[at]); at += step) {
      const found = nearest(this.#statementsIn(extent, scope), position, step);
      if (found) return found;
      this.#extentsOf(scope, extent.last + 1);
    }
    return undefined;
  }

  /** @param upTo A position. The extents after the one that holds it may be missing. */
  #extentsOf(scope: Scope, upTo: ViewPosition): ScopeExtent[] {
    const { content, kind } = scope;
    let extents = this.#extents.get(scope);
    if (!extents) this.#extents.set(scope, (extents = []));
    const last = Math.min(content.last, this.view.length - 1);
    for (
      let first = (extents.at(-1)?.last ?? content.first - 1) + 1;
      first <= last && (first <= upTo || !extents[0]);
    ) {
      const rest = { first, last };
      const macroEnd = holdsDeclarations(scope) ? unknownStatementEnd(this, first, last, false) : first;
      let extent: ScopeExtent;
      if (kind === "enum" || kind === "other") extent = { ...rest, statements: [{ kind: "expression", ...rest }] };
      else if (macroEnd > first)
        extent = { first, last: macroEnd - 1, statements: [{ kind: "macro", first, last: macroEnd - 1 }] };
      else
        extent = {
          first,
          last: holdsDeclarations(scope)
            ? endOfDeclarations(this.view, rest, this.isC)
            : endOfStatements(this.view, rest),
        };
      extents.push(extent);
      first = extent.last + 1;
    }
    return extents;
  }

  #statementsIn(extent: ScopeExtent, scope: Scope): readonly Statement[] {
    const setting = scope.kind === "class" ? "class" : holdsDeclarations(scope) ? "namespace" : "code";
    return (extent.statements ??= this.#learn(
      parseStatements(this, { first: extent.first, last: extent.last }, setting),
    ).statements);
  }

  #learn(parsed: Parsed): Parsed {
    for (const [brace, kind] of parsed.scopes) this.#kinds.set(brace, kind);
    for (const lambda of parsed.lambdas) this.#lambdas.set(lambda.body, lambda).set(lambda.parameters, lambda);
    return parsed;
  }

  /** The innermost statement that holds a position. A brace belongs to the statement around it. */
  locate(position: ViewPosition): Located {
    const scope = this.scopeAround(position);
    let located: Located = new LocatedStatement(this, scope, null, position);
    while (located.statement.kind === "control") {
      const { clauses } = located.statement;
      const clause = clauses[firstIndexWhere(clauses, ({ body }) => (body.at(-1)?.last ?? Infinity) >= position)];
      if (!clause?.body[0] || clause.body[0].first > position) break;
      located = new LocatedStatement(this, scope, { located, clause }, position);
    }
    return located;
  }

  scopeAround(position: ViewPosition): Scope {
    const braces: ViewPosition[] = [];
    let open = this.view.parent(position);
    for (; open >= 0 && !this.#scopes.has(open); open = this.view.parent(open))
      if (this.view.text(open) === "{") braces.push(open);
    return braces.reduceRight((_, brace) => this.scopeAt(brace), this.#scopes.get(open) ?? this.root);
  }

  /** The scope that a brace opens. */
  scopeAt(brace: ViewPosition): Scope {
    const known = this.#scopes.get(brace);
    if (known) return known;
    const owner = this.locate(brace);
    const depth = owner.scope.depth + 1;
    if (depth > LIMITS.nesting) throw new UserError(`its braces nest more than ${LIMITS.nesting} deep`);
    if (!this.#kinds.has(brace)) this.#parseArgumentAround(brace);
    const scope = { kind: this.#kinds.get(brace) ?? "other", content: this.view.inside(brace), owner, depth };
    this.#scopes.set(brace, scope);
    return scope;
  }

  /** The lambda whose body or parameter list opens at a bracket. */
  lambdaAt(open: ViewPosition): Lambda | null {
    const { view } = this;
    this.locate(open);
    if (!this.#lambdas.has(open) && (view.text(open) === "{" || ["]", ">"].includes(view.text(open - 1))))
      this.#parseArgumentAround(open);
    return this.#lambdas.get(open) ?? null;
  }

  /** A statement is parsed without the arguments of its calls, or the items of its initialiser lists. */
  #parseArgumentAround(position: ViewPosition): void {
    const { view } = this;
    const open = view.parent(position);
    if (open < 0 || (view.text(open) === "{" && this.scopeAt(open).kind !== "other")) return;
    const items = view.split(view.inside(open), ",", true);
    const item = items[firstIndexWhere(items, ({ last }) => last >= position)];
    if (!item || this.#parsedArguments.has(item.first) || view.text(item.first) === "{") return;
    this.#parsedArguments.add(item.first);
    // `.member = value` is no expression.
    const equals = view.text(item.first) === "." ? view.seek(item, "=") : -1;
    const { statements, ...found } = parseStatements(
      this,
      { first: Math.max(item.first, equals + 1), last: item.last },
      "code",
    );
    // Anything but one expression or parameter is the argument of an unknown macro, which may do anything with it.
    if (statements.length === 1 && ["expression", "declaration"].includes(statements[0]?.kind ?? ""))
      this.#learn({ statements, ...found });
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
    const { statement } = at.owner;
    if (at.kind === "namespace" && statement.kind === "namespace") {
      names.unshift(...statement.names);
    } else if (at.kind === "class") {
      const name = classHeadOf(statement)?.name;
      names.unshift(...(name ? [...name.qualifiers, name.text] : [""]));
    }
  }
  return names;
}

export function classHeadOf(statement: Statement): ClassHead | null {
  return "declaration" in statement ? statement.declaration.classHead : null;
}
