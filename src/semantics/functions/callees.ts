import type { TokenRange } from "../../lexer/view.js";
import { declaresFunction, parametersOf } from "../../parser/declared.js";
import { type Name, readName } from "../../parser/names.js";
import type { Located } from "../../parser/outline.js";
import { LIBRARY_FUNCTIONS, type LibraryFunction, VOID_LIBRARY_FUNCTIONS } from "./library-functions.js";
import { lookUp } from "../names/lookup.js";
import { declarationsIn, type Named } from "../names/symbols.js";
import { provedDeclarations } from "../names/unseen-declarations.js";
import type { ParsedFile } from "../parsed-file.js";
import { classesAround, membersOf } from "../names/members.js";
import { type ResolvedType, resolveWrittenName, resolveType } from "../types/types.js";
import { isInTemplate } from "../names/template-parameters.js";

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
  const word = outline.view.at(name.word);
  if (outline.view.expanded.unexpanded.has(word)) return null;
  // When another macro brings the bracket or stands before it, a macro of this name is expanded only inside the marker.
  if (!word.origin && file.lexed.tokens.text(word.index + 1) !== "(" && file.macroOf(word)) return null;
  if (object && name.qualifiers.length === 0) {
    const { declarations, isComplete } = membersOf(name.text, classOfObject(object, located, file));
    return isComplete && declarations.every(isFunction) && declarations.some((named) => fits(named, call))
      ? { kind: "declared", declarations }
      : null;
  }
  if (!object && provedDeclarations({ outline, position: name.word }, file)?.found.length !== 0) return null;
  const meanings = lookUp(name, located, file);
  if (!meanings?.declarations.every(isFunction)) return null;
  const { declarations, visible, reachesNamespaces } = meanings;
  const scope = name.qualifiers.at(-1);
  const mayBeLibrary = reachesNamespaces && (scope ?? "std") === "std";
  // The library's function of the same name may be the better match, and is not in reach.
  if (mayBeLibrary && VOID_LIBRARY_FUNCTIONS.get(name.text) === call.argumentCount) return null;
  const searchesByArguments = reachesNamespaces && scope === undefined && call.argumentCount > 0;
  if (searchesByArguments && mayFindVoidLater(name.text, located, file)) return null;
  const known = mayBeLibrary ? LIBRARY_FUNCTIONS.get(name.text) : undefined;
  const isKnown = known && (known.isVariadic ? call.argumentCount >= known.arity : call.argumentCount === known.arity);
  if ((isKnown ? declarations : visible).some((named) => fits(named, call))) return { kind: "declared", declarations };
  return isKnown ? { kind: "library", function: known } : null;
}

function isFunction({ declared, declarator }: Named): boolean {
  return declaresFunction(declared, declarator) && !declared.declaration.specifiers.has("typedef");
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

/** Whether a function takes that many arguments. If none does, the call means one that is not in reach. */
function fits({ declared, declarator }: Named, { argumentCount, hasPack }: CallExpression): boolean {
  const { outline } = declared.located;
  const { view } = outline;
  const all = parametersOf(outline, declarator.parameterLists[0] ?? 0);
  const parameters = all.filter(({ first, last }) => first < last || view.text(first) !== "void");
  const required = parameters.filter((range) => view.seek(range, "=", "...") < 0);
  const takesMore = parameters.some((range) => view.seek(range, "...") >= 0) || (outline.isC && all.length === 0);
  return hasPack || (required.length <= argumentCount && (takesMore || argumentCount <= parameters.length));
}

/** What the class of the object before `.` or `->` may be. None when that is not known. */
function classOfObject(object: TokenRange, located: Located, file: ParsedFile): ResolvedType[] {
  const { outline } = located;
  const { view } = outline;
  if (view.text(object.first) === "this" && object.first === object.last)
    return classesAround({ file, located }).filter((type) => type !== null);
  const isArrow = view.text(object.last + 1) === "->";
  const call = readCall(located, object);
  if (call) {
    const callees = calleesOf(call, located, file);
    return callees?.kind === "declared" ? callees.declarations.flatMap((named) => classBehind(named, 1, isArrow)) : [];
  }
  const name = object.first === object.last ? readName(view, object.first, false) : null;
  if (!name) return [];
  const locals = provedDeclarations({ outline, position: object.first }, file);
  if (!locals) return [];
  const { found, isComplete } = locals;
  const outer = isComplete ? { declarations: [], visible: [] } : lookUp(name, located, file);
  if (!outer || found.length + outer.visible.length === 0) return [];
  return [...found, ...outer.declarations].flatMap((named) => classBehind(named, 0, isArrow));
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
  return held ? resolveWrittenName(held, declared.located, file) : [{ kind: "unknown" }];
}
