import { wordsBetween } from "../../files/word-pattern.js";
import { Cache } from "../../model/cache.js";
import { callAt } from "../../lexer/calls.js";
import type { Token } from "../../lexer/token.js";
import { macrosFrom } from "../../preprocessor/macro-summary.js";
import { readName } from "../../parser/names.js";
import { classHeadOf } from "../../parser/outline.js";
import type { ParsedFile } from "../parsed-file.js";
import { basesOf } from "./classes.js";
import { ownDerivations, type ResolvedType, resolveType, type Typed } from "./types.js";

const ADDRESS_OPERATOR = wordsBetween({ after: /\s*(?:&\s*(?:\(\s*[)v/]|[^\s(&=])|[A-Z_])/ })("operator");
const MOST_BASES = 100;

const addressOverloads = new Cache<null, number[]>();
const overloads = new Cache<string, boolean>();

/** Whether the type is seen to have a member `operator&`. COM's smart pointers release their object in theirs. */
export function overloadsAddress(typed: Typed): boolean {
  const { project } = typed.file;
  const { located, declaration } = typed.declared;
  const name =
    declaration.type && ownDerivations(typed).length === 0
      ? readName(located.outline.view, declaration.type.first)
      : null;
  if (!name) return false;
  const files = addressOverloads.get(project, null, () =>
    project.index.mentioning("operator").filter((id) => project.files.mayMatch(id, ADDRESS_OPERATOR)),
  );
  if (/ComPtr|com_ptr/.test(name.text)) return true;
  return files.some((id) => project.includes.reaches(typed.file.id, id)) && withBases(typed).some(hasMemberOperator);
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
  return withBases(typed).some(
    (type) => type.kind === "unknown" || hasMemberOperator(type) || hasFreeOperator(type, typed.file),
  );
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

/** Outside a class, or as a friend, the unary operator has one parameter. */
function hasFreeOperator(type: ResolvedType, from: ParsedFile): boolean {
  const name = "definition" in type && type.definition && classHeadOf(type.definition.located.statement)?.name?.text;
  if (!name) return false;
  const { project } = from;
  const isUnary = ({ index }: Token, file: ParsedFile): boolean => {
    const { tokens } = file.lexed;
    const [parameter, ...more] = (tokens.text(index + 1) === "&" && callAt(tokens, index + 2)?.values) || [];
    const keyword = tokens.get(index);
    if (!keyword || more.length > 0 || !parameter?.some(({ text }) => text === name)) return false;
    if (tokens.text(index - 1) === "::") return false;
    const { outline, position } = file.variants.first(keyword);
    const { scope, statement } = outline.locate(position);
    return scope.kind !== "class" || outline.view.holds({ first: statement.first, last: position }, "friend");
  };
  return [from.id, ...project.mentioningInReach(from.id, name)].some((id) => {
    const file = project.index.mentions(id, "operator") ? project.consult(id) : null;
    return file?.lexed.occurrences("operator").some((keyword) => isUnary(keyword, file));
  });
}
