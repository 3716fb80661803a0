import { wordsBetween } from "../../files/word-pattern.js";
import { Cache } from "../../model/cache.js";
import { callAt } from "../../lexer/calls.js";
import type { Token } from "../../lexer/token.js";
import { isMemberAccess } from "../../lexer/words.js";
import { macrosFrom } from "../../preprocessor/macro-summary.js";
import { readName } from "../../parser/names.js";
import { classHeadOf } from "../../parser/outline.js";
import type { ParsedFile } from "../parsed-file.js";
import type { Project } from "../project.js";
import { basesOf } from "./classes.js";
import { ownDerivations, type ResolvedType, resolveType, type Typed } from "./types.js";

const ADDRESS_OPERATOR = wordsBetween({ after: /\s*(?:&\s*(?:\([^,)]*[)/]|[^\s(&=])|[A-Z_])/ })("operator");
const MOST_BASES = 100;

interface FreeOperator {
  readonly sign: string;
  /** The words of each. */
  readonly parameters: readonly (readonly string[])[];
}

const freeOperators = new Cache<number, FreeOperator[]>();
const addressOverloads = new Cache<null, number[]>();
const overloads = new Cache<string, boolean>();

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
export function reachesOperator({ project, id }: ParsedFile, operator: "," | "!"): boolean {
  return [id, ...project.mentioningInReach(id, "operator")].some((other) =>
    overloads.get(project, `${other} ${operator}`, () => mayOverload(operator, project.consult(other))),
  );
}

/** The sign may come from a macro, from an argument, or from after the macro that ends in `operator`. */
function mayOverload(operator: "," | "!", file: ParsedFile): boolean {
  const { lexed } = file;
  const maySpell = (next: Token | undefined): boolean =>
    !next ||
    [operator, ")", "__VA_ARGS__"].includes(next.text) ||
    [...macrosFrom([next.text], file.macrosAt(next.start), "outerWords")].some(({ definitions }) =>
      definitions.some(({ body: [first] }) => !first || first.text === operator),
    );
  // A bare comma cannot be one argument.
  const isParameter = (line: readonly Token[], at: number): boolean =>
    operator !== "," && line[at]?.kind === "word" && line.slice(0, at).some(({ text }) => text === line[at]?.text);
  return (
    lexed.occurrences("operator").some(({ index }) => maySpell(lexed.tokens.get(index + 1))) ||
    lexed
      .directivesNaming("operator")
      .some(({ tokens }) =>
        tokens.some(({ text }, at) => text === "operator" && (maySpell(tokens[at + 1]) || isParameter(tokens, at + 1))),
      )
  );
}

/** False only with proof that `&` is the built-in operator for the type. */
export function mayOverloadAddress(typed: Typed): boolean {
  return withBases(typed).some((type) => type.kind === "unknown" || hasAddressOperator(type, typed.file));
}

function hasAddressOperator(type: ResolvedType, from: ParsedFile): boolean {
  return hasMemberOperator(type) || ("definition" in type && reachesFreeAddressOperator(from));
}

function withBases(typed: Typed): ResolvedType[] {
  const types = resolveType(typed);
  for (const type of types) {
    if (types.length > MOST_BASES) return [...types, { kind: "unknown" }];
    if (type.kind === "class" && type.definition) types.push(...basesOf(type.definition.file, type.definition.located));
  }
  return types;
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

/** A unary `operator&` outside a class may take any class or enum, as a template or by a conversion. */
function reachesFreeAddressOperator(from: ParsedFile): boolean {
  return addressOverloadsInReach(from).some((id) =>
    freeOperatorsIn(from.project, id).some(({ sign, parameters }) => sign === "&" && parameters.length === 1),
  );
}

function addressOverloadsInReach({ project, id: from }: ParsedFile): number[] {
  const files = addressOverloads.get(project, null, () =>
    project.index.mentioning("operator").filter((id) => project.files.mayMatch(id, ADDRESS_OPERATOR)),
  );
  return files.filter((id) => project.includes.reaches(from, id));
}

/** Whether it is a number, a pointer, or an enum that no operator in reach names. */
export function hasOnlyBuiltInOperators(typed: Typed): boolean {
  const { project, id: from } = typed.file;
  return resolveType(typed).every((type) => {
    if (type.kind !== "enum") return type.kind === "arithmetic" || type.kind === "pointer";
    const name = classHeadOf(type.definition.located.statement)?.name?.text;
    const namesIt = ({ parameters }: FreeOperator): boolean => parameters.some((words) => words.includes(name ?? ""));
    return !name || !project.mentioningInReach(from, name).some((id) => freeOperatorsIn(project, id).some(namesIt));
  });
}

/** Those that a file declares outside a class, or as friends. */
function freeOperatorsIn(project: Project, id: number): FreeOperator[] {
  const read = ({ lexed: { tokens }, variants }: ParsedFile, keyword: Token): FreeOperator | [] => {
    const values = callAt(tokens, keyword.index + 2)?.values ?? [];
    if (values.length === 0 || isMemberAccess(tokens.text(keyword.index - 1))) return [];
    const { outline, position } = variants.first(keyword);
    const { scope, statement } = outline.locate(position);
    if (scope.kind === "class" && !outline.view.holds({ first: statement.first, last: position }, "friend")) return [];
    return { sign: tokens.text(keyword.index + 1), parameters: values.map((value) => value.map(({ text }) => text)) };
  };
  return freeOperators.get(project, id, () => {
    const file = project.index.mentions(id, "operator") ? project.consult(id) : null;
    return file?.lexed.occurrences("operator").flatMap((keyword) => read(file, keyword)) ?? [];
  });
}
