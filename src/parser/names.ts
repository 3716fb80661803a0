import { skipAttribute } from "../lexer/attributes.js";
import type { MacroRoles } from "./macro-role.js";
import type { TokenRange, View } from "../lexer/view.js";
import { isKeyword, looksLikeMacro } from "../lexer/words.js";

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
export function readName(view: View, first: number): Name | null {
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
    const end = view.text(word + 1) === "<" ? view.skipWithAngles(word + 1) : word + 1;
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

/** The position after the attribute or decorating macro at `at`, or `at` itself. */
export function skipDecoration(view: View, at: number, roles: MacroRoles): number {
  const end = skipAttribute(view, at);
  if (end > at || !view.isWord(at)) return end;
  const role = roles(view.at(at));
  if (role?.kind !== "decoration") return at;
  return role.takesArguments ? view.skipCall(at) : at + 1;
}

export function skipDecorations(view: View, from: number, roles: MacroRoles): number {
  let at = from;
  for (let next = skipDecoration(view, at, roles); next > at; next = skipDecoration(view, at, roles)) at = next;
  return at;
}

/** `class API Box final : Base {`, from the keyword to the brace. */
export interface ClassHead {
  /** The last word of `class` or `enum class`. */
  readonly key: number;
  readonly isEnum: boolean;
  readonly name: Name | null;
  /** The positions of the attributes and macros between the keyword and the name. */
  readonly decorations: readonly number[];
  /** Its `{`; -1 when the class is only named. */
  readonly body: number;
  /** The position after the body, or after the name. */
  readonly end: number;
}

export function readClassHead(view: View, first: number, roles: MacroRoles): ClassHead {
  const isEnum = view.text(first) === "enum";
  const key = isEnum && ["class", "struct"].includes(view.text(first + 1)) ? first + 1 : first;
  const decorations: number[] = [];
  const names: Name[] = [];
  let at = key + 1;
  let endsInCall = false;
  for (;;) {
    const end = skipDecoration(view, at, roles);
    const name = end > at ? null : readName(view, at);
    if (end === at && !name) break;
    if (!name && names.length === 0) decorations.push(at);
    if (name && !(names.length > 0 && ["final", "sealed"].includes(name.text))) names.push(name);
    const isCall = name !== null && view.text(name.last + 1) === "(" && isMacro(view, name, roles);
    if (name) endsInCall = isCall;
    at = name ? (isCall ? view.skip(name.last + 1) : name.last + 1) : end;
  }
  let body = at;
  if (view.text(at) === ":")
    while (!["{", ";", ")", "}", ""].includes(view.text(body))) body = view.skipWithAngles(body);

  const index = names.findIndex((name) => !isMacro(view, name, roles));
  const own = index < 0 ? names.length - 1 : index;
  const isDefinition =
    view.text(body) === "{" &&
    !(endsInCall && names.length > 1) &&
    names.slice(own + 1).every((name) => isMacro(view, name, roles)) &&
    // `struct POINT corner{1, 2};` declares a variable.
    !(own > 0 && body === at && !isEnum && isInitialiser(view, body) && !roles(view.at(names[0]?.word ?? -1)));
  if (!isDefinition) {
    const name = names[0] ?? null;
    const end = isEnum && view.text(body) === ";" && names.length === 1 ? body : (name?.last ?? key) + 1;
    return { key, isEnum, name, decorations, body: -1, end };
  }
  decorations.push(...names.slice(0, Math.max(own, 0)).map((name) => name.first));
  return { key, isEnum, name: names[own] ?? null, decorations, body, end: view.skip(body) };
}

function isMacro(view: View, name: Name, roles: MacroRoles): boolean {
  return name.first === name.last && (looksLikeMacro(name.text) || roles(view.at(name.word)) !== null);
}

function isInitialiser(view: View, brace: number): boolean {
  const content = view.inside(brace);
  const isLocal = view.text(view.parent(brace) - 1) === ")";
  return view.seek(content, ";", "{", ":") < 0 && (isLocal || view.seek(content, ",") >= 0);
}
