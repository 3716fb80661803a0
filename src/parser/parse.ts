import type { TokenRange, View, ViewPosition } from "../lexer/view.js";
import { ACCESS_WORDS, CXX_ONLY_KEYWORDS, looksLikeMacro, saysExport, TYPE_WORDS } from "../lexer/words.js";
import { declarationOf, type Shown } from "./declarations.js";
import { oldStyleParameters } from "./extents.js";
import { parse, type Setting, type SyntaxNode } from "./grammar.js";
import type { ParserInput } from "./input.js";
import { mask } from "./masking.js";
import type { Attempt } from "./pieces.js";
import { type Parsed, statementsOf } from "./statements.js";
import type { Declaration, Statement } from "./syntax.js";
import { type Guess, guessesFor } from "./unknown-macros.js";

const NEED_A_DECLARATOR = ["typedef", "static", "const", "constexpr", "volatile", "mutable", "extern"];

/** Parses one extent. What the grammar rejects in every attempt is one `unparsed` statement. */
export function parseStatements(input: ParserInput, range: TokenRange, setting: Setting): Parsed {
  const parsed =
    (input.isC && setting === "namespace" ? parseOldStyle(input, range) : null) ??
    best(input, range, setting, setting === "code" ? statementsOf : declarationsOnly, ({ statements }) =>
      statements.flatMap(declarationIn),
    );
  return parsed ?? { statements: [{ kind: "unparsed", ...range }], scopes: new Map(), lambdas: [] };
}

/** Parses one parameter; null when it is none, or the grammar rejects it. */
export function parseParameter(input: ParserInput, range: TokenRange): Declaration | null {
  const read = ([node, ...more]: readonly SyntaxNode[], shown: Shown): Declaration | null => {
    if (!node || more.length > 0) return null;
    const declaration = declarationOf(node, 0, shown.pieces.length, shown);
    const value = shown.hidden.find(({ keyword }) => keyword === "=");
    const declarators = declaration.declarators.map((declarator) => ({ ...declarator, initialiser: value ?? null }));
    return { ...declaration, declarators };
  };
  return best(input, range, "parameter", read, (declaration) => [declaration]);
}

/** The grammar takes any statement at file scope. */
function declarationsOnly(nodes: readonly SyntaxNode[], shown: Shown): Parsed | null {
  const parsed = statementsOf(nodes, shown);
  return parsed.statements.some(({ kind }) => ["block", "control", "jump", "expression"].includes(kind))
    ? null
    : parsed;
}

function declarationIn(statement: Statement): Declaration[] {
  return "declaration" in statement ? [statement.declaration] : [];
}

function* attemptsFor({ view, isC }: ParserInput, range: TokenRange): Generator<Attempt> {
  const plain = { isC, takesTemplateArguments: !isC, hidesExpressions: false };
  yield plain;
  if (!isC && view.holds(range, "<")) yield { ...plain, takesTemplateArguments: false };
  yield { ...plain, hidesExpressions: true };
  // A header may be C.
  if (!isC && view.holds(range, ...CXX_ONLY_KEYWORDS))
    yield { isC: true, takesTemplateArguments: false, hidesExpressions: true };
}

/** The parse that takes the fewest names for macros, and declares the likeliest names. */
function best<T>(
  input: ParserInput,
  range: TokenRange,
  setting: Setting,
  read: (nodes: readonly SyntaxNode[], shown: Shown) => T | null,
  declarationsOf: (result: T) => readonly Declaration[],
): T | null {
  if (!input.view.isBalanced(range)) return null;
  let found: { result: T; cost: number } | undefined;
  const consider = ({ pieces, macros, cost }: Guess, hidden: Shown["hidden"]): void => {
    const texts = pieces.map(({ text }) => text);
    // Outside a class, the grammar takes `Box();` and `int (*f)();` for expressions.
    const asMember = setting === "namespace" && !texts.includes("namespace") ? parse(texts, "class") : null;
    const nodes = asMember ?? parse(texts, setting);
    const result = nodes && read(nodes, { range, pieces, hidden, guessedMacros: macros });
    if (!result) return;
    const declarations = declarationsOf(result);
    // `Matrix LU(3);` stays a declaration, although it is a call without its name.
    if (found && declarations.length < declarationsOf(found.result).length) return;
    const total = declarations.reduce((sum, one) => sum + macroNamePenalty(one, input, setting), cost);
    if (total < (found?.cost ?? Infinity)) found = { result, cost: total };
  };
  const masked = [];
  for (const attempt of attemptsFor(input, range)) {
    const { shown, hidden } = mask(input, range, setting, attempt);
    masked.push({ shown, hidden, attempt });
    consider({ pieces: shown, macros: [], cost: 0 }, hidden);
    if (found) break;
  }
  const { shown = [], hidden = [] } =
    (found ? masked.at(-1) : masked.find(({ attempt }) => attempt.hidesExpressions)) ?? {};
  for (const guess of found?.cost === 0 ? [] : guessesFor(shown, setting)) {
    if (found && guess.cost >= found.cost) break;
    consider(guess, hidden);
  }
  return found?.result ?? null;
}

