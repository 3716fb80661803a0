import { type TokenList, SplicedTokens } from "../lexer/token-list.js";
import { spanOf, type Token } from "../lexer/token.js";
import { View, type ViewPosition } from "../lexer/view.js";
import { looksLikeMacro, wordSet } from "../lexer/words.js";
import type { Definition } from "./definition.js";
import { ExpandedView } from "./expanded-view.js";
import { expand, type Expanded } from "./expander.js";
import type { Lookup } from "./macro-scope.js";
import type { MacroTable } from "./macro-table.js";
import { DefinitionChoice, expansionsOf, type MacroOf } from "./macro-variants.js";

const BEFORE_STATEMENT = wordSet("; { } ) :");
const AFTER_STATEMENT_MACRO = wordSet("( ; { } [ : ~ ::");
const BEFORE_FUNCTION_BODY = wordSet(") = const override noexcept");

/** A file's tokens with a few macros expanded. */
export interface PartlyExpanded extends Pick<Expanded, "fixedArguments"> {
  readonly view: View;
}

/**
 * The tokens with only those macros expanded that open or close a bracket, such as `BEGIN_NAMESPACE`, so that brackets
 * find each declaration's extent. A function's braces are passed over, since all of it is expanded when it is needed.
 * @param hiding The words that may hide a brace.
 */
export function withHiddenBrackets(tokens: TokenList, macroOf: MacroOf, hiding: readonly Token[]): PartlyExpanded {
  const written = new View(tokens);
  const likely = hiding
    .map((word) => written.find(word))
    .filter((at) => at >= 0 && startsStatement(written, at) && !isInFunction(written, at));
  const plain = { view: written, fixedArguments: new Map<Token, Token>() };
  const first = likely.length > 0 ? withExpanded(written, likely, macroOf) : plain;
  if (first.view.unmatched.length === 0) return first;
  const words = Array.from({ length: written.length }, (_, at) => at).filter((at) => written.isWord(at));
  const candidates = [first, plain, withExpanded(written, words, macroOf)];
  return candidates.reduce((a, b) => (b.view.unmatched.length < a.view.unmatched.length ? b : a));
}

function isInFunction(view: View, position: ViewPosition): boolean {
  for (let open = view.parent(position); open >= 0; open = view.parent(open))
    if (BEFORE_FUNCTION_BODY.has(view.text(open - 1))) return true;
  return false;
}

function startsStatement(view: View, at: ViewPosition): boolean {
  const previous = view.text(at - 1);
  if (at > 0 && !BEFORE_STATEMENT.has(previous) && !(view.isWord(at - 1) && looksLikeMacro(previous))) return false;
  return at === view.length - 1 || view.isWord(at + 1) || AFTER_STATEMENT_MACRO.has(view.text(at + 1));
}

function withExpanded(written: View, positions: readonly ViewPosition[], macroOf: MacroOf): PartlyExpanded {
  const choice = new DefinitionChoice(macroOf);
  const fixedArguments = new Map<Token, Token>();
  const splices: { first: number; end: number; tokens: readonly Token[] }[] = [];
  for (const first of positions) {
    const name = written.at(first);
    const definition = first < (splices.at(-1)?.end ?? 0) ? null : choice.definitionOf(name);
    if (!definition) continue;
    // A macro with no parameters may still be the name of one that has some.
    const mayTakeArguments = definition.parameters !== null || definition.body.at(-1)?.kind === "word";
    const expandUpTo = (end: ViewPosition): ExpandedView => {
      const use = written.slice({ first, last: end - 1 });
      return new ExpandedView(use, expand(use, choice.definitionOf));
    };
    let end = Math.min(mayTakeArguments ? endOfCall(written, first) : first + 1, written.length);
    let expanded = expandUpTo(end);
    const use = expanded.written;
    if (expanded.length === 0 && isBraceOrNothing(use, macroOf)) {
      const semicolon: Token = { ...name, ...spanOf(name, use.at(-1) ?? name), kind: "punctuator", text: ";" };
      splices.push({ first, end, tokens: [name, { ...semicolon, origin: { use: name, copyOf: null } }] });
    }
    if (expanded.unmatched.length === 0) continue;
    // It may open the call of another macro, whose arguments the file goes on with.
    const open = expanded.unmatched.find((at) => expanded.text(at) === "(") ?? -1;
    const close = written.unmatched.find((at) => at >= end) ?? -1;
    if (written.text(close) === ")" && expanded.isWord(open - 1) && macroOf(expanded.at(open - 1)))
      expanded = expandUpTo((end = close + 1));
    // A macro in its arguments may have made them, but the declaration starts with the outer one.
    const tokens = expanded
      .slice({ first: 0, last: expanded.length - 1 })
      .map((token) =>
        token.origin
          ? { ...token, ...written.span({ first, last: end - 1 }), origin: { ...token.origin, use: name } }
          : token,
      );
    splices.push({ first, end, tokens });
    for (const [token, macro] of expanded.expanded.fixedArguments) fixedArguments.set(token, macro);
  }
  return { view: splices.length > 0 ? new View(new SplicedTokens(written.tokens, splices)) : written, fixedArguments };
}

/**
 * Whether a use that comes to nothing opens or closes a namespace in its other definitions, as `QT_BEGIN_NAMESPACE` does.
 * A declaration starts after it either way, so a semicolon is put there.
 */
function isBraceOrNothing(use: readonly Token[], macroOf: MacroOf): boolean {
  const others = [...expansionsOf(use, macroOf)].filter(({ tokens }) => tokens.length > 0);
  const isBrace = ({ tokens }: Expanded): boolean =>
    tokens.at(-1)?.text === "{" ? opensNamespace(tokens) : tokens.every(({ text }) => text === "}");
  return others.length > 0 && others.every(isBrace);
}

function opensNamespace(tokens: readonly Token[]): boolean {
  const start = tokens.slice(0, -1).findLastIndex(({ text }) => text === "{" || text === ";") + 1;
  return tokens.slice(start, start + 2).some(({ text }) => text === "namespace") || tokens.at(-2)?.kind === "literal";
}

/** To the preprocessor only round brackets count, so an argument may hold half a pair of braces. */
function endOfCall(view: View, name: ViewPosition): ViewPosition {
  const end = view.skipCall(name);
  if (view.text(name + 1) !== "(" || (end > name + 2 && view.isBalanced({ first: name, last: end - 1 }))) return end;
  for (let at = name + 1, depth = 0; at < view.length; at++) {
    depth += Number(view.text(at) === "(") - Number(view.text(at) === ")");
    if (depth === 0) return at + 1;
  }
  return end;
}

/** The macros of which some definition has a brace without its partner, or names such a macro. */
export function macrosHidingBraces(table: MacroTable, lookup: Lookup): Set<string> {
  const builtIn = table.builtInNames.filter((name) => table.index.isHeld(name)).flatMap((name) => table.builtIn(name));
  const candidates = [...table.index.unbalanced, ...table.options.keys(), ...builtIn.map(({ name }) => name)];
  const names = new Set<string>();
  let added = candidates.filter((name) => lookup(name)?.definitions.some(isUnbalanced));
  while (added.length > 0) {
    for (const name of added) names.add(name);
    const words = new Set(added);
    const users = [...table.definitionsMentioning(words), ...builtIn.filter((one) => one.mentions(words))];
    added = users.map(({ name }) => name).filter((name) => !names.has(name));
  }
  return names;
}

function isUnbalanced(definition: Definition): boolean {
  let depth = 0;
  return (
    definition.peekAtBody().some(({ text }) => (depth += Number(text === "{") - Number(text === "}")) < 0) || depth > 0
  );
}
