// Looks a name up among the members of classes and their bases.
import { any, conditionOf, implies } from "../../lexer/conditions.js";
import type { Name } from "../../parser/names.js";
import { classHeadOf, holdsDeclarations, liesInFunction, type Located, parentOf } from "../../parser/outline.js";
import { eachBaseOf } from "../types/classes.js";
import { type ResolvedType, resolveTypeName, type StatementInFile } from "../types/types.js";
import { mayHaveMisreadDeclaration } from "./misread-declarations.js";
import { isNamespace } from "./namespaces.js";
import { declarationsIn, isTypeName, type Named } from "./symbols.js";

/** The members of one name. A class's name may mean several classes, so these are the members of them all. */
export interface Members {
  readonly declarations: readonly Named[];
  /** Each of those classes has one, so the lookup goes no further. */
  readonly isCertain: boolean;
  /** False when a class that is not in reach, or depends on a template parameter, may have one. */
  readonly isComplete: boolean;
}

const NONE: Members = { declarations: [], isCertain: false, isComplete: true };

/** @param types What one type may be. */
export function membersOf(name: string, types: readonly ResolvedType[], known = new Map<string, Members>()): Members {
  return either(
    types.map((type) => {
      if (type.kind !== "class" && type.kind !== "unknown") return NONE;
      return type.kind === "class" && type.definition
        ? membersOfClass(name, type.definition, known)
        : { ...NONE, isComplete: false };
    }),
  );
}

export function membersOfBases(
  name: string,
  definition: StatementInFile,
  known = new Map<string, Members>(),
): Members[] {
  return eachBaseOf(definition).map((base) => membersOf(name, base, known));
}

function membersOfClass(name: string, definition: StatementInFile, known: Map<string, Members>): Members {
  const key = keyOf(definition);
  const earlier = known.get(key);
  if (earlier) return earlier;
  // In `struct Node : detail::Node`, the base's name may mean the class itself.
  known.set(key, NONE);
  const own = ownMembers(name, definition);
  const { outline, statement } = definition.located;
  const head = classHeadOf(statement);
  const whenDeclared = any(...own.map(({ token }) => conditionOf(token.branch)));
  const alwaysHasOne = own.length > 0 && implies(conditionOf(outline.view.at(head?.body ?? -1).branch), whenDeclared);
  const bases = alwaysHasOne ? [] : membersOfBases(name, definition, known);
  const body = head ? outline.view.span({ first: head.body, last: head.end - 1 }) : null;
  const mayIncludeOne = !alwaysHasOne && body !== null && definition.file.lexed.includesIn(body).length > 0;
  // A name with no qualifier passes over a base that depends on a template parameter.
  const hasNoTemplateArguments = (base?: Name | null): boolean => base?.word === base?.last;
  const members = {
    declarations: [...own, ...bases.flatMap((base) => base.declarations)],
    isCertain:
      alwaysHasOne ||
      (!mayIncludeOne && bases.some((base, i) => base.isCertain && hasNoTemplateArguments(head?.bases[i]))),
    // A member that a second base had too would be ambiguous.
    isComplete:
      !mayIncludeOne &&
      !mayHaveMisreadDeclaration(definition.file.project, definition.file.id, name) &&
      (bases.some((base) => base.isCertain) || bases.every((base) => base.isComplete)),
  };
  known.set(key, members);
  return members;
}

function ownMembers(name: string, { file, located }: StatementInFile): Named[] {
  const own = bracesOf(located);
  const isOwner = (owner: Located | null): boolean => {
    const head = owner?.statement.kind === "declaration" ? owner.statement.declaration : null;
    if (!owner || !head?.classHead) return false;
    const isAnonymous = !head.classHead.name && head.declarators.length === 0;
    // Each branch of an #if may have one of the braces to itself.
    return bracesOf(owner).some((brace, i) => brace === own[i]) || (isAnonymous && isOwner(parentOf(owner)));
  };
  return declarationsIn(file, name, liesInFunction(located) ? "everywhere" : "outside functions").filter(
    ({ declared }) =>
      declared.role === "member" &&
      !declared.declaration.specifiers.has("friend") &&
      isOwner(declared.located.scope.owner),
  );
}

/** What tells a class from the others of its file, in every variant. One macro may make several classes. */
function bracesOf({ outline: { view }, statement }: Located): string[] {
  const { name = null, body = -1 } = classHeadOf(statement) ?? {};
  return [body, view.partner(body)].map((at) => `${name?.text} ${view.at(at).start}`);
}

function keyOf({ file, located }: StatementInFile): string {
  return `${file.id} ${bracesOf(located)[0]}`;
}

/** The members that a name with no qualifier may mean in a statement: those of each class around it, inside out. */
export function membersAround(name: string, place: StatementInFile, passed = new Set<string>()): Members {
  return either(
    classesAround(place).map((type) => {
      const inner = type ? membersOf(name, [type]) : NONE;
      const definition = type?.kind === "class" ? type.definition : null;
      if (inner.isCertain || !definition || passed.has(keyOf(definition))) return inner;
      const outer = membersAround(name, definition, passed.add(keyOf(definition)));
      return { ...either([inner, outer]), isCertain: outer.isCertain };
    }),
  );
}

/** What the innermost class around a statement may be. Null stands for no class. */
export function classesAround({ file, located: from }: StatementInFile): (ResolvedType | null)[] {
  for (let located: Located | null = from; located; located = parentOf(located)) {
    const { scope, statement } = located;
    const declaration = holdsDeclarations(scope) && "declaration" in statement ? statement.declaration : null;
    const isClass = (declaration?.classHead?.body ?? -1) >= 0;
    const qualifier = (isClass ? declaration?.classHead : declaration?.declarators[0])?.name?.qualifiers.at(-1);
    if (qualifier !== undefined) {
      // In `void ns::f() {}` the qualifier is no class.
      const mayBeNone = isNamespace(qualifier, file);
      const types = mayBeNone && !isTypeName(file, qualifier) ? [] : resolveTypeName(file, qualifier);
      return mayBeNone ? [...types, null] : types;
    }
    if (scope.kind === "class" && scope.owner) {
      const name = classHeadOf(scope.owner.statement)?.name?.text ?? "";
      return [{ kind: "class", name, definition: { file, located: scope.owner } }];
    }
  }
  return [null];
}

function either(alternatives: readonly Members[]): Members {
  return {
    declarations: [...new Set(alternatives.flatMap(({ declarations }) => declarations))],
    isCertain: alternatives.length > 0 && alternatives.every(({ isCertain }) => isCertain),
    isComplete: alternatives.length > 0 && alternatives.every(({ isComplete }) => isComplete),
  };
}
