import { firstIndexWhere } from "../../files/search.js";
import { Cache } from "../../model/cache.js";
import { any, type Condition, conditionOf, implies } from "../../lexer/conditions.js";
import { areExclusive, type Token } from "../../lexer/token.js";
import type { ViewPosition } from "../../lexer/view.js";
import { isKeyword } from "../../lexer/words.js";
import { readName } from "../../parser/names.js";
import { outermost, type Outline } from "../../parser/outline.js";
import type { Variant } from "../../parser/variants.js";
import type { ParsedFile } from "../parsed-file.js";
import { isTemplateParameter } from "./template-parameters.js";
import { declarationsInReach, isTypeName, type Named, namedAt } from "./symbols.js";
import { wrapsName } from "../macros/wrapper-uses.js";

/** The occurrences of one name in one variant of a function. */
export interface Occurrences {
  readonly declarations: readonly Named[];
  /** The positions of those that we do not read as declarations. */
  readonly others: readonly ViewPosition[];
}

/** A word of the code, or the `name` in a pragma that stands right before the position. */
export interface NameInCode extends Variant {
  readonly name?: Token;
}

const functions = new Cache<string, Occurrences>();

export function nameOf({ outline, position, name }: NameInCode): Token {
  return name ?? outline.view.at(position);
}

/** Whether a word of the file stands in a function, and is no macro. */
export function isNameInBody(word: Token, file: ParsedFile): boolean {
  return !file.roleOf(word) && !file.macroOf(word) && file.variants.isInBody(word);
}

/** Whether a word of the file is the name of a parameter or a local, in the first variant that shows it. */
export function mayBeLocal(word: Token, file: ParsedFile): boolean {
  if (!isNameInBody(word, file)) return false;
  const { outline } = file.variants.first(word);
  const position = outline.view.find(word);
  const { found } = position < 0 ? { found: [] } : nearestDeclarations({ outline, position }, file);
  return found.some(
    ({ declared: { declaration }, token }) =>
      token !== word && !declaration.specifiers.has("typedef") && !declaration.specifiers.has("using"),
  );
}

/** Whether a parameter or a local has a name where a token stands, in some variant. */
export function isHiddenAt(token: Token, name: string, file: ParsedFile): boolean {
  const variants = file.variants.isInBody(token) ? file.variants.every(token) : [];
  const hides = (variant: Variant): boolean =>
    nearestDeclarations({ ...variant, name: { ...token, text: name } }, file).found.some(
      ({ declared: { role, declaration } }) => role !== "global" && !declaration.specifiers.has("using"),
    );
  return !("problem" in variants) && variants.some(hides);
}

/** The visible declarations of the word at a position, nearest first, until one is compiled whenever that word is. */
export function nearestDeclarations(use: NameInCode, file: ParsedFile): { found: Named[]; isComplete: boolean } {
  const { position } = use;
  const { branch } = nameOf(use);
  const { declarations } = occurrencesAround(use, file);
  const found: Named[] = [];
  const covered: Condition[] = [];
  for (let i = firstIndexWhere(declarations, (named) => named.position > position) - 1; i >= 0; i--) {
    const named = declarations[i];
    if (!named || !isVisibleFrom(named, use) || areExclusive(named.token.branch, branch)) continue;
    found.push(named);
    covered.push(file.variants.branches.conditionOnceShown(named.token));
    const isComplete = named.token.branch === branch || implies(conditionOf(branch), any(...covered));
    if (isComplete) return { found, isComplete };
  }
  return { found, isComplete: false };
}

/** A pragma before the `}` of a block still sees the variables that the block declares. */
function isVisibleFrom(named: Named, { position, name }: NameInCode): boolean {
  const { scope, statement, control } = named.declared.located;
  const endsBlock = name && statement.kind === "declaration" && !control && scope.content.last === position - 1;
  return isVisibleAt(named, endsBlock && named.declared.role === "local" ? position - 1 : position);
}

function isVisibleAt({ declared, declarator }: Named, position: ViewPosition): boolean {
  if (!("visible" in declared) || position < declared.visible.first || position > declared.visible.last) return false;
  // A variable is in scope only from the end of its declarator: `char a[sizeof a]` means another `a`.
  const { name, initialiser, last } = declarator;
  const isInDeclarator = name !== null && position > name.word && position < (initialiser?.first ?? last + 1);
  return !(isInDeclarator && declared.role === "local");
}

