// The markers that are neither a macro nor a cast: `x;`, `x = x;` and `#pragma unused(x)`.
import { EQUALS, SEMICOLON } from "../lexer/characters.js";
import { callAt } from "../lexer/calls.js";
import type { Directive, Token } from "../lexer/token.js";
import { type TokenList, tokenListOf } from "../lexer/token-list.js";
import { View } from "../lexer/view.js";
import { BEFORE_STATEMENT, isKeyword } from "../lexer/words.js";
import { givesValue, isCode } from "../semantics/flow/own-statement.js";
import { isNameInBody, mayBeLocal } from "../semantics/names/local-declarations.js";
import type { ParsedFile } from "../semantics/parsed-file.js";
import { seemsDeclaredInBody } from "./body-locals.js";
import { discardThat, namesIn } from "./find-markers.js";
import type { MarkerSite } from "./site.js";

export function idiomSites(file: ParsedFile): MarkerSite[] {
  // The scan did not see a file with a macro's uses written out.
  if (!file.inlining && !file.project.index.mayHoldNoOp(file.id)) return [];
  const { tokens, directives } = file.lexed;
  const hasStatements = (line: Directive): boolean =>
    line.name === "define" && line.indexOfId(SEMICOLON) >= 0 && !file.project.vocabulary.has(line.operand);
  return [
    ...statementSites(file, tokens, null),
    ...directives.filter(hasStatements).flatMap((line) => statementSites(file, tokenListOf(line.tokens), line)),
    ...directives.flatMap((directive) => pragmaSite(directive, file) ?? []),
  ];
}

function statementSites(file: ParsedFile, tokens: TokenList, directive: Directive | null): MarkerSite[] {
  const sites: MarkerSite[] = [];
  const symbols = tokens.symbols();
  const branchStarts = new Set(directive ? [] : file.lexed.tokens.branchRanges.map(({ first }) => first));
  for (let end = symbols.indexOf(SEMICOLON); end >= 0; end = symbols.indexOf(SEMICOLON, end + 1)) {
    const last = end - 1;
    if (tokens.kind(last) !== "word") continue;
    const first = symbols[last - 1] === EQUALS && tokens.text(last - 2) === tokens.text(last) ? last - 2 : last;
    // It only saves parsing.
    const mayStart = BEFORE_STATEMENT.has(tokens.text(first - 1)) || branchStarts.has(first);
    const site = mayStart ? statementSite(file, tokens, first, last, directive) : null;
    if (site) sites.push(site);
  }
  return sites;
}

/** `x;` or `x = x;` on a parameter or a local. With any other name it is ordinary code, or a macro. */
function statementSite(
  file: ParsedFile,
  tokens: TokenList,
  start: number,
  index: number,
  directive: Directive | null,
): MarkerSite | null {
  const name = tokens.text(index);
  const assigns = start < index;
  if (isKeyword(name)) return null;
  if (!file.inlining && !file.project.index.mayHoldNoOp(file.id, name)) return null;
  const [first, last] = [tokens.get(start), tokens.get(index)];
  // Of a file with a macro's uses written out, only the macro's own markers are checked.
  if (!first || !last || file.inlining?.isOfBody(first) === false) return null;
  const isSite = directive
    ? seemsStatementInBody(first, last, tokens) && seemsDeclaredInBody(first, directive, file)
    : isNameInBody(first, file) && startsStatement(first, file) && mayBeLocal(first, file);
  if (!isSite) return null;
  const names = assigns ? [first, last] : [first];
  return {
    start: first.start,
    end: last.end,
    kind: "marker",
    form: "statement",
    spelling: assigns ? "x = x" : "x;",
    first,
    last,
    directive,
    problem: null,
    discard: discardThat(assigns ? "assigns" : "casts"),
    operands: [[first]],
    names,
    macro: null,
  };
}

/** The last statement of `({ … })` is its value, and one in `requires { … }` is a requirement. */
function startsStatement(first: Token, file: ParsedFile): boolean {
  const { outline, position } = file.variants.first(first);
  const located = outline.locate(position);
  const { statement, scope } = located;
  return statement.kind === "expression" && statement.first === position && isCode(scope) && !givesValue(located, file);
}

/** Not in `for (; p; )`, `(int)x;` or `c ? a : x;`, and not the value of `({ … })`. */
function seemsStatementInBody(first: Token, last: Token, tokens: TokenList): boolean {
  const view = new View(tokens.slice(0, tokens.length));
  const open = view.parent(view.find(first));
  const isValue = view.text(open - 1) === "(" && tokens.text(last.index + 2) === "}";
  return [";", "{", "}"].includes(tokens.text(first.index - 1)) && view.text(open) !== "(" && !isValue;
}

function pragmaSite(directive: Directive, file: ParsedFile): MarkerSite | null {
  if (directive.name !== "pragma" || directive.operand !== "unused") return null;
  const { tokens, start, end } = directive;
  const call = callAt(tokenListOf(tokens), 1);
  const names = call && call.close === tokens.at(-1) ? namesIn(call.values, file) : null;
  if (!call || !names) return null;
  return {
    start,
    end,
    kind: "marker",
    form: "pragma",
    spelling: "#pragma unused",
    first: call.open,
    last: call.close,
    directive: null,
    problem: null,
    discard: discardThat("omits"),
    operands: call.values,
    names,
    macro: null,
  };
}