/** Of two parses, the one that declares `x` and not `NOEXCEPT` is right; but one that declares `RGB` beats one that declares nothing. */
function macroNamePenalty(declaration: Declaration, { view }: ParserInput, setting: Setting): number {
  const { declarators, classHead, guessedMacros } = declaration;
  const returnsFunction = declarators.some(({ derivations }) => derivations.join().includes("function,function"));
  if (returnsFunction) return Infinity;
  // Without its name, `struct point MAKE(int x) {}` parses as a class.
  const mayBeFunction = (at: ViewPosition): boolean =>
    view.text(at + 1) === "(" &&
    view.skipCall(at) === classHead?.body &&
    at - 1 === classHead.name?.last &&
    opensParameter(view, at + 2);
  if (guessedMacros.some(mayBeFunction)) return Infinity;
  const names = declarators.flatMap(({ name }) => name ?? []);
  // Without its name, `int TABLE[2] = {}` parses as a structured binding.
  if (guessedMacros.length > 0 && declarators.some(({ bindings }) => bindings >= 0))
    return view.text(declaration.type?.first ?? -1) === "auto" ? 0 : Infinity;
  if (names.length === 0) return guessedMacros.length > 0 && !declaresOnlyClass(declaration) ? 2 : 0;
  // `class API Box {}` also parses as a variable of the type `class API`, and `class API Box : Base {}` as a bit-field.
  const opening = classHead?.body === -1 ? view.text(declarators[0]?.initialiser?.first ?? -1) : "";
  if (opening === ":" && !classHead?.isEnum) return Infinity;
  const mayBeHead = (opening === "{" || opening === ":") && view.text(declarators[0]?.initialiser?.last ?? -1) === "}";
  if (mayBeHead && holdsMembers(view, declarators[0]?.initialiser?.last ?? -1)) return Infinity;
  const word = classHead?.name?.text ?? "";
  if (mayBeHead && setting !== "code" && looksLikeMacro(word)) return 2.5;
  if (mayBeHead && view.text(classHead?.key ?? -1) === "class" && saysExport(word)) return 3.5;
  return names.some(({ text }) => looksLikeMacro(text)) ? 1.5 : 0;
}

/** Without their last words, `struct Box BOX;` and `typedef struct Box {} BOX;` still parse. Those words are names. */
function declaresOnlyClass({ classHead, guessedMacros, specifiers }: Declaration): boolean {
  const needsDeclarator = NEED_A_DECLARATOR.some((word) => specifiers.has(word)) && !specifiers.has("instantiation");
  if (!classHead?.name || needsDeclarator) return false;
  return classHead.body >= 0 || guessedMacros.every((at) => at < classHead.end);
}

function opensParameter(view: View, first: ViewPosition): boolean {
  if (!view.isWord(first) || ACCESS_WORDS.has(view.text(first))) return false;
  return TYPE_WORDS.has(view.text(first)) || view.isWord(first + 1) || view.text(first + 1) === "*";
}

/** No initialiser has a semicolon or an access label outside inner brackets. */
function holdsMembers(view: View, close: ViewPosition): boolean {
  return view.seek(view.inside(view.partner(close)), ";", ...ACCESS_WORDS) >= 0;
}

/** The grammar has no `int f(a) int a; { … }`. Its head and the declarations of its parameters are parsed apart. */
function parseOldStyle(input: ParserInput, range: TokenRange): Parsed | null {
  const { view } = input;
  const body = view.partner(range.last);
  const open = view.text(body) === "{" && view.text(body - 1) === ";" ? oldStyleParameters(view, range) : -1;
  if (open < 0) return null;
  const headEnd = view.skip(open);
  const [declaration] = parseStatements(input, { first: range.first, last: headEnd - 1 }, "class").statements.flatMap(
    declarationIn,
  );
  const oldStyle = parseStatements(input, { first: headEnd, last: body - 1 }, "code").statements.flatMap(declarationIn);
  if (!declaration) return null;
  const statement: Statement = { kind: "function", ...range, declaration, headEnd, body, oldStyle };
  return { statements: [statement], scopes: new Map([[body, "function"]]), lambdas: [] };
}
