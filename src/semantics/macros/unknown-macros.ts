import { Cache } from "../../model/cache.js";
import type { Token } from "../../lexer/token.js";
import { type TokenRange, View, type ViewPosition } from "../../lexer/view.js";
import { BEFORE_STATEMENT, isInCapitals, isKeyword, isMemberAccess, wordSet } from "../../lexer/words.js";
import type { Definition } from "../../preprocessor/definition.js";
import { macrosFrom } from "../../preprocessor/macro-summary.js";
import type { Outline, Scope } from "../../parser/outline.js";
import type { Variant } from "../../parser/variants.js";
import { mayBeLocal } from "../names/local-declarations.js";
import { isDeclared } from "../names/symbols.js";
import type { ParsedFile } from "../parsed-file.js";

const OPENS_STATEMENT = wordSet("return if for while");
/** After these, a word in capitals is a type or a constant. */
const CONTINUES_NAME = wordSet("* & && :: < = : , | . -> [ )");

const running = new Cache<string, Token[]>();

/** Whether a word of the expanded code is a name in capitals with no definition or declaration in reach. */
export function isUnknownMacro(view: View, position: ViewPosition, file: ParsedFile): boolean {
  const word = view.at(position);
  return word.kind === "word" && isInCapitals(word.text) && isUndeclared(view, position, file);
}

function isUndeclared(view: View, position: ViewPosition, file: ParsedFile): boolean {
  const word = view.at(position);
  if (isMemberAccess(view.text(position - 1)) || file.roleOf(word)) return false;
  const macro = file.macroOf(word);
  // A header out of reach that defines `RETURN(x)` says nothing of a `RETURN` with no bracket.
  const isNamesake =
    macro?.source === "project" &&
    view.text(position + 1) !== "(" &&
    macro.definitions.every(({ parameters }) => parameters);
  return (!macro || isNamesake) && !isDeclared(file, word.text);
}

/** The macros that are called or stand as statements, and whose expansions are not known. They may use any name. */
export function unknownMacrosIn(outline: Outline, { first, last }: TokenRange, file: ParsedFile): Token[] {
  const { view } = outline;
  const isUnknown = (word: Token, i: number): boolean =>
    word.kind === "word" &&
    (view.expanded.tooLarge.has(word) ||
      (isInCapitals(word.text) && mayRun(outline, first + i) && isUnknownMacro(view, first + i, file)) ||
      (cannotBeValue(view, first + i) && isUndeclared(view, first + i, file) && !mayBeLocal(word, file)));
  return running.get(outline, `${first} ${last}`, () => view.slice({ first, last }).filter(isUnknown));
}

/** Whatever its case: `dXSARGS;` is a whole statement, and `f(aTHX_ 1)` or `f(p PASS_CONTEXT)` lacks a comma. */
function cannotBeValue(view: View, at: ViewPosition): boolean {
  const [previous, word, next] = [view.at(at - 1), view.at(at), view.at(at + 1)];
  const isOperand = ({ kind, text }: Token): boolean => kind === "number" || (kind === "word" && !isKeyword(text));
  const open = view.parent(at);
  if (word.origin || isKeyword(word.text) || view.text(open - 2) === "@") return false;
  if (view.text(open) === "{") return [";", "{", "}"].includes(previous.text) && next.text === ";";
  if (view.text(open) !== "(" || !isOperand(view.at(open - 1)) || !/[A-Z]{2}/.test(word.text)) return false;
  if (isOperand(previous)) return [",", ")"].includes(next.text);
  return ["(", ","].includes(previous.text) && (next.kind === "number" || (isOperand(next) && word.text.endsWith("_")));
}

function mayRun(outline: Outline, at: ViewPosition): boolean {
  const { view } = outline;
  const [previous, word, next] = [view.at(at - 1), view.at(at), view.at(at + 1)];
  if (next.text === "(") return true;
  const isFirst = (word.origin?.use ?? word).startsLine && previous.end <= word.start;
  if (!BEFORE_STATEMENT.has(previous.text) && !(isFirst && previous.kind === "word")) return false;
  // `(uint8_t)ST_OK;` and `ok ? A : B;` end with a constant.
  const { statement, scope } = outline.locate(at);
  if (
    [")", ":"].includes(previous.text) &&
    statement.first < at &&
    ["expression", "jump", "declaration"].includes(statement.kind)
  )
    return false;
  if (previous.text === "{" && next.text === "}" && isInitialiser(scope, view)) return false;
  const isNextLine = (next.origin?.use ?? next).startsLine && next.start >= word.end;
  if (next.kind === "word") return isNextLine || OPENS_STATEMENT.has(next.text);
  return !CONTINUES_NAME.has(next.text) || (isNextLine && isFirst && next.text === "*");
}

/** `forever { STEP }` parses as `T{value}` does, so something must end the braces. */
function isInitialiser({ kind, owner, content }: Scope, view: View): boolean {
  if (kind !== "other" || !owner || owner.statement.kind === "unparsed") return false;
  return [";", ",", ")"].includes(view.text(content.last + 2)) || isInitialiser(owner.scope, view);
}

/** The macro in whose argument a token stands, when we do not have its real definition. It may stringize the token. */
export function unknownMacroAround(token: Token, variants: readonly Variant[], file: ParsedFile): Token | null {
  const sketched = callsAround(file.variants.written(token)).find(({ view, position }) => {
    const macro = file.macroOf(view.at(position));
    return macro?.source === "built-in" && macro.definitions.some(({ parameters }) => parameters);
  });
  const expanded = variants.flatMap(({ outline: { view }, position }) =>
    callsAround({ view, position }).filter(
      ({ position: at }) =>
        view.text(at) === "assert" || view.expanded.tooLarge.has(view.at(at)) || isUnknownMacro(view, at, file),
    ),
  );
  const found = sketched ?? expanded[0];
  return found ? found.view.at(found.position) : null;
}

/** Whether a token of a macro's body is in an argument of a macro that may turn it into a string. */
export function mayBeStringized(token: Token, { body, parameters }: Definition, file: ParsedFile): boolean {
  const view = new View(body);
  return callsAround({ view, position: view.positionFrom(token.start) }).some(({ position }) => {
    const { text } = view.at(position);
    const macros = [...macrosFrom([text], file.project.scopes.anywhere, "words")];
    if (macros.length === 0) return text === "assert" || isInCapitals(text) || parameters?.includes(text);
    const stringizes = (one: Definition): boolean =>
      one.peekAtBody().some((part) => ["#", "assert"].includes(part.text));
    return macros.some(({ source, definitions }) => source === "built-in" || definitions.some(stringizes));
  });
}

interface Place {
  readonly view: View;
  readonly position: ViewPosition;
}

/** The words whose round brackets hold a position, the innermost first. */
export function callsAround({ view, position }: Place): Place[] {
  const calls: Place[] = [];
  for (let open = view.parent(position); open >= 0; open = view.parent(open))
    if (view.text(open) === "(" && view.isWord(open - 1)) calls.push({ view, position: open - 1 });
  return calls;
}
