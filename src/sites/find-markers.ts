import { memoised } from "../files/remembered.js";
import type { Handling } from "../semantics/macros/discard-reader.js";
import type { Discard } from "../semantics/macros/discards.js";
import { meaningsAnywhere } from "../semantics/macros/vocabulary.js";
import { isHiddenAt, mayBeLocal } from "../semantics/names/local-declarations.js";
import type { Use } from "../semantics/macros/uses.js";
import type { ParsedFile } from "../semantics/parsed-file.js";
import { callAt, followsVoid, unbracketed } from "../lexer/calls.js";
import { readName } from "../parser/names.js";
import type { TokenList } from "../lexer/token-list.js";
import { type Directive, spell, type Token } from "../lexer/token.js";
import { View } from "../lexer/view.js";
import { BEFORE_STATEMENT, isKeyword, looksLikeMacro, wordSet } from "../lexer/words.js";
import { seemsDeclaredInBody } from "./body-locals.js";
import type { MarkerSite, WrapperSite } from "./site.js";
import { wrapsName } from "../semantics/macros/wrapper-uses.js";

const BEFORE_EXPRESSION = wordSet("; { } ( , ? : else do return co_return");
/** The operators that a cast's operand may start with. */
const PREFIXES: ReadonlyMap<string, Handling> = new Map([
  ["!", "tests"],
  ["&", "addresses"],
  ["sizeof", "mentions"],
]);
const LONGEST_OPERAND = 2000;

export const discardThat = memoised((handling: Handling): Discard => ({
  handlings: new Set([handling]),
  endsItself: false,
  takesElse: false,
  isExpression: true,
}));

export function wrapperSite(file: ParsedFile, use: Use): WrapperSite | null {
  const { name: first, call, meaning } = use;
  const [name, ...bounds] = call?.values[0] ?? [];
  if (!call || !name || !meaning.wrapper || !wrapsName(use, file)) return null;
  const last = call.close;
  const { wrapper } = meaning;
  return {
    start: first.start,
    end: last.end,
    kind: "wrapper",
    spelling: first.text,
    first,
    last,
    directive: null,
    problem: null,
    name,
    bounds: spell(bounds),
    wrapper,
  };
}

/** The use of a marker macro or function. */
export function markerSite(
  file: ParsedFile,
  { name, call, meaning, macro, isFunction }: Use,
  tokens: TokenList,
  directive: Directive | null,
): MarkerSite | null {
  const { marker } = meaning;
  if (!marker) return null;
  let first = name;
  while (isFunction && tokens.text(first.index - 1) === "::") {
    const scope = tokens.get(first.index - 2);
    const isScope = scope?.kind === "word" && !isKeyword(scope.text) && !tokens.get(first.index - 1)?.startsLine;
    first = isScope ? scope : (tokens.get(first.index - 1) ?? first);
    if (first.text === "::") break;
  }
  const previous = tokens.get(first.index - 1);
  const isDeclaration = followsVoid(tokens, first.index) || previous?.text === "using";
  if (isFunction && (isDeclaration || previous?.text === "." || previous?.text === "->")) return null;
  const brackets = call ?? (isFunction ? callAfterTemplateArguments(tokens, name) : null);
  // With template arguments, a call may convert its operands.
  if (!brackets || (!call && brackets.values.length > 0)) return null;
  const names = namesIn(brackets.values, file);
  // `PROC_UNUSED(void, name, (int))` is a row of a table.
  const isRow = !names && brackets.values.length > 1 && tokens.text(brackets.close.index + 1) !== ";";
  if (isRow && !directive && !file.variants.isInBody(name)) return null;
  const isProblem = "id" in marker;
  const callees = macro ? (isProblem ? [] : [...(marker.callees ?? [])]) : first === name ? [name.text] : [];
  if (!directive && callees.some((callee) => isHiddenAt(name, callee, file))) return null;
  return {
    start: first.start,
    end: brackets.close.end,
    kind: "marker",
    form: isFunction ? "function" : "macro",
    spelling: name.text,
    first,
    last: brackets.close,
    directive,
    problem: isProblem ? marker : null,
    discard: isProblem ? discardThat("assigns") : marker,
    operands: brackets.values,
    names,
    macro,
  };
}

