import type { Token } from "../../lexer/token.js";
import type { TokenRange } from "../../lexer/view.js";
import { looksLikeMacro, wordSet } from "../../lexer/words.js";
import { Cache } from "../../model/cache.js";
import { declaresFunction } from "../../parser/declared.js";
import type { Located } from "../../parser/outline.js";
import { lookupWithin } from "../../preprocessor/closed-uses.js";
import { macrosFrom } from "../../preprocessor/macro-summary.js";
import type { Macro } from "../../preprocessor/macro-scope.js";
import { calleesOf, readCall } from "../functions/callees.js";
import { LIBRARY_FUNCTIONS } from "../functions/library-functions.js";
import { mayBeMissing } from "../macros/ladders.js";
import { namesakesOf } from "../macros/namesakes.js";
import type { Named } from "../names/symbols.js";
import { provedDeclarations } from "../names/unseen-declarations.js";
import type { ParsedFile } from "../parsed-file.js";
import { TRUTH_OPERATORS } from "./operators.js";
import { reachesOperator } from "../types/overloaded-operators.js";
import { isScalar, resolveType } from "../types/types.js";
import { mayBeVolatile } from "../types/volatility.js";

/** What is proved of an expression. A `scalar` is no class. An `object` may be one that lives on, so a copy runs code. */
export type Value = "scalar" | "value" | "object" | "volatile" | "unproved";

const ARITHMETIC_OPERATORS = wordSet("+ - * / % & | ^");

const valuesWithoutMacro = new Cache<Macro, Value>();

export function valueOf(written: TokenRange, located: Located, file: ParsedFile): Value {
  const { view } = located.outline;
  let range = written;
  while (view.text(range.first) === "(" && view.partner(range.first) === range.last) range = view.inside(range.first);
  const { first, last } = range;
  const of = (part: TokenRange): Value => valueOf(part, located, file);
  const call = readCall(located, range);
  if (call) {
    const callees = calleesOf(call, located, file);
    if (!callees || callees.kind === "library") return callees ? "scalar" : "unproved";
    return weakest(callees.declarations.map(valueOfResult));
  }
  if (first === last) return view.isWord(first) ? valueOfLocal(first, located, file) : "scalar";
  const comma = view.split(range, ",", true).at(-1) ?? range;
  if (comma.first > first) return reachesOperator(file, ",") ? "unproved" : of(comma);
  const question = view.seek(range, "?");
  const colon = question < 0 ? -1 : view.seek({ first: question, last }, ":");
  if (view.text(first + 1) === "=") return valueOfLocal(first, located, file) === "scalar" ? "scalar" : "unproved";
  if (colon >= 0) return weakest([of({ first: question + 1, last: colon - 1 }), of({ first: colon + 1, last })]);
  for (let at = view.skipWithAngles(first); at < last; at = view.skipWithAngles(at)) {
    if (!TRUTH_OPERATORS.includes(view.text(at)) && !ARITHMETIC_OPERATORS.has(view.text(at))) continue;
    // On scalars the operator is the built-in one. An overloaded one may return nothing.
    const sides = [of({ first, last: at - 1 }), of({ first: at + 1, last })];
    return sides.every((side) => side === "scalar") ? "scalar" : "unproved";
  }
  return ["!", "-", "~"].includes(view.text(first)) && of({ first: first + 1, last }) === "scalar"
    ? "scalar"
    : "unproved";
}

/** The value of a word's call where its macro, or one that it leads to, is not in force. */
export function valueWithoutMacros(word: Token, file: ParsedFile): Value {
  const macros = word.kind === "word" ? macrosFrom([word.text], lookupWithin(word, file.macroOf), "words") : [];
  return weakest([...macros].map((macro) => valueWithoutMacro(macro, file)));
}

/** Without `#define sync() 0`, `sync()` calls a function. A name in capitals needs a declaration to be one. */
function valueWithoutMacro(macro: Macro, file: ParsedFile): Value {
  if (!macro.definitions.some(({ parameters }) => parameters)) return "scalar";
  const { name } = macro;
  return valuesWithoutMacro.get(file, macro, () => {
    const functions = namesakesOf(name, file).filter((named) => declaresFunction(named.declared, named.declarator));
    const mayBeUnseen =
      functions.length === 0 && mayBeMissing(macro) && !looksLikeMacro(name) && !LIBRARY_FUNCTIONS.has(name);
    return mayBeUnseen ? "unproved" : weakest(functions.map(valueOfResult));
  });
}

function valueOfResult(named: Named): Value {
  const result = { ...named, depth: 1 };
  const isReference = named.declarator.derivations[1] === "reference";
  if (isReference && mayBeVolatile(result)) return "volatile";
  if (isScalar(result)) return "scalar";
  if (isReference) return "object";
  return resolveType(result).every(({ kind }) => kind !== "void" && kind !== "unknown") ? "value" : "unproved";
}

function valueOfLocal(position: number, located: Located, file: ParsedFile): Value {
  const word = located.outline.view.at(position);
  if (["true", "false", "nullptr", "NULL"].includes(word.text)) return "scalar";
  const { found = [], isComplete } = provedDeclarations({ outline: located.outline, position }, file) ?? {};
  const typed = found.map((named) => ({ ...named, depth: 0 }));
  if (typed.some((one) => mayBeVolatile(one))) return "volatile";
  return !isComplete ? "unproved" : typed.every(isScalar) ? "scalar" : "object";
}

export function weakest(values: readonly Value[]): Value {
  return (["volatile", "unproved", "object", "value"] as const).find((value) => values.includes(value)) ?? "scalar";
}
