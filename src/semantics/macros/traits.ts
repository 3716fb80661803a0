import { LIMITS } from "../../files/limits.js";
import { skipAttribute } from "../../lexer/attributes.js";
import type { MacroRole } from "../../parser/macro-role.js";
import { View } from "../../lexer/view.js";
import { PRAGMA_OPERATORS, SPECIFIERS, wordSet } from "../../lexer/words.js";
import type { Definition } from "../../preprocessor/definition.js";
import type { Lookup, Macro } from "../../preprocessor/macro-scope.js";

/** What a macro is to a declaration that it stands in, across all its definitions. */
export interface Traits {
  readonly role: MacroRole["kind"];
  /** The keywords that it may bring, with `linkage` for `extern "C"` and `;` for the end of a statement. */
  readonly keywords: ReadonlySet<string>;
  readonly isEmpty: boolean;
  /** Every definition ends a statement, opens a block or is no code at all, so nothing after it is its body. */
  readonly isClosed: boolean;
  /** Some definition is empty, or only a pragma. */
  readonly mayVanish: boolean;
}

const TRAILING = wordSet("noexcept throw override final sealed explicit __extension__ restrict");
const ENDINGS = wordSet("; { } : ,");
const NOTED = new Set([...SPECIFIERS, "template", "override", "final", "case", "default", ";", "{", "}"]);
const OPAQUE: Traits = { role: "other", keywords: new Set(), isEmpty: false, isClosed: false, mayVanish: false };

export function traitsOf(macro: Macro, lookup: Lookup, seen = new Map<string, Traits>(), depth = 0): Traits {
  const known = seen.get(macro.name);
  if (known || depth > LIMITS.nesting) return known ?? OPAQUE;
  seen.set(macro.name, OPAQUE);
  // `#define Q_ENUM(x) Q_ENUM(x)` is for a tool other than the compiler.
  const isForCompiler = ({ body }: Definition): boolean =>
    body[0]?.text !== macro.name || macro.definitions.length === 1;
  const each = macro.definitions.filter(isForCompiler).map((definition) =>
    traitsOfBody(definition, (name) => {
      const inner = lookup(name);
      return inner && { macro: inner, traits: traitsOf(inner, lookup, seen, depth + 1) };
    }),
  );
  const roles = new Set(each.filter(({ isEmpty }) => !isEmpty).map(({ role }) => role));
  const traits: Traits = {
    role: roles.size > 1 ? "other" : ([...roles][0] ?? "decoration"),
    keywords: new Set(each.flatMap(({ keywords }) => [...keywords])),
    isEmpty: roles.size === 0,
    isClosed: each.every(({ isClosed }) => isClosed),
    mayVanish: each.some(({ mayVanish }) => mayVanish),
  };
  seen.set(macro.name, traits);
  return traits;
}

function traitsOfBody(
  { body, parameters }: Definition,
  inner: (name: string) => { macro: Macro; traits: Traits } | null,
): Traits {
  const view = new View(body);
  const keywords = new Set<string>();
  let role: Traits["role"] = "decoration";
  let isEmpty = true;
  let isClosed = true;
  let mayVanish = true;
  for (let at = 0, next: number; at < view.length; at = next) {
    const text = view.text(at);
    const nested = view.isWord(at) && !parameters?.includes(text) && !SPECIFIERS.has(text) ? inner(text) : null;
    const isLinkage = text === "extern" && view.at(at + 1).kind === "literal";
    let own: Traits["role"] = "other";
    next = view.skip(at);
    if (skipAttribute(view, at) > at) [own, next] = ["decoration", skipAttribute(view, at)];
    else if (nested)
      [own, next] = [nested.traits.role, nested.macro.definitions[0]?.parameters ? view.skipCall(at) : next];
    else if (isLinkage) [own, next] = ["decoration", at + 2];
    else if (SPECIFIERS.has(text) || TRAILING.has(text))
      [own, next] = ["decoration", TRAILING.has(text) ? view.skipCall(at) : next];
    else if (PRAGMA_OPERATORS.has(text))
      [own, next] = [view.text(at + 4) === "suppress" ? "decoration" : "statement", view.skipCall(at)];
    else if (ENDINGS.has(text) || view.text(Math.min(next, view.length) - 1) === "}") own = "statement";
    if (isLinkage && view.text(at + 2) !== "{") keywords.add("linkage");
    if (NOTED.has(text) && !isLinkage) keywords.add(text);
    for (const keyword of nested?.traits.keywords ?? []) keywords.add(keyword);
    if (nested?.traits.isEmpty) continue;
    isEmpty = false;
    const vanishes = PRAGMA_OPERATORS.has(text) || (nested?.traits.mayVanish ?? false);
    const closes = own === "statement" && text !== ":" && (nested?.traits.isClosed ?? true);
    isClosed = closes && (isClosed || !vanishes);
    mayVanish &&= vanishes;
    if (own !== "decoration") role = own;
    else if (role === "statement") role = "other";
  }
  return { role, keywords, isEmpty, isClosed, mayVanish };
}
