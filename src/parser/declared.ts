import { firstIndexWhere } from "../files/search.js";
import type { TokenRange, View, ViewPosition } from "../lexer/view.js";
import { Cache } from "../model/cache.js";
import { holdsDeclarations, type Located, namesAround, type Outline } from "./outline.js";
import { parseParameter } from "./parse.js";
import type { Declaration, Declarator } from "./syntax.js";

/** A declaration, and what its place makes of the names in it. */
export type Declared = { readonly located: Located; readonly declaration: Declaration } & (
  | { readonly role: "global" | "member" }
  /** `visible` ends where the names go out of scope. */
  | { readonly role: "local"; readonly visible: TokenRange }
  | {
      readonly role: "parameter";
      /** A `prototype` is any parameter list without a body. */
      readonly of: "function" | "old-style function" | "lambda" | "handler" | "prototype";
      /** The whole function, lambda or handler. */
      readonly visible: TokenRange;
      readonly opensConstructor: boolean;
    }
);

const parameterRanges = new Cache<ViewPosition, TokenRange[]>();
const owners = new Cache<ViewPosition, Owner | null>();
const declared = new Cache<Declaration, Declared>();
const parameters = new Cache<ViewPosition, Declared | null>();

/** The innermost declaration that a position is part of. An argument of a call in an initialiser is part of that one. */
export function declaredAround(outline: Outline, position: ViewPosition): Declared | null {
  const { view } = outline;
  const located = outline.locate(position);
  for (let open = view.parent(position); open >= located.statement.first; open = view.parent(open)) {
    const owner = view.text(open) === "(" ? owners.get(outline, open, () => ownerOf(located, open)) : null;
    if (!owner) continue;
    const ranges = parametersOf(outline, open);
    const range = ranges[firstIndexWhere(ranges, ({ last }) => last >= position)];
    return range ? parameters.get(outline, range.first, () => inParameters(located, owner, range)) : null;
  }
  return inStatement(located, position);
}

export function parametersOf(outline: Outline, open: ViewPosition): TokenRange[] {
  return parameterRanges.get(outline, open, () => outline.view.split(outline.view.inside(open), ",", true));
}

export function declaratorAt({ declarators }: Declaration, position: number): Declarator | undefined {
  const declarator = declarators[firstIndexWhere(declarators, ({ last }) => last >= position)];
  return declarator && declarator.first <= position ? declarator : undefined;
}

export function isOldStyleParameter(declared: Declared): boolean {
  return declared.role === "parameter" && declared.of === "old-style function";
}

/** Whether the word at a position is a name that the declarator introduces. */
export function introduces(view: View, declarator: Declarator, position: number): boolean {
  return (
    declarator.name?.word === position || (declarator.bindings >= 0 && view.parent(position) === declarator.bindings)
  );
}

/** In a block, `T name(x);` is a variable unless it is `extern`, or its brackets are empty or open with a keyword of a type. */
export function declaresFunction({ role, located, declaration }: Declared, declarator: Declarator): boolean {
  if (declarator.derivations[0] !== "function" || role === "parameter") return false;
  const { view } = located.outline;
  const first = view.at((declarator.parameterLists[0] ?? 0) + 1);
  if (role !== "local") return first.kind !== "number" && first.kind !== "literal";
  return (
    declaration.specifiers.has("extern") ||
    /^(?:\)|void|int|char|const|unsigned|long|struct|bool|double|float)$/.test(first.text)
  );
}

export function isConstructor({ located, declaration }: Declared, { name }: Declarator): boolean {
  if (!name || declaration.specifiers.has("typedef")) return false;
  const own =
    name.qualifiers.at(-1) ?? (located.scope.kind === "class" ? namesAround(located.scope).at(-1) : undefined);
  return name.text === own;
}

function inStatement(located: Located, position: ViewPosition): Declared | null {
  const { outline, statement, scope, control } = located;
  const holds = ({ first, last }: TokenRange): boolean => first <= position && position <= last;
  const once = (value: Declared): Declared => declared.get(outline, value.declaration, () => value);
  if (statement.kind === "control") {
    const own = statement.clauses.flatMap(({ declarations }) => declarations).find((one) => holds(one.declaration));
    const visible = own && { first: own.visibleFrom, last: statement.last };
    return own && visible ? once({ located, declaration: own.declaration, role: "local", visible }) : null;
  }
  if (!("declaration" in statement)) return null;
  const old = statement.kind === "function" ? statement.oldStyle.find(holds) : undefined;
  if (old) {
    const visible = { first: old.first, last: statement.last };
    return once({
      located,
      declaration: old,
      role: "parameter",
      of: "old-style function",
      visible,
      opensConstructor: false,
    });
  }
  const { declaration } = statement;
  if (holdsDeclarations(scope))
    return once({ located, declaration, role: scope.kind === "class" ? "member" : "global" });
  const visible = { first: statement.first, last: control ? statement.last : scope.content.last };
  return bindsItsReference(outline.view, declaration) ? once({ located, declaration, role: "local", visible }) : null;
}

/** `a & b;` and `ok && f(x);` parse as declarations of references, but a reference must be bound. */
function bindsItsReference(view: View, { type, declarators: [first], specifiers }: Declaration): boolean {
  if (!type || !first || specifiers.size > 0 || type.first !== type.last) return true;
  if (first.derivations.at(-1) !== "reference" || first.initialiser) return true;
  return view.text(first.first) === "&" && first.parameterLists.length > 0;
}

type Owner = Pick<Extract<Declared, { role: "parameter" }>, "of" | "visible"> & { isConstructor: boolean };

function inParameters(located: Located, { of, visible, isConstructor }: Owner, range: TokenRange): Declared | null {
  const declaration = parseParameter(located.outline, range);
  const opensConstructor = isConstructor && range.first === visible.first + 1;
  return declaration && { located, declaration, role: "parameter", of, visible, opensConstructor };
}

/** What a bracket opens the parameters of; null when it opens none. */
function ownerOf({ outline, statement }: Located, open: ViewPosition): Owner | null {
  const { view } = outline;
  if (view.text(open - 1) === "catch" && !outline.isC) {
    return { of: "handler", visible: { first: open, last: view.partner(view.skip(open)) }, isConstructor: false };
  }
  const lambda = outline.lambdaAt(open);
  if (lambda) return { of: "lambda", visible: { first: open, last: view.partner(lambda.body) }, isConstructor: false };
  const outer = declaredAround(outline, open);
  const declarator = outer && declaratorAt(outer.declaration, open);
  if (!outer || !declarator?.parameterLists.includes(open)) return null;
  const isOwnList = declarator.derivations[0] === "function" && declarator.parameterLists[0] === open;
  const isDefinition = isOwnList && statement.kind === "function" && outer.role !== "parameter";
  if (isDefinition && statement.oldStyle.length > 0) return null;
  return {
    of: isDefinition ? "function" : "prototype",
    visible: {
      first: open,
      last: isDefinition || (isOwnList && outer.role !== "local") ? statement.last : view.partner(open),
    },
    isConstructor: isOwnList && isConstructor(outer, declarator),
  };
}
