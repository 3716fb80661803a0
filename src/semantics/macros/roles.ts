import { ATTRIBUTE_INTRODUCERS } from "../../lexer/attributes.js";
import { STATEMENT_WORDS, TYPE_WORDS } from "../../lexer/words.js";
import type { MacroRole } from "../../parser/input.js";
import type { ParsedFile } from "../parsed-file.js";
import type { Use } from "./uses.js";

/** What the parser takes the use of a site's macro for, in place of its expansion. Null when it must be expanded. */
export function roleOfUse(use: Use, file: ParsedFile): MacroRole | null {
  if (use.isFunction) return null;
  const { marker, attribute, hint, intrinsic } = use.meaning;
  const takesArguments = use.call !== null;
  if (hint) return { kind: "expression", takesArguments };
  if (attribute?.problem) return null;
  if (attribute) return { kind: attribute.kind === "fallthrough" ? "statement" : "attribute", takesArguments };
  if (!marker || "id" in marker) return intrinsic ? { kind: "statement", takesArguments } : null;
  const isPartOfMore = marker.givesValue && (goesOn(use, file) || isPartOfDeclaration(use, file));
  return isPartOfMore ? null : { kind: "statement", takesArguments };
}

/** In `USE(HOOK)()` or `USE(>) x`, what follows goes with the marker's operand. */
function goesOn({ call }: Use, { lexed }: ParsedFile): boolean {
  return ![";", ","].includes(lexed.tokens.text((call?.close.index ?? -2) + 1));
}

/** A macro that only hands its argument on reads like a marker, also in `KEEP_UNUSED(struct Box {});`. */
function isPartOfDeclaration({ name, call }: Use, { macros, lexed }: ParsedFile): boolean {
  const argument = call?.values[0] ?? [];
  const definitions = argument[0] ? (macros.at(name.start, argument[0].text)?.definitions ?? []) : [];
  const opensDeclaration = [argument, ...definitions.map(({ body }) => body)].some(
    ([first, second]) => second?.kind === "word" && first?.kind === "word" && !STATEMENT_WORDS.has(first.text),
  );
  const previous = lexed.tokens.text(name.index - 1);
  return opensDeclaration || TYPE_WORDS.has(previous) || ATTRIBUTE_INTRODUCERS.has(previous);
}
