import { readAttributeSpecifier } from "../../lexer/attributes.js";
import { callAt, unbracketed } from "../../lexer/calls.js";
import type { Token } from "../../lexer/token.js";
import { View } from "../../lexer/view.js";
import { type Expansion, placeholder } from "../../preprocessor/expansion.js";
import type { Lookup } from "../../preprocessor/macro-scope.js";
import { readDiscard } from "./discards.js";
import { switchBetween } from "./ladders.js";

/** A compiler's built-in function, or its attribute on an empty statement, that takes one expression. */
export type Intrinsic = `function:${string}` | `attribute:${string}`;

/** What a definition does with the macro's argument when it does not hand it to an intrinsic. */
export type Fallback = "ignores" | "evaluates" | "other";

/** A macro that, in some definition, only hands its one argument to an intrinsic. */
export interface IntrinsicMacro {
  readonly intrinsics: readonly Intrinsic[];
  readonly fallbacks: ReadonlySet<Fallback>;
  /** The project's own switch that picks a fallback. */
  readonly projectSwitch: string | null;
  readonly endsItself: boolean;
}

/** How GCC, which has no built-in for it, is told that a condition holds. Spelled without white space. */
const UNREACHABLE_UNLESS = new Set([
  "($0$)?(void)0:__builtin_unreachable()",
  "($0$)?static_cast<void>(0):__builtin_unreachable()",
  "do{if(!($0$))__builtin_unreachable();}while(0)",
  "do{if(!($0$)){__builtin_unreachable();}}while(0)",
]);

export function readIntrinsicMacro(expansions: readonly Expansion[], lookup: Lookup): IntrinsicMacro | null {
  const each = expansions.map(({ tokens }) => intrinsicIn(tokens));
  const intrinsics = each.filter((one) => one !== null);
  if (intrinsics.length === 0) return null;
  const fallbacks = new Set(expansions.filter((_, i) => !each[i]).map(({ tokens }) => fallbackIn(tokens)));
  return {
    intrinsics,
    fallbacks,
    projectSwitch: fallbacks.size > 0 ? switchBetween(expansions, lookup) : null,
    endsItself: expansions.every(({ tokens }) => tokens.at(-1)?.text === ";"),
  };
}

function intrinsicIn(tokens: readonly Token[]): Intrinsic | null {
  const view = new View(innerStatement(tokens));
  const specifier = readAttributeSpecifier(view, 0);
  if (specifier) {
    const [attribute, ...more] = specifier.attributes;
    const isAll = specifier.last === view.length - 1 && more.length === 0;
    return attribute && isAll && isOnlyArgument(attribute.arguments ?? []) ? `attribute:${attribute.name}` : null;
  }
  const call = view.text(0).startsWith("__") ? callAt(view.tokens, 1) : null;
  return call?.close === view.at(view.length - 1) && isOnlyArgument(call.values) ? `function:${view.text(0)}` : null;
}

function isOnlyArgument([value = [], ...more]: readonly (readonly Token[])[]): boolean {
  return more.length === 0 && [placeholder(0), `!!(${placeholder(0)})`].includes(joined(unbracketed(value)));
}

/** Without a last semicolon, outer brackets, or `do { … } while (0)`. */
export function innerStatement(tokens: readonly Token[]): readonly Token[] {
  if (tokens.at(-1)?.text === ";") return innerStatement(tokens.slice(0, -1));
  const runsOnce =
    joined(tokens.slice(0, 2)) === "do{" && ["}while(0)", "}while(false)"].includes(joined(tokens.slice(-5)));
  return runsOnce ? innerStatement(tokens.slice(2, -5)) : unbracketed(tokens);
}

function fallbackIn(tokens: readonly Token[]): Fallback {
  if (UNREACHABLE_UNLESS.has(joined(unbracketed(tokens)).replace("while(false)", "while(0)"))) return "evaluates";
  const handlings = readDiscard([tokens], 1, () => null)?.handlings;
  if (!handlings) return "other";
  return [...handlings].every((handling) => handling === "omits" || handling === "mentions") ? "ignores" : "evaluates";
}

function joined(tokens: readonly Token[]): string {
  return tokens.map(({ text }) => text).join("");
}
