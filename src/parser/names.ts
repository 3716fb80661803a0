import { skipAttribute } from "../lexer/attributes.js";
import type { MacroRoles } from "./input.js";
import type { TokenRange, View } from "../lexer/view.js";
import { isKeyword } from "../lexer/words.js";

/** A name as it is written, with its qualifiers and template arguments. */
export interface Name extends TokenRange {
  /** `["a", "b"]` for `a<T>::b::c`. */
  readonly qualifiers: readonly string[];
  /** The position of its last word; of `operator` in an operator's name. */
  readonly word: number;
  /** `c`, `~c`, `operator+`. */
  readonly text: string;
}

/** Reads the name that starts at `first`. In `Box::*` it ends after the `::`, with no text. */
export function readName(view: View, first: number, takesTemplateArguments = true): Name | null {
  const qualifiers: string[] = [];
  for (let at = view.text(first) === "::" ? first + 1 : first; ;) {
    if (view.text(at) === "template" && at > first) at++;
    if (view.text(at) === "*" && qualifiers.length > 0) return { first, last: at - 1, qualifiers, word: at, text: "" };
    if (view.text(at) === "operator") {
      const last = skipOperatorName(view, at) - 1;
      const parts = view.slice({ first: at, last }).map((token) => token.text);
      return { first, last, qualifiers, word: at, text: parts.join("") };
    }
    const tilde = view.text(at) === "~" ? "~" : "";
    const word = at + tilde.length;
    if (!view.isWord(word) || isKeyword(view.text(word))) return null;
    const end = takesTemplateArguments && view.text(word + 1) === "<" ? view.skipWithAngles(word + 1) : word + 1;
    const next = end === word + 2 ? word + 1 : end;
    if (view.text(next) !== "::") return { first, last: next - 1, qualifiers, word, text: tilde + view.text(word) };
    qualifiers.push(view.text(word));
    at = next + 1;
  }
}

/** From the word `operator` to the bracket that opens the parameters. */
export function skipOperatorName(view: View, operator: number): number {
  // The first token, or pair of brackets, is the operator's own even when it would end a name.
  let at = view.isWord(operator + 1) ? operator + 1 : view.skip(operator + 1);
  while (!["(", ";", "{", "}", ")", ",", ""].includes(view.text(at))) {
    if (skipAttribute(view, at) > at) break;
    at = view.text(at) === "decltype" ? view.skipCall(at) : view.skipWithAngles(at);
  }
  return at;
}

/** The position after the attribute or attribute macro at `at`, or `at` itself. */
export function skipDecoration(view: View, at: number, roles: MacroRoles): number {
  const end = skipAttribute(view, at);
  if (end > at || !view.isWord(at)) return end;
  const role = roles(view.at(at));
  if (role?.kind !== "attribute") return at;
  return role.takesArguments ? view.skipCall(at) : at + 1;
}

export function skipDecorations(view: View, from: number, roles: MacroRoles): number {
  let at = from;
  for (let next = skipDecoration(view, at, roles); next > at; next = skipDecoration(view, at, roles)) at = next;
  return at;
}
