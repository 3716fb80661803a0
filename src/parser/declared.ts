import { firstIndexWhere } from "../files/search.js";
import { type Declaration, type Declarator, readDeclaration, type Setting } from "./declarations.js";
import { Cache } from "../model/cache.js";
import { groupsDeclarator } from "./masking.js";
import { holdsDeclarations, type Located, namesAround, type Outline } from "./outline.js";
import type { Clause } from "./statements.js";
import type { TokenRange, View } from "../lexer/view.js";

/** A declaration, and what its place makes of the names in it. */
export type Declared = { readonly located: Located; readonly declaration: Declaration } & (
  | { readonly role: "global" | "member" }
  /** `visible` ends where the names go out of scope. */
  | { readonly role: "local"; readonly visible: TokenRange }
  | {
      readonly role: "parameter";
      /** A `prototype` is any parameter list without a body. */
      readonly of: "function" | "lambda" | "handler" | "prototype";
      /** The whole function, lambda or handler. */
      readonly visible: TokenRange;
      readonly opensConstructor: boolean;
    }
);

const parameterRuns = new Cache<number, TokenRange[]>();
const declarations = new Cache<number, Declared | null>();

/** The innermost declaration that a position is part of, outside any argument list. */
export function declaredAround(outline: Outline, position: number): Declared | null {
  const { view } = outline;
  const located = outline.locate(position);
  let open = view.parent(position);
  if (view.text(open) === "[") open = view.parent(open);
  while (view.text(open) === "(" && groupsDeclarator(view, open, outline.roles)) open = view.parent(open);
  if (open < located.statement.first) return inStatement(located);
  if (view.text(open) !== "(") return null;

  const { statement } = located;
  const clause = statement.kind === "control" ? clauseWithHead(statement.clauses, open) : undefined;
  if (clause && clause.keyword !== "catch") return inCondition(located, clause, position);
  const runs = parametersOf(outline, open);
  const run = runs[firstIndexWhere(runs, ({ last }) => last >= position)];
  return run ? declarations.get(outline, run.first, () => inParameters(located, open, run)) : null;
}

export function parametersOf(outline: Outline, open: number): TokenRange[] {
  return parameterRuns.get(outline, open, () => outline.view.split(outline.view.inside(open), ",", true));
}

export function declaratorAt({ declarators }: Declaration, position: number): Declarator | undefined {
  const declarator = declarators[firstIndexWhere(declarators, ({ last }) => last >= position)];
  return declarator && declarator.first <= position ? declarator : undefined;
}

/** Whether the word at a position is a name that the declarator introduces. */
export function introduces(view: View, declarator: Declarator, position: number): boolean {
  return (
    declarator.name?.word === position || (declarator.bindings >= 0 && view.parent(position) === declarator.bindings)
  );
}

/** In a block, `T name(x);` is a variable unless its brackets are empty or open with a keyword of a type. */
export function declaresFunction({ role, located }: Declared, declarator: Declarator): boolean {
  if (declarator.derivations[0] !== "function" || role === "parameter") return false;
  const { view } = located.outline;
  const first = view.at((declarator.parameterLists[0] ?? 0) + 1);
  if (role !== "local") return first.kind !== "number" && first.kind !== "literal";
  return /^(?:\)|void|int|char|const|unsigned|long|struct|bool|double|float)$/.test(first.text);
}

export function isConstructor({ located, declaration }: Declared, { name }: Declarator): boolean {
  if (!name || declaration.specifiers.has("typedef")) return false;
  const own =
    name.qualifiers.at(-1) ?? (located.scope.kind === "class" ? namesAround(located.scope).at(-1) : undefined);
  return name.text === own;
}

function clauseWithHead(clauses: readonly Clause[], open: number): Clause | undefined {
  const clause = clauses[firstIndexWhere(clauses, ({ body }) => (body.at(-1)?.last ?? Infinity) > open)];
  return clause?.head === open ? clause : undefined;
}

function read({ outline }: Located, run: TokenRange, setting: Setting): Declaration | null {
  return readDeclaration(outline.view, run, setting, outline.roles);
}

