import { wordsBetween } from "../../files/word-pattern.js";
import { Cache } from "../../model/cache.js";
import { parametersOf } from "../../parser/declared.js";
import { readName } from "../../parser/names.js";
import { classHeadOf } from "../../parser/outline.js";
import { declarationsIn, filesNaming, type Named } from "../names/symbols.js";
import type { ParsedFile } from "../parsed-file.js";
import { withBases } from "./classes.js";
import { ownDerivations, type ResolvedType, resolveType, type Typed } from "./types.js";

const ADDRESS_OPERATOR = wordsBetween({ after: /\s*(?:&\s*(?:\([^,)]*[)/]|[^\s(&=])|[A-Z_])/ })("operator");

/** The declaration of an operator. */
interface Overload {
  readonly sign: string;
  /** It is outside a class, or a friend. */
  readonly isFree: boolean;
  /** The words of each. */
  readonly parameters: readonly (readonly string[])[];
}

const addressOverloads = new Cache<null, number[]>();
const overloads = new Cache<number, Overload[]>();

/** Whether the type is seen to have an `operator&`. COM's smart pointers release their object in theirs. */
export function overloadsAddress(typed: Typed): boolean {
  const { located, declaration } = typed.declared;
  if (!declaration.type || ownDerivations(typed).length > 0) return false;
  if (/ComPtr|com_ptr/.test(readName(located.outline.view, declaration.type.first)?.text ?? "")) return true;
  return (
    addressOverloadsInReach(typed.file).length > 0 &&
    withBases(typed).some((type) => hasAddressOperator(type, typed.file))
  );
}

/** Whether a file can see an overload of an operator. */
export function reachesOperator(from: ParsedFile, operator: "," | "!"): boolean {
  return reachesOverload(from, ({ sign }) => sign === operator);
}

/** False only with proof that `&` is the built-in operator for the type. */
export function mayOverloadAddress(typed: Typed): boolean {
  return withBases(typed).some((type) => type.kind === "unknown" || hasAddressOperator(type, typed.file));
}

/** A unary `operator&` outside a class may take any class or enum, as a template or by a conversion. */
function hasAddressOperator(type: ResolvedType, from: ParsedFile): boolean {
  const isUnary = ({ sign, isFree, parameters }: Overload): boolean =>
    isFree && sign === "&" && parameters.length === 1;
  return hasMemberOperator(type) || ("definition" in type && reachesOverload(from, isUnary));
}

function hasMemberOperator(type: ResolvedType): boolean {
  if (type.kind !== "class" || !type.definition) return false;
  const whole = type.definition.file.variants.withMembers(type.definition.located);
  if (!whole) return true;
  const { outline, statement } = whole;
  const { view } = outline;
  const isUnary = (at: number): boolean => view.text(at + 1) === "&" && [")", "void"].includes(view.text(at + 3));
  return view.positionsOf("operator").some((at) => statement.first < at && at < statement.last && isUnary(at));
}

function addressOverloadsInReach({ project, id: from }: ParsedFile): number[] {
  const files = addressOverloads.get(project, null, () =>
    project.index.mentioning("operator").filter((id) => project.files.mayMatch(id, ADDRESS_OPERATOR)),
  );
  return files.filter((id) => project.surroundings.sees(from, id));
}

/** Whether it is a number, a pointer, or an enum that no operator in reach names. */
export function hasOnlyBuiltInOperators(typed: Typed): boolean {
  return resolveType(typed).every((type) => {
    if (type.kind !== "enum") return type.kind === "arithmetic" || type.kind === "pointer";
    const name = classHeadOf(type.definition.located.statement)?.name?.text;
    return (
      !name || !reachesOverload(typed.file, ({ isFree, parameters }) => isFree && parameters.flat().includes(name))
    );
  });
}

function reachesOverload(from: ParsedFile, test: (overload: Overload) => boolean): boolean {
  const { project } = from;
  const read = (id: number): Overload[] =>
    declarationsIn(project.consult(id), "operator", "everywhere").map(overloadOf);
  return filesNaming(from, "operator").some((id) => overloads.get(project, id, () => read(id)).some(test));
}

function overloadOf({
  declared: { role, declaration, located },
  declarator: { name, parameterLists },
}: Named): Overload {
  const { outline } = located;
  return {
    sign: name?.text.slice("operator".length) ?? "",
    isFree: declaration.specifiers.has("friend") || (role !== "member" && name?.qualifiers.length === 0),
    parameters: parametersOf(outline, parameterLists[0] ?? 0).map((range) =>
      outline.view.slice(range).map(({ text }) => text),
    ),
  };
}
