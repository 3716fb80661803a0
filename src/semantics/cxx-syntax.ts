import { CLOSE_BRACKET, OPEN_BRACKET } from "../lexer/characters.js";
import { isCxxOnly } from "../lexer/language-conditions.js";
import type { LexedFile } from "../lexer/lexed-file.js";
import { isInclude } from "../lexer/directive-list.js";
import type { TokenList } from "../lexer/token-list.js";
import { type Branch, branchesAround, type Directive } from "../lexer/token.js";
import { looksLikeMacro, wordSet } from "../lexer/words.js";
import { includeTargetOf } from "../project/includes.js";

/** The tokens that `isCxxAt` knows. */
const CUES = wordSet(`namespace class using template static_cast const_cast dynamic_cast reinterpret_cast virtual extern
  public protected private const & ::`);
const STARTS_DECLARATION = wordSet("namespace class using template virtual");
const BEFORE_DECLARATION = wordSet("; { } ) : > inline export friend enum using");
const REFERRED_TYPES = wordSet("bool char short int long unsigned float double");
/** C has `::` in attributes. */
const ATTRIBUTE_NAMESPACE = /^_*(?:gnu|clang|msvc|omp)_*$/;
/** What stands before the bracket of an assembly statement. */
const ASM_WORD = /^(?:_*asm|_*volatile|_*inline|goto)_*$/;

/** `<vector>`. Every C header has an extension. */
export const CXX_HEADER = /^<[a-z_]+$/m;

/** Whether a file holds what no C compiler takes: in every configuration, in some, or only under `#ifdef __cplusplus`. */
export function cxxSyntaxIn(lexed: LexedFile): "always" | "somewhere" | "nowhere" {
  const { guard } = lexed;
  let found: "somewhere" | "nowhere" = "nowhere";
  for (const { branch, inArgument } of evidenceIn(lexed)) {
    if (!inArgument && branchesAround(branch).every((around) => around === guard)) return "always";
    if (!isCxxOnly(branch)) found = "somewhere";
  }
  return found;
}

interface Evidence {
  readonly branch: Branch | null;
  /** It is in the argument of a macro, which may drop it for C. */
  readonly inArgument: boolean;
}

function* evidenceIn({ tokens, directives }: LexedFile): Generator<Evidence> {
  for (const { branch } of directives.filter(includesCxxHeader)) yield { branch, inArgument: false };
  let known: Branch | null | undefined;
  let [depth, counted] = [0, 0];
  for (let index = tokens.indexAmong(CUES, 0); index >= 0; index = tokens.indexAmong(CUES, index + 1)) {
    const branch = isCxxAt(tokens, index) ? tokens.get(index)?.branch : undefined;
    if (branch === undefined || branch === known) continue;
    for (; counted < index; counted++) {
      const symbol = tokens.symbol(counted);
      if (symbol === OPEN_BRACKET && (depth > 0 || looksLikeMacro(tokens.text(counted - 1)))) depth++;
      if (symbol === CLOSE_BRACKET && depth > 0) depth--;
    }
    yield { branch, inArgument: depth > 0 };
    if (depth === 0) known = branch;
  }
}

function includesCxxHeader(line: Directive): boolean {
  return isInclude(line) && CXX_HEADER.test(includeTargetOf(line));
}

/** The keywords of C++ are plain names in C, so each counts only with its neighbours. */
function isCxxAt(tokens: TokenList, index: number): boolean {
  const textAt = (step: number): string => tokens.text(index + step);
  const isWordAt = (step: number): boolean => tokens.kind(index + step) === "word";
  if (STARTS_DECLARATION.has(textAt(0)) && !mayStartDeclaration(tokens, index)) return false;
  switch (textAt(0)) {
    case "namespace":
      return textAt(1) === "{" || (isWordAt(1) && ["{", "::", ";", "="].includes(textAt(2)));
    case "class":
      return isWordAt(1) && (isWordAt(2) || ["{", ":", ";"].includes(textAt(2)));
    case "public":
    case "protected":
    case "private":
      // In a list of bases. Before a colon, it may be a label or a bit-field.
      return textAt(-1) === ":" && isWordAt(1);
    case "using":
      return isWordAt(1) && textAt(2) === "=";
    case "template":
    case "static_cast":
    case "const_cast":
    case "dynamic_cast":
    case "reinterpret_cast":
      return textAt(1) === "<" && textAt(-1) !== "." && textAt(-1) !== "->";
    case "virtual":
      return isWordAt(1) || textAt(1) === "~";
    case "extern":
      return tokens.kind(index + 1) === "literal";
    case "const":
      // A member function, or a reference to a named type.
      return (textAt(-1) === ")" && [";", "{"].includes(textAt(1))) || (isWordAt(1) && textAt(2) === "&");
    case "&":
      return REFERRED_TYPES.has(textAt(-1));
    case "::":
      // In `asm(CODE :: INPUTS)` the colons part the operands.
      return (
        isWordAt(-1) &&
        isWordAt(1) &&
        !ATTRIBUTE_NAMESPACE.test(textAt(-1)) &&
        !isInAssembly(tokens, index) &&
        ![-1, 1].map(textAt).every(looksLikeMacro)
      );
    default:
      return false;
  }
}

/** Whether only words and strings lie between the bracket of an assembly statement and a token. */
function isInAssembly(tokens: TokenList, index: number): boolean {
  let at = index - 1;
  while (tokens.kind(at) === "word" || tokens.kind(at) === "literal") at--;
  return tokens.text(at) === "(" && ASM_WORD.test(tokens.text(at - 1));
}

/** Not in `struct class disks;`, `void *virtual ALIGNED;` or `return template < n;`, which are C. */
function mayStartDeclaration(tokens: TokenList, index: number): boolean {
  const previous = tokens.text(index - 1);
  return (
    index === 0 ||
    BEFORE_DECLARATION.has(previous) ||
    (looksLikeMacro(previous) && tokens.get(index)?.startsLine === true)
  );
}