/** The name of a marker macro as an argument, as in `FOR_EACH(UNUSED, a, b)`. */
export function passedMarkerSite(
  file: ParsedFile,
  { name, call, macro, meaning }: Use,
  tokens: TokenList,
  directive: Directive | null,
): MarkerSite | null {
  const isArgument =
    ["(", ","].includes(tokens.text(name.index - 1)) && [")", ","].includes(tokens.text(name.index + 1));
  // In `(DISCARD) f();` the brackets are a cast's.
  const isCast =
    tokens.text(name.index - 1) === "(" &&
    BEFORE_STATEMENT.has(tokens.text(name.index - 2)) &&
    tokens.kind(name.index + 2) === "word";
  const isPassed = !call && isArgument && !isCast && !meaning.attribute && tokens.text(name.index - 2) !== "defined";
  // `#define UNUSED -1` is a constant, whatever the name means elsewhere.
  const mayBeCalled =
    macro?.source !== "project" &&
    macro?.definitions.some(({ parameters, body }) => parameters || body[0]?.kind === "word");
  if (!isPassed || !macro || !mayBeCalled || !meaningsAnywhere(file.project, name.text).some(({ marker }) => marker))
    return null;
  const { start, end, text: spelling } = name;
  const spelled = {
    start,
    end,
    spelling,
    first: name,
    last: name,
    directive,
    problem: { id: "in-macro-argument" } as const,
  };
  return {
    ...spelled,
    kind: "marker",
    form: "macro",
    discard: discardThat("assigns"),
    operands: [],
    names: null,
    macro,
  };
}

function callAfterTemplateArguments(tokens: TokenList, name: Token): ReturnType<typeof callAt> {
  const view = new View(tokens.slice(name.index, name.index + 200));
  return callAt(tokens, name.index + view.skipWithAngles(1));
}

/** The names in `a, (b), (c, d), rest...`; null when there is anything else, or nothing. */
export function namesIn(operands: readonly (readonly Token[])[], file: ParsedFile): Token[] | null {
  const tokens = operands.flatMap((operand) =>
    unbracketed(operand.at(-1)?.text === "..." ? operand.slice(0, -1) : operand).map((token, i) => ({ token, i })),
  );
  const isList = tokens.every(({ token, i }) => (i % 2 === 0 ? file.isName(token) : token.text === ","));
  return isList && tokens.length > 0 ? tokens.filter(({ i }) => i % 2 === 0).map(({ token }) => token) : null;
}

/** `(void)operand` or `static_cast<void>(operand)` at a `void`, when the operand is a name or a call. */
export function castSite(
  file: ParsedFile,
  word: Token,
  tokens: TokenList,
  directive: Directive | null,
): MarkerSite | null {
  const text = (offset: number): string | undefined => tokens.get(word.index + offset)?.text;
  const isNamedCast = text(-2) === "static_cast" && text(-1) === "<" && text(1) === ">" && text(2) === "(";
  if (!isNamedCast && (text(-1) !== "(" || text(1) !== ")")) return null;
  const first = tokens.get(word.index - (isNamedCast ? 2 : 1)) ?? word;
  const written = isNamedCast
    ? tokens.slice(word.index + 2, (callAt(tokens, word.index + 2)?.close.index ?? 0) + 1)
    : operandAt(tokens, word.index + 2, file);
  const last = written.at(-1);
  if (!last || (!isNamedCast && !startsExpression(file, first, tokens, directive))) return null;

  const inner = unbracketed(written);
  const handling = PREFIXES.get(inner[0]?.text ?? "") ?? "casts";
  const tests = handling === "tests";
  const operand = handling === "casts" ? inner : unbracketed(inner.slice(1));
  const names = tests ? null : namesIn([operand], file);
  // `(void)NULL` does nothing, like `(void)0`.
  if (names?.every(({ text }) => text === "NULL")) return null;
  if (handling === "addresses" && names?.length !== 1) return null;
  // `(void)sizeof(Box)` asks for a complete type.
  const isLocal = (name: Token): boolean =>
    directive ? seemsDeclaredInBody(name, directive, file) : mayBeLocal(name, file);
  if (handling === "mentions" && !names?.every(isLocal)) return null;
  const isQualifiedName =
    !tests && operand.every(({ kind, text }) => (kind === "word" && !isKeyword(text)) || text === "::");
  if (!isQualifiedName && !names && operand.at(-1)?.text !== ")") return null;
  const parameters = directive && file.project.table.definitionAt(file.id, directive)?.parameters;
  if (operand.some(({ text }) => parameters?.includes(text))) return null;
  return {
    start: first.start,
    end: last.end,
    kind: "marker",
    form: "cast",
    spelling: isNamedCast ? "static_cast<void>" : "(void)",
    first,
    last,
    directive,
    problem: null,
    discard: discardThat(handling),
    operands: [operand],
    names,
    macro: null,
  };
}

