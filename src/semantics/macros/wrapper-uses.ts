// Where a macro such as `WXUNUSED(x)` only surrounds a name or a declaration.
import { callAt } from "../../lexer/calls.js";
import type { TokenList } from "../../lexer/token-list.js";
import type { Token } from "../../lexer/token.js";
import { looksLikeMacro, STATEMENT_WORDS, wordSet } from "../../lexer/words.js";
import { expandEveryWay } from "../../preprocessor/expansion.js";
import type { ParsedFile } from "../parsed-file.js";
import type { Use } from "./uses.js";

const BEFORE_DECLARED_NAME = wordSet("* & && > ...");
const ARRAY_BOUNDS = /^(?:\[\d*\])+$/;
const AFTER_DECLARED_NAME = wordSet(", ) = [ ( { :");

/** Whether a wrapper stands where a declarator has its name. */
export function wrapsName(
  { name, call, meaning }: Use,
  file: ParsedFile,
  tokens: TokenList = file.lexed.tokens,
): boolean {
  const [previous, next] = [tokens.get(name.index - 1), tokens.get((call?.close.index ?? 0) + 1)];
  const [word, ...more] = call?.values[0] ?? [];
  if (!meaning.wrapper || !word || !file.isName(word) || !previous || !next) return false;
  // As in `char *UNUSED(argv[])`. A definition that left the brackets out would give another type.
  if (more.length > 0 && (meaning.wrapper.omitsArgument || !ARRAY_BOUNDS.test(more.map(({ text }) => text).join(""))))
    return false;
  if (next.text === ";" ? name.startsLine : !AFTER_DECLARED_NAME.has(next.text) && next.kind !== "word") return false;
  if (previous.kind !== "word") return BEFORE_DECLARED_NAME.has(previous.text) || endsTypeOperator(previous, tokens);
  const macro = file.macroAt(previous, tokens);
  if (next.kind === "word" && name.startsLine) return false;
  // `WHEN_READY UNUSED(x);` is a marker after a macro.
  if (meaning.marker && (next.text === ";" || next.kind === "word") && (macro || looksLikeMacro(previous.text)))
    return false;
  return !STATEMENT_WORDS.has(previous.text) && !(macro && mayEndStatement(previous, file));
}

/** The tokens that a wrapper puts around a name or a declaration. Without them, the code reads as plain C++. */
export function wrapperTokensIn(file: ParsedFile): Set<Token> {
  const { tokens } = file.lexed;
  const around = file.uses().flatMap((use) => {
    const { name, call, meaning } = use;
    const wrapped = call?.values[wrapsName(use, file) ? 0 : (meaning.attribute?.wraps ?? -1)];
    const [first, last] = [wrapped?.[0], wrapped?.at(-1)];
    if (!call || !first || !last) return [];
    return [...tokens.slice(name.index, first.index), ...tokens.slice(last.index + 1, call.close.index + 1)];
  });
  return new Set(around);
}

function mayEndStatement({ text, start }: Token, file: ParsedFile): boolean {
  const endings = expandEveryWay(text, null, file.macrosAt(start))?.map(({ tokens }) => tokens.at(-1)?.text ?? "");
  return endings?.some((last) => [";", "{", "}", ":"].includes(last) || STATEMENT_WORDS.has(last)) ?? true;
}

function endsTypeOperator(close: Token, tokens: TokenList): boolean {
  if (close.text !== ")") return false;
  const head = tokens
    .slice(Math.max(0, close.index - 100), close.index)
    .findLast((token) => callAt(tokens, token.index + 1)?.close === close);
  return head !== undefined && /^(?:decltype|_*typeof_*)$/.test(head.text);
}
