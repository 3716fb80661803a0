// These rule out, from a word's neighbours, that it is a declared name. They only save expanding and parsing.
import { ATTRIBUTE_INTRODUCERS } from "../../lexer/attributes.js";
import { callAt } from "../../lexer/calls.js";
import { isDead } from "../../lexer/conditions.js";
import { indicesOf } from "../../lexer/token-list.js";
import { areExclusive, type Branch, liesIn, type Token } from "../../lexer/token.js";
import { CLASS_KEYS, isKeyword, looksLikeMacro, TYPE_WORDS, wordSet } from "../../lexer/words.js";
import { Cache } from "../../model/cache.js";
import { lookupWithin } from "../../preprocessor/closed-uses.js";
import { macrosFrom } from "../../preprocessor/macro-summary.js";
import { expansionsOf } from "../../preprocessor/macro-variants.js";
import { mayFollowType } from "../macros/made-names.js";
import { macrosInOpenCalls } from "../macros/open-calls.js";
import type { ParsedFile } from "../parsed-file.js";

/** What a caller looks for, so that fewer places are read. A constructor is no `function` here: it has no type before it. */
export type Kind = "any" | "function" | "function or variable" | "type";

export const NEVER_BEFORE_DECLARED_NAME = wordSet(". -> = + - / % | || ^ ! ? < <= >= == != << += -= *= |= &=");
const NEVER_AFTER_DECLARED_NAME = wordSet(". -> :: + - * & && / % | || ^ ! ? > <= >= == != << += -= *= |= &= ++ -- ]");
/** How many tokens before a name are looked at for its type. */
const LONGEST_PREFIX = 24;

const assemblyBranches = new Cache<null, (Branch | null)[]>();

/** A neighbour that may be a macro, or is in another branch, rules nothing out. */
export function mayBeDeclaredName(
  { index, branch, text: word }: Token,
  { lexed: { tokens }, project }: ParsedFile,
): boolean {
  const [previous, next] = [tokens.get(index - 1), tokens.get(index + 1)];
  if (previous?.branch === branch && (NEVER_BEFORE_DECLARED_NAME.has(previous.text) || previous.text === "return"))
    return false;
  if (next?.branch !== branch || word === "operator") return true;
  if (next.kind !== "word")
    return !NEVER_AFTER_DECLARED_NAME.has(next.text) || previous?.text === "[" || previous?.text === ",";
  const { text } = next;
  return (
    isKeyword(text) ||
    text === "final" ||
    looksLikeMacro(text) ||
    ATTRIBUTE_INTRODUCERS.has(text) ||
    project.table.mayBeMacro(text)
  );
}

/** A backslash outside all brackets, as in `.macro put, reg` and `str \reg`, shows that no compiler reads a branch. */
export function isAssembly({ branch }: Token, file: ParsedFile): boolean {
  const branches = assemblyBranches.get(file, null, () => {
    const { tokens } = file.lexed;
    const found = new Set<Branch | null>();
    for (const at of indicesOf(tokens, "\\")) {
      const token = tokens.get(at);
      const place = token && !found.has(token.branch) ? file.variants.written(token) : null;
      if (token && place && place.view.parent(place.position) < 0) found.add(token.branch);
    }
    return [...found];
  });
  return branches.some((one) => liesIn(branch, one));
}

export function mayBeOfKind(token: Token, kind: Kind, file: ParsedFile): boolean {
  const { tokens, source } = file.lexed;
  const [previous, next] = [tokens.get(token.index - 1), tokens.get(token.index + 1)];
  if (kind === "any" || previous?.branch !== token.branch || next?.branch !== token.branch) return true;
  if (isInMacroArgument(token, file)) return true;
  if (kind === "function or variable") return followsType(token, file) || previous.text === ",";
  if (kind === "type")
    return (
      ["{", ":", "<", "=", "final"].includes(next.text) ||
      looksLikeMacro(next.text) ||
      file.macroOf(next) !== null ||
      mayFollowAliasKeyword(token, file)
    );
  const hasParameters =
    next.kind === "word" ||
    ["(", "<", "["].includes(next.text) ||
    (next.text === ")" && ["(", ")"].includes(tokens.text(next.index + 1)) && previous.text === "(");
  // In old C, a definition at the margin may leave out `int`.
  return (
    hasParameters &&
    (followsType(token, file) ||
      previous.text === "(" ||
      previous.text === "," ||
      source.slice(token.start - 1, token.start) === "\n")
  );
}

function isInMacroArgument({ index }: Token, file: ParsedFile): boolean {
  const { tokens } = file.lexed;
  for (let at = index - 1, depth = 0; at > 0 && ![";", "}"].includes(tokens.text(at)); at--) {
    depth += Number(tokens.text(at) === ")") - Number(tokens.text(at) === "(");
    if (depth >= 0) continue;
    const callee = tokens.get(at - 1);
    if (callee?.kind === "word" && (looksLikeMacro(callee.text) || file.macroOf(callee))) return true;
    depth = 0;
  }
  return false;
}

/** Whether `typedef`, `using`, a macro, or the end of a class stands before a name in its statement. */
function mayFollowAliasKeyword({ index, branch }: Token, file: ParsedFile): boolean {
  const { tokens } = file.lexed;
  let hasKeyword = false;
  for (let at = index - 1, token; (token = tokens.get(at)); at--) {
    if (areExclusive(branch, token.branch) || (isDead(token.branch) && !isDead(branch))) continue;
    if (token.text === ";" || token.text === "{") return false;
    if (token.text === "}") return !hasKeyword;
    if (token.text === "typedef" || token.text === "using") return true;
    if (token.kind === "word" && !isKeyword(token.text) && mayMakeAlias(token, file)) return true;
    hasKeyword ||= TYPE_WORDS.has(token.text) || CLASS_KEYS.has(token.text);
  }
  return false;
}

function mayMakeAlias(word: Token, file: ParsedFile): boolean {
  const macros = macrosFrom([word.text], lookupWithin(word, file.macroOf), "outerWords");
  return [...macros].some(({ definitions }) =>
    definitions.some((one) => one.peekAtBody().some(({ text }) => ["typedef", "using", "##"].includes(text))),
  );
}

export function followsType(token: Token, file: ParsedFile): boolean {
  const { index } = token;
  const { tokens } = file.lexed;
  const previous = tokens.text(index - 1);
  if ((previous === "(" || previous === ",") && isInMacroArgument(token, file)) return true;
  if (previous === ")" && isInMacroArgument({ ...token, index: index - 1 }, file)) return true;
  const first = Math.max(0, index - LONGEST_PREFIX);
  return mayFollowType(tokens.slice(first, index + 2), index - first);
}

/** False for a statement `MACRO(…);` whose expansions do not hold a name. It is far quicker to expand than its function. */
export function mayExpandTo(name: string, use: Token, file: ParsedFile): boolean {
  const { tokens } = file.lexed;
  const call = callAt(tokens, use.index + 1);
  if (!call || tokens.text(call.close.index + 1) !== ";" || !file.variants.isInBody(use)) return true;
  const written = tokens.slice(use.index, call.close.index + 1);
  const isPlain = written.every(({ branch }) => branch === use.branch) && !isInMacroArgument(use, file);
  if (!isPlain || macrosInOpenCalls(file.project, file.lexed).length > 0) return true;
  for (const expanded of expansionsOf(written, file.macroOf))
    if (expanded.tooLarge.size > 0 || expanded.tokens.some(({ text }) => text === name)) return true;
  return false;
}
