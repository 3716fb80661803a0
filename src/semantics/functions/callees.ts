import type { TokenRange } from "../../lexer/view.js";
import { declaresFunction, parametersOf } from "../../parser/declared.js";
import { type Name, readName } from "../../parser/names.js";
import { type Located, namesAround, parentOf } from "../../parser/outline.js";
import { LIBRARY_FUNCTIONS, type LibraryFunction, VOID_LIBRARY_FUNCTIONS } from "./library-functions.js";
import { nearestDeclarations } from "../names/local-declarations.js";
import { declarationsIn, declarationsInReach, isTypeName, type Named } from "../names/symbols.js";
import type { ParsedFile } from "../parsed-file.js";
import { classAround, type ClassHierarchy, hierarchyOf } from "../types/classes.js";
import { type ResolvedType, resolveType, resolveTypeName } from "../types/types.js";

/** `object.name(…)`, `pointer->name(…)` or `name(…)`. */
export interface CallExpression {
  readonly name: Name;
  /** Null for a call with no object. */
  readonly object: TokenRange | null;
  readonly argumentCount: number;
  /** A pack among the arguments may stand for any number of them. */
  readonly hasPack: boolean;
}

/** What a call may call. */
export type Callees =
  | { readonly kind: "library"; readonly function: LibraryFunction }
  | { readonly kind: "declared"; readonly declarations: readonly Named[] };

const SMART_POINTER = /^(?:unique|shared|intrusive|scoped)_ptr$/;

/** Null when the tokens are anything but a call of a name, perhaps at the end of a chain of calls and member accesses. */
export function readCall({ outline: { view } }: Located, { first, last }: TokenRange): CallExpression | null {
  let found: CallExpression | null = null;
  for (let at = first; at <= last;) {
    const isMember = view.text(at) === "." || view.text(at) === "->";
    const name = at === first || isMember ? readName(view, isMember ? at + 1 : at) : null;
    if (!name && !["(", "["].includes(view.text(at)) && !(at === first && view.text(at) === "this")) return null;
    const object = isMember ? { first, last: at - 1 } : null;
    at = name ? name.last + 1 : view.skip(at);
    if (name && view.text(at) === "(" && view.partner(at) === last)
      found = {
        name,
        object,
        argumentCount: view.split(view.inside(at), ",", true).length,
        hasPack: view.seek(view.inside(at), "...") >= 0,
      };
  }
  return found;
}

/** Null when the call may mean something that is not in reach: a macro, a local, a member of an unknown class. */
export function calleesOf(call: CallExpression, located: Located, file: ParsedFile): Callees | null {
  const { name, object } = call;
  const { outline } = located;
  if (outline.view.expanded.unexpanded.has(outline.view.at(name.word))) return null;
  if (!object && nearestDeclarations({ outline, position: name.word }, file).found.length > 0) return null;
  const declarations = declarationsInReach(file, name.text);
  const functions = declarations.filter(
    (named) =>
      declaresFunction(named.declared, named.declarator) && !named.declared.declaration.specifiers.has("typedef"),
  );
  const scope = name.qualifiers.at(-1);
  const hierarchy = object ? hierarchyOfObject(object, located, file) : hierarchyOfName(name, located, file);
  const isMemberOf = ({ declared }: Named, { names }: ClassHierarchy): boolean =>
    declared.role === "member" && names.has(namesAround(declared.located.scope).at(-1) ?? "");
  const members = hierarchy ? declarations.filter((named) => isMemberOf(named, hierarchy)) : [];
  if (members.length > 0) return members.every((named) => functions.includes(named)) ? fitting(members, call) : null;
  if (object || (hierarchy && !hierarchy.isComplete)) return null;

  // A namespace inside the named one may be inline.
  const visible = declarations.filter(({ declared: { role, declaration, located: own }, declarator }) => {
    const qualifiers = declaration.specifiers.has("using") ? [] : (declarator.name?.qualifiers ?? []);
    if (role !== "global" && !declaration.specifiers.has("friend")) return false;
    return scope === undefined ? qualifiers.length === 0 : [...namesAround(own.scope), ...qualifiers].includes(scope);
  });
  // The library's function of the same name may be the better match, and is not in reach.
  if (
    call.argumentCount > 0 &&
    VOID_LIBRARY_FUNCTIONS.get(name.text) === call.argumentCount &&
    (scope ?? "std") === "std"
  )
    return null;
  if (scope === undefined && call.argumentCount > 0 && mayFindVoidLater(name.text, located, file)) return null;
  const declared = visible.every((named) => functions.includes(named)) ? fitting(visible, call) : null;
  if (declared || visible.some((named) => !functions.includes(named))) return declared;
  const known = scope === undefined || scope === "std" ? LIBRARY_FUNCTIONS.get(name.text) : undefined;
  const fits = known && (known.isVariadic ? call.argumentCount >= known.arity : call.argumentCount === known.arity);
  return fits ? { kind: "library", function: known } : null;
}