/** `f(void) NOEXCEPT` has the same tokens as a cast. */
function startsExpression(file: ParsedFile, open: Token, tokens: TokenList, directive: Directive | null): boolean {
  const previous = tokens.get(open.index - 1);
  if (directive) {
    const opensBody = file.project.table.definitionAt(file.id, directive)?.body[0]?.start === open.start;
    const view = new View(tokens.slice(0, open.index));
    return opensBody || BEFORE_EXPRESSION.has(previous?.text ?? "") || followsCondition({ view, position: open.index });
  }
  if (previous?.text === "," || previous?.text === "(") return tokens.text(open.index - 2) !== "operator";
  if (!previous || BEFORE_EXPRESSION.has(previous.text)) return true;
  // A fragment holds statements outside any braces.
  if (previous.text === ")" && followsCondition(file.variants.written(open))) return true;
  const isPlainWord = previous.kind === "word" && !file.macroAt(previous) && !open.startsLine;
  if ((isPlainWord && previous.branch === open.branch) || !file.variants.isInBody(open)) return false;
  const { outline, position } = file.variants.first(open);
  const { statement } = outline.locate(position);
  const before = outline.view.text(position - 1);
  return (
    statement.first === position ||
    BEFORE_EXPRESSION.has(before) ||
    before === "]" ||
    (statement.kind === "unparsed" && before === ")")
  );
}

function followsCondition({ view, position }: { view: View; position: number }): boolean {
  return ["if", "for", "while"].includes(view.text(view.partner(position - 1) - 1));
}

function mayBeMacro(word: Token, file: ParsedFile): boolean {
  return looksLikeMacro(word.text) || word.startsLine || file.macroAt(word) !== null;
}

/** The operand of a cast: any of the prefixes, then a name or brackets, then calls and member accesses. Empty when more follows. */
function operandAt(tokens: TokenList, start: number, file: ParsedFile): Token[] {
  const first = tokens.get(start);
  if (!first) return [];
  const hasPrefix = PREFIXES.has(first.text);
  if (!hasPrefix && (first.kind === "word" ? !file.isName(first) : !["(", "::"].includes(first.text))) return [];
  if (first.kind === "word" && [";", ",", ")"].includes(tokens.get(start + 1)?.text ?? ";")) return [first];
  let end = start;
  for (let depth = 0; end < Math.min(tokens.length, start + LONGEST_OPERAND); end++) {
    const text = tokens.get(end)?.text;
    depth += Number(text === "(" || text === "{") - Number(text === ")" || text === "}");
    if (depth < 0 || (depth === 0 && text === ";")) break;
  }
  const view = new View(tokens.slice(start, end));
  let at = Number(hasPrefix);
  for (let expectsName = true; at < view.length;) {
    const name = expectsName ? readName(view, at) : null;
    const text = view.text(at);
    if (!name && !["(", "[", ".", "->"].includes(text)) break;
    at = name ? name.last + 1 : view.skip(at);
    expectsName = text === "." || text === "->";
  }
  // In `(void)(int)read()` the brackets are a second cast.
  const isCast = first.text === "(" && at === view.skip(0) && view.isWord(at) && !mayBeMacro(view.at(at), file);
  return isCast || ["++", "--", "{"].includes(view.text(at)) ? [] : view.slice({ first: 0, last: at - 1 });
}
