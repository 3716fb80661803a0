import type { Reason } from "../../model/finding.js";
import { isKept } from "../../model/kept.js";
import { because } from "../../model/reasons.js";
import type { Token } from "../../lexer/token.js";
import type { TokenRange, View } from "../../lexer/view.js";
import { looksLikeMacro } from "../../lexer/words.js";
import { parametersOf } from "../../parser/declared.js";
import { type Located, outermost, parentOf } from "../../parser/outline.js";
import type { Lambda } from "../../parser/syntax.js";
import type { Variant } from "../../parser/variants.js";
import { mayCapture, pragmasBefore } from "../flow/pragmas.js";
import { isUnknownMacro } from "../macros/unknown-macros.js";
import type { ParsedFile } from "../parsed-file.js";
import { unread } from "../unread.js";
import {
  doubtfulTypeOf,
  type NameInCode,
  nameOf,
  nearestDeclarations,
  occurrencesAround,
} from "./local-declarations.js";
import { isDeclaredInReach, isTypeName, macroDeclaring, type Named } from "./symbols.js";
import { unseenDeclarationOf } from "./unseen-declarations.js";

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

export function resolveName(name: Token, variants: readonly Variant[], file: ParsedFile): Resolution {
  const declarations: Named[] = [];
  const captures: Capture[] = [];
  let isAlwaysDeclared = true;
  const isInPragma = file.lexed.directiveAt(name.start)?.name === "pragma";
  for (const { outline, position } of variants) {
    const use = isInPragma ? { outline, position, name } : { outline, position: outline.view.find(name) };
    if (use.position < 0) return { kind: "other", reason: because("not-a-local", `\`${name.text}\` is a macro`) };
    const { found, isComplete } = nearestDeclarations(use, file);
    const unseen = unseenDeclarationOf(use, found.at(-1), file);
    if (unseen) return { kind: "other", reason: unseen };
    for (const named of found.length > 0 ? found : [undefined]) {
      const crossed = (named && whyNotPlain(named)) ?? crossing(use, named, file);
      if (crossed && isKept(crossed)) return { kind: "other", reason: crossed };
      if (crossed) captures.push(crossed);
    }
    declarations.push(...found);
    isAlwaysDeclared &&= isComplete;
  }
  if (captures.length > 0)
    return { kind: "capture", declarations, isByName: captures.every(({ isByName }) => isByName) };
  const isLocal = declarations.length > 0 && (isAlwaysDeclared || !isMemberOrGlobal(name, file));
  return isLocal ? { kind: "local", declarations } : { kind: "other", reason: whyNotLocal(name, variants[0], file) };
}

/** Whether the name would mean something else with no local of that name. */
export function isMemberOrGlobal(name: Token, file: ParsedFile): boolean {
  return isDeclaredInReach(file, name.text);
}

function notLocal({ text }: Token): Reason {
  return because("not-a-local", `\`${text}\` is not a parameter or local variable of this function`);
}

/** Why what reads as the declaration of a local may be none; null when it surely is one. */
function whyNotPlain(named: Named): Reason | null {
  const { token, declared, file, position } = named;
  const { specifiers, type } = declared.declaration;
  const { outline } = declared.located;
  if (specifiers.has("using")) return notLocal(token);
  const macro = macroDeclaring(named);
  if (macro) return because("declared-by-macro", `\`${macro.text}\` declares \`${token.text}\``);
  if (declared.role !== "local" || !type) return null;
  const hidesAnother = (): boolean =>
    occurrencesAround({ outline, position }, file).declarations.some(
      (other) =>
        other.position < position && "visible" in other.declared && other.declared.visible.last > declared.visible.last,
    );
  const word = doubtfulTypeOf(named);
  const isProduct =
    word >= 0 && !named.declarator.initialiser && hidesAnother() && !isTypeName(file, outline.view.text(word));
  const isStatement = type.first === type.last && hidesAnother() && isUnknownMacro(outline.view, type.first, file);
  return isProduct || isStatement
    ? because(
        "unparsed",
        `\`${outline.view.text(Math.max(word, type.first))}\` is not known to be a type, so its line may declare \`${token.text}\` or use it`,
      )
    : null;
}

/** What lies between a use and its declaration: a lambda, something that cannot be seen through, or nothing. */
function crossing(use: NameInCode, named: Named | undefined, file: ParsedFile): Capture | Reason | null {
  const { outline, position } = use;
  const { view } = outline;
  const name = nameOf(use);
  const declaredAt = named?.position ?? -1;
  const isStatic = named?.declared.declaration.specifiers.has("static") ?? false;
  for (
    let located: Located | null = outline.locate(position);
    located?.outline === outline;
    located = parentOf(located)
  ) {
    const { scope, statement, control } = located;
    if (declaredAt >= statement.first) return null;
    if (named && pragmasBefore(view, statement.first, file).some((pragma) => mayCapture(pragma, file)))
      return because(
        "lambda-capture",
        `the pragma above makes its statement capture \`${name.text}\`, because the marker names it`,
      );
    const lambda = scope.kind === "lambda" && !control ? outline.lambdaAt(scope.content.first - 1) : null;
    if (!control && declaredAt >= (lambda?.captures ?? scope.content.first)) return null;
    const isByName = lambda !== null && capturesByName(lambda, name, view);
    if (lambda && !isStatic && (named || isByName)) return { isByName };
    const reason = named && whyOpaque(located, name);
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

/** Why a name from outside a statement's braces may not be a plain local inside them. */
function whyOpaque({ scope, control, statement, outline: { view } }: Located, name: Token): Reason | null {
  if (!control && scope.kind === "class") return notLocal(name);
  if (!control && scope.kind === "other") return because("unparsed", "the braces around the marker could not be read");
  // `SCOPE_EXIT { … };` is a lambda. A loop's block needs nothing after it.
  const isClosed = /^[;)]$|_END(?:_|$)|^END_/.test(view.text(statement.last + 1));
  if (control?.clause.keyword !== "" || !isClosed) return null;
  const macro = view.text(control.located.statement.first);
  return because(
    "lambda-capture",
    `\`${macro}\` may make a lambda of this block, which would capture \`${name.text}\``,
  );
}

function whyNotLocal(name: Token, variant: Variant | undefined, file: ParsedFile): Reason {
  const located = variant && outermost(variant.outline.locate(variant.position));
  const statement = located?.statement;
  if (!variant || statement?.kind !== "function") return notLocal(name);
  const { view } = variant.outline;
  const { type, declarators } = statement.declaration;
  const own = type ? null : declarators[0]?.name;
  if (own && looksLikeMacro(own.text) && isUnknownMacro(view, own.word, file))
    return because("declared-by-macro", `\`${own.text}\` may declare \`${name.text}\``);
  const open = declarators[0]?.parameterLists[0] ?? -1;
  if (open >= 0 && view.holds(view.inside(open), name.text))
    return unread(`the declaration of \`${name.text}\``, located);
  const isMacro = ({ first, last }: TokenRange): boolean =>
    view.skipCall(first) === last + 1 && isUnknownMacro(view, first, file);
  const macro = open >= 0 ? parametersOf(variant.outline, open).find(isMacro) : undefined;
  return macro
    ? because("declared-by-macro", `\`${view.text(macro.first)}\` may declare \`${name.text}\``)
    : notLocal(name);
}