/** A template finds a function by its arguments' types where it is instantiated, in any file that includes it. */
function mayFindVoidLater(name: string, located: Located, { project, id }: ParsedFile): boolean {
  const { index, includes } = project;
  const isVoid = ({ declared: { role, located: own, declaration } }: Named): boolean =>
    (role === "global" || declaration.specifiers.has("friend")) &&
    own.outline.view.text(declaration.type?.first ?? -1) === "void";
  const others = includes.isUnit(id) || !isInTemplate(located) ? [] : index.declaringVoid(name);
  return others
    .filter((other) => !includes.reaches(id, other) && includes.shareIncluder(other, id))
    .some((other) => declarationsIn(project.consult(other), name, "outside functions", "function").some(isVoid));
}

function isInTemplate(located: Located | null): boolean {
  if (!located) return false;
  const { statement } = located;
  return (
    ("declaration" in statement && statement.declaration.specifiers.has("template")) || isInTemplate(parentOf(located))
  );
}

/** Null when none takes that many arguments, so that the call must mean a function that is not in reach. */
function fitting(declarations: readonly Named[], { argumentCount, hasPack }: CallExpression): Callees | null {
  const fits = ({ declared, declarator }: Named): boolean => {
    const { outline } = declared.located;
    const { view } = outline;
    const all = parametersOf(outline, declarator.parameterLists[0] ?? 0);
    const parameters = all.filter(({ first, last }) => first < last || view.text(first) !== "void");
    const required = parameters.filter((range) => view.seek(range, "=", "...") < 0);
    const takesMore = parameters.some((range) => view.seek(range, "...") >= 0) || (outline.isC && all.length === 0);
    return hasPack || (required.length <= argumentCount && (takesMore || argumentCount <= parameters.length));
  };
  return declarations.some(fits) ? { kind: "declared", declarations } : null;
}

/** The class in which a name with no object is looked up first; null when there is none. */
function hierarchyOfName(name: Name, located: Located, file: ParsedFile): ClassHierarchy | null {
  const scope = name.qualifiers.at(-1);
  if (scope === undefined) return name.first === name.word ? classAround(file, located) : null;
  return scope !== "std" && isTypeName(file, scope) ? hierarchyOf(resolveTypeName(file, scope)) : null;
}

function hierarchyOfObject(object: TokenRange, located: Located, file: ParsedFile): ClassHierarchy | null {
  const { view } = located.outline;
  if (view.text(object.first) === "this" && object.first === object.last) return classAround(file, located);
  const isArrow = view.text(object.last + 1) === "->";
  const call = readCall(located, object);
  const callees = call && calleesOf(call, located, file);
  if (call)
    return callees?.kind === "declared"
      ? hierarchyOf(callees.declarations.flatMap((named) => classBehind(named, 1, isArrow)))
      : null;
  if (object.first !== object.last) return null;
  const word = view.at(object.first);
  const { found } = nearestDeclarations({ outline: located.outline, position: object.first }, file);
  const around = found.length === 0 ? classAround(file, located) : null;
  const isVisible = ({ declared }: Named): boolean =>
    declared.role === "global" || (around?.names.has(namesAround(declared.located.scope).at(-1) ?? "") ?? false);
  const declarations = found.length > 0 ? found : declarationsInReach(file, word.text).filter(isVisible);
  return hierarchyOf(declarations.flatMap((named) => classBehind(named, 0, isArrow)));
}

/** The class whose members `.` or `->` reaches. */
function classBehind(named: Named, depth: number, isArrow: boolean): ResolvedType[] {
  const { file, declared, declarator } = named;
  const { view } = declared.located.outline;
  const isInitialised = depth === 0 && declared.role === "local" && declarator.derivations[0] === "function";
  const pointers = declarator.derivations
    .slice(depth + Number(isInitialised))
    .filter((kind) => kind !== "reference").length;
  if (pointers === Number(isArrow)) return resolveType({ file, declared, declarator: undefined, depth });
  const holder = declared.declaration.type && pointers === 0 ? readName(view, declared.declaration.type.first) : null;
  const held =
    holder && SMART_POINTER.test(holder.text)
      ? readName(view, holder.word + (view.text(holder.word + 2) === "const" ? 3 : 2))
      : null;
  return held ? resolveTypeName(file, held.text) : [{ kind: "unknown" }];
}
