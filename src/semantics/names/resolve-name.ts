import type { Reason } from "../../model/finding.js";
import { isKept } from "../../model/kept.js";
import { because } from "../../model/reasons.js";
import type { Token } from "../../lexer/token.js";
import type { View } from "../../lexer/view.js";
import { looksLikeMacro } from "../../lexer/words.js";
import { declaredAround } from "../../parser/declared.js";
import { type Lambda, type Located, outermost, parentOf, type Scope } from "../../parser/outline.js";
import type { BranchVariant } from "../../parser/variants.js";
import { nearestDeclarations } from "./local-declarations.js";
import { declarationsIn, type Named } from "./symbols.js";
import { unseenDeclarationOf } from "./unseen-declarations.js";
import type { ParsedFile } from "../parsed-file.js";

/** What a name means inside a function. */
export type Resolution =
  /** Its nearest declaration in each configuration, once for each variant that shows it. */
  | { readonly kind: "local"; readonly declarations: readonly Named[] }
  /** It belongs to the function around a lambda. An init-capture has no declarations. */
  | { readonly kind: "capture"; readonly declarations: readonly Named[]; readonly isByName: boolean }
  | { readonly kind: "other"; readonly reason: Reason };

interface Capture {
  readonly isByName: boolean;
}

const OPENS_PLAIN_BLOCK = ["for", "if", "while", "try", "do", "{"];

export function resolveName(name: Token, variants: readonly BranchVariant[], file: ParsedFile): Resolution {
  const declarations: Named[] = [];
  const captures: Capture[] = [];
  let isAlwaysDeclared = true;
  for (const { outline } of variants) {
    const position = outline.view.find(name);
    const located = outline.locate(position);
    const { found, isComplete } = nearestDeclarations(name, position, located, file);
    const unseen = unseenDeclarationOf(name, located, found.at(-1), file);
    if (unseen) return { kind: "other", reason: unseen };
    for (const named of found.length > 0 ? found : [undefined]) {
      const crossed = crossing(name, located, named, file);
      if (crossed && isKept(crossed)) return { kind: "other", reason: crossed };
      if (crossed) captures.push(crossed);
    }
    declarations.push(...found);
    isAlwaysDeclared &&= isComplete;
  }
  if (captures.length > 0)
    return { kind: "capture", declarations, isByName: captures.every(({ isByName }) => isByName) };
  const isLocal = declarations.length > 0 && !file.macroAt(name) && (isAlwaysDeclared || !isMemberOrGlobal(name, file));
  return isLocal ? { kind: "local", declarations } : { kind: "other", reason: whyNotLocal(name, variants[0], file) };
}

/** In a configuration with no local of this name, it would mean that one. */
function isMemberOrGlobal(name: Token, file: ParsedFile): boolean {
  return declarationsIn(file, name.text).some(
    ({ declared }) => declared.role === "member" || declared.role === "global",
  );
}

function notLocal({ text }: Token): Reason {
  return because("not-a-local", `\`${text}\` is not a parameter or local variable of this function`);
}

/** What lies between a use and its declaration: a lambda, something that cannot be seen through, or nothing. */
function crossing(name: Token, from: Located, named: Named | undefined, file: ParsedFile): Capture | Reason | null {
  const { outline } = from;
  const declaredAt = named ? outline.view.find(named.token) : -1;
  const isStatic = named?.declared.declaration.specifiers.has("static") ?? false;
  for (let located: Located | null = from; located?.outline === outline; located = parentOf(located)) {
    if (located.control) continue;
    const { scope } = located;
    const lambda = scope.kind === "lambda" ? outline.lambdaWithBody(scope.content.first - 1) : null;
    if (declaredAt >= (lambda?.captures ?? scope.content.first)) return null;
    const isByName = lambda !== null && capturesByName(lambda, name, outline.view);
    if (lambda && !isStatic && (named || isByName)) return { isByName };
    const reason = named && whyOpaque(scope, name, file);
    if (reason) return reason;
  }
  return null;
}

function capturesByName({ captures }: Lambda, name: Token, view: View): boolean {
  const firstWords = view
    .split(view.inside(captures), ",")
    .map((range) => view.slice(range).find(({ kind }) => kind === "word"));
  return firstWords.some((word) => word?.text === name.text);
}

/** Why a name from outside these braces may not be a plain local inside them. */
function whyOpaque({ kind, content, owner }: Scope, name: Token, file: ParsedFile): Reason | null {
  if (kind === "class") return notLocal(name);
  if (kind === "other") return because("unparsed", "the braces around the marker could not be read");
  const head = owner?.previous;
  if (kind !== "block" || !owner || head?.kind !== "macro") return null;
  // `SCOPE_EXIT { … };` is a lambda. A loop's block needs nothing after it.
  const { view } = owner.outline;
  const word = view.at(head.first);
  const isClosed = /^[;)]$|_END(?:_|$)|^END_/.test(view.text(content.last + 2));
  const isPlain = file.macroAt(word)?.definitions.every(({ body }) => OPENS_PLAIN_BLOCK.includes(body[0]?.text ?? "{"));
  if (!isClosed || isPlain) return null;
  return because(
    "lambda-capture",
    `\`${word.text}\` may make a lambda of this block, which would capture \`${name.text}\``,
  );
}

function whyNotLocal(name: Token, variant: BranchVariant | undefined, file: ParsedFile): Reason {
  const statement = variant && outermost(variant.outline.locate(variant.position)).statement;
  if (!variant || statement?.kind !== "function") return notLocal(name);
  const { view } = variant.outline;
  const declaration = declaredAround(variant.outline, statement.first)?.declaration;
  const own = declaration?.type ? null : declaration?.declarators[0]?.name;
  if (own && (looksLikeMacro(own.text) || file.macroAt(view.at(own.word)))) {
    return because("declared-by-macro", `\`${own.text}\` may declare \`${name.text}\``);
  }
  const isInHead = view
    .slice({ first: statement.first, last: statement.headEnd })
    .some(({ text }) => text === name.text);
  return isInHead && !declaration ? because("unparsed", "the head of this function could not be read") : notLocal(name);
}