export function occurrencesAround(use: NameInCode, file: ParsedFile): Occurrences {
  const { outline, position } = use;
  const { first, last } = outermost(outline.locate(position)).statement;
  const name = nameOf(use).text;
  return functions.get(outline, `${first} ${last} ${name}`, () => {
    const declarations: Named[] = [];
    const others: ViewPosition[] = [];
    for (const at of outline.view.positionsOf(name).filter((one) => first <= one && one <= last)) {
      const named = namedAt(file, { outline, position: at });
      if (!named || isExpression(named)) others.push(at);
      else if (!isHidden(named) && !isInPrototype(named)) declarations.push(named);
    }
    return { declarations, others };
  });
}

/** Whether another parameter, a template parameter, a capture or a local of the same function has a declaration's name. */
export function isDeclaredAgain({ file, token, position, declared }: Named): boolean {
  const { outline, statement } = declared.role === "local" ? outermost(declared.located) : declared.located;
  const lambda = declared.role === "parameter" ? outline.lambdaAt(declared.visible.first) : undefined;
  const front = "declaration" in statement ? statement.declaration.front : statement.first;
  const declares = (at: ViewPosition): boolean =>
    at < front ||
    (!!lambda && lambda.captures < at && at < lambda.parameters) ||
    "visible" in (namedAt(file, { outline, position: at })?.declared ?? {});
  return outline.view
    .positionsOf(token.text)
    .filter((at) => at !== position && statement.first <= at && at <= statement.last)
    .some((at) => !areExclusive(outline.view.at(at).branch, token.branch) && declares(at));
}

/** Under `WXUNUSED(x)` there is no `x`. */
function isHidden({ file, token }: Named): boolean {
  const word = token.origin ? undefined : file.lexed.tokens.get(token.index - 2);
  const use = word && file.useAt(word);
  return use?.meaning.wrapper?.keepsWhen === null && wrapsName(use, file);
}

/** In a block, `T a(b * x);` reads as a prototype, and may be a variable that uses `x`. */
function isInPrototype({ declared }: Named): boolean {
  return declared.role === "parameter" && declared.of === "prototype";
}

/** Where `a * b;`, `a < b > c;` or `a (*b);` has its first word. No grammar can tell those from expressions. Else -1. */
export function doubtfulTypeOf({ declared: { role, declaration, located } }: Named): ViewPosition {
  const { view } = located.outline;
  const {
    type,
    specifiers,
    classHead,
    declarators: [first],
  } = declaration;
  if (role !== "local" || !type || !first || classHead || specifiers.size > 0 || isKeyword(view.text(type.first)))
    return -1;
  const name = readName(view, type.first);
  const mayBeOperator = ["*", "&", "&&", "("].includes(view.text(first.first)) || view.text(type.last) === ">";
  return name && mayBeOperator ? name.word : -1;
}

/** Name lookup settles it: what looks like the type is a variable or a function. */
function isExpression(named: Named): boolean {
  const word = doubtfulTypeOf(named);
  if (word < 0) return false;
  const { file, declared, token } = named;
  const { outline } = declared.located;
  const isValue = (one: Named): boolean => {
    const { type, specifiers } = one.declared.declaration;
    return type !== null && !specifiers.has("typedef") && !specifiers.has("using");
  };
  const name = outline.view.text(word);
  const locals = name === token.text ? [] : declaredAbove(outline, word, file);
  if (locals.length > 0) return locals.every(isValue);
  // An expression with an operator's result on the left of `=` is not worth a search of every header.
  const mayBeExpression = declared.declaration.declarators.every(
    ({ initialiser, first }) => !initialiser || outline.view.text(first) === "(",
  );
  if (!mayBeExpression || mayNameTemplate(named) || isTemplateParameter(declared.located, name)) return false;
  const others = isTypeName(file, name) ? [] : declarationsInReach(file, name);
  return others.length > 0 && others.every(isValue);
}

/** `a < b > c;` compares only if `a` is no template, and the names of the standard library's are not in reach. */
function mayNameTemplate({ declared: { declaration, located } }: Named): boolean {
  return located.outline.view.text(declaration.type?.first ?? -1) === "std";
}

function declaredAbove(outline: Outline, position: ViewPosition, file: ParsedFile): Named[] {
  const earlier = outline.view.positionsOf(outline.view.text(position)).filter((at) => at < position);
  return earlier
    .flatMap((at) => namedAt(file, { outline, position: at }) ?? [])
    .filter((named) => isVisibleAt(named, position))
    .slice(-1);
}