function inStatement(located: Located): Declared | null {
  const { outline, statement, scope, control } = located;
  return declarations.get(outline, statement.first, (): Declared | null => {
    if (statement.kind !== "simple" && statement.kind !== "function") return null;
    const hasSemicolon = outline.view.text(statement.last) === ";";
    const last = statement.kind === "function" ? statement.headEnd - 1 : statement.last - Number(hasSemicolon);
    const declaration = read(
      located,
      { first: statement.first, last },
      holdsDeclarations(scope) ? "declarations" : "code",
    );
    if (!declaration) return null;
    if (holdsDeclarations(scope)) return { located, declaration, role: scope.kind === "class" ? "member" : "global" };
    const visible = { first: statement.first, last: control ? statement.last : scope.content.last };
    return isLikelyDeclaration(outline.view, declaration) ? { located, declaration, role: "local", visible } : null;
  });
}

/** `a & b;` and `ok && f(x);` parse as declarations of references, but a reference is bound with `=` or braces. */
function isLikelyDeclaration(view: View, { type, declarators: [first], specifiers }: Declaration): boolean {
  if (!type || !first || specifiers.size > 0 || type.first !== type.last) return true;
  if (first.derivations.at(-1) !== "reference" || first.initialiser) return true;
  return view.text(first.first) === "&" && first.parameterLists.length > 0;
}

function inCondition(located: Located, { head, keyword }: Clause, position: number): Declared | null {
  const { outline, statement } = located;
  const { view } = outline;
  const parts = view.split(view.inside(head), ";");
  const index = parts.findIndex(({ last }) => last >= position);
  const part = parts[index];
  if (!part || index > 1) return null;
  return declarations.get(outline, part.first, (): Declared | null => {
    const declaration = read(located, part, "code");
    const isInitStatement = index === 0 && parts.length > 1;
    // A condition declares only with an initialiser: `if (a * b)` is a product.
    const isDeclaration = isInitStatement || declaration?.declarators[0]?.initialiser;
    if (!declaration || !isDeclaration || !isLikelyDeclaration(view, declaration)) return null;
    const isRange = keyword === "for" && parts.length < 3 && !isInitStatement;
    // The range of a `for` cannot see the loop's variable.
    const visible = { first: isRange ? view.partner(head) : head, last: statement.last };
    return { located, declaration, role: "local", visible };
  });
}

function inParameters(located: Located, open: number, run: TokenRange): Declared | null {
  const owner = ownerOf(located, open);
  const declaration = owner && read(located, run, "parameter");
  if (!owner || !declaration) return null;
  const { of, visible, isConstructor } = owner;
  return {
    located,
    declaration,
    role: "parameter",
    of,
    visible,
    opensConstructor: isConstructor && run.first === open + 1,
  };
}

type Owner = Pick<Extract<Declared, { role: "parameter" }>, "of" | "visible"> & { isConstructor: boolean };

function ownerOf({ outline, statement }: Located, open: number): Owner | null {
  const { view } = outline;
  if (view.text(open - 1) === "catch") {
    return { of: "handler", visible: { first: open, last: view.partner(view.skip(open)) }, isConstructor: false };
  }
  let captures = open - 1;
  if (view.text(captures) === ">") while (captures > view.parent(open) && view.text(captures) !== "]") captures--;
  const lambda = view.text(captures) === "]" ? outline.lambdaAt(view.partner(captures)) : null;
  if (lambda?.parameters === open) {
    return { of: "lambda", visible: { first: open, last: view.partner(lambda.body) }, isConstructor: false };
  }
  const outer = declaredAround(outline, open);
  const declarator = outer && declaratorAt(outer.declaration, open);
  if (!outer || !declarator?.parameterLists.includes(open)) return null;
  const isOwnList = declarator.derivations[0] === "function" && declarator.parameterLists[0] === open;
  const isDefinition = isOwnList && statement.kind === "function" && outer.role !== "parameter";
  return {
    of: isDefinition ? "function" : "prototype",
    visible:
      isDefinition || (isOwnList && outer.role !== "local") ? { first: open, last: statement.last } : view.inside(open),
    isConstructor: isOwnList && isConstructor(outer, declarator),
  };
}
