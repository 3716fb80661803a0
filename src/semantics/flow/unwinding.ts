import type { TokenRange, View } from "../../lexer/view.js";
import { isKeyword } from "../../lexer/words.js";
import { declaredAround } from "../../parser/declared.js";
import { holdsDeclarations, type Located, parentOf } from "../../parser/outline.js";
import type { Statement } from "../../parser/syntax.js";
import type { ParsedFile } from "../parsed-file.js";
import { type ResolvedType, resolveType } from "../types/types.js";

const TRIVIAL_STANDARD_CLASSES = /^std::(?:string_view|span|array|pair|tuple|optional|error_code)$/;

/**
 * Whether a statement shares its way of unwinding with another call: both lie in one `try` block or handler, or in the
 * lifetime of a local that is known to have a destructor.
 */
export function sharesUnwinding(own: Located, file: ParsedFile): boolean {
  const { view, isC } = own.outline;
  if (isC) return false;
  const hasOtherCall = (range: TokenRange): boolean =>
    holdsCall(view, { first: range.first, last: own.statement.first - 1 }, file) ||
    holdsCall(view, { first: own.statement.last + 1, last: range.last }, file);
  for (let located: Located | null = own; located && !holdsDeclarations(located.scope); located = parentOf(located)) {
    const { scope, control, statement } = located;
    const owner = scope.owner?.statement;
    const isFunctionTry = scope.kind === "function" && owner?.kind === "function" && view.text(owner.headEnd) === "try";
    if (["try", "catch"].includes(control?.clause.keyword ?? "") && hasOtherCall(statement)) return true;
    if (control) continue;
    const here = located;
    const guard = here.siblings.find((one) => one.last < statement.first && declaresDestructible(one, here, file));
    const first = isFunctionTry ? scope.content.first : guard && guard.last + 1;
    if (first !== undefined && hasOtherCall({ first, last: scope.content.last })) return true;
    if (scope.kind === "lambda") break;
  }
  return false;
}

function holdsCall(view: View, range: TokenRange, file: ParsedFile): boolean {
  return view.slice(range).some((token, i) => {
    const isCalled =
      token.kind === "word" && view.text(range.first + i + 1) === "(" && !isKeyword(token.text) && !file.roleOf(token);
    return isCalled || token.text === "throw" || token.text === "new";
  });
}

function declaresDestructible(statement: Statement, { outline }: Located, file: ParsedFile): boolean {
  const declared = statement.kind === "declaration" ? declaredAround(outline, statement.first) : null;
  if (!declared || declared.declaration.specifiers.has("static")) return false;
  const objects = declared.declaration.declarators.filter(({ derivations }) => !derivations.includes("reference"));
  return objects.some((declarator) => resolveType({ file, declared, declarator, depth: 0 }).some(hasDestructor));
}

function hasDestructor(type: ResolvedType): boolean {
  if (type.kind !== "class") return false;
  if (!type.definition) return !TRIVIAL_STANDARD_CLASSES.test(type.name);
  const whole = type.definition.file.variants.withMembers(type.definition.located);
  if (!whole) return true;
  const { outline, statement } = whole;
  return outline.view.slice(statement).some(({ text }, i, tokens) => text === "~" && tokens[i + 1]?.text === type.name);
}
