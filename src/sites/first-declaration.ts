import type { Reason } from "../model/finding.js";
import { type Named, namedAt } from "../semantics/names/symbols.js";
import type { Token } from "../lexer/token.js";
import { Context } from "./context.js";
import { noreturnSitesOn, saysNoreturn } from "./noreturn-uses.js";
import { comesLater, hiddenDeclarationOf } from "./redeclarations.js";
import { keep } from "../rule-api/rule.js";

/** The C library declares these first, without the standard attribute. */
const LIBRARY_FUNCTION =
  /^(?:abort|exit|quick_exit|_?(?:sig)?longjmp|(?:pthread|thrd)_exit|v?errx?|_[Ee]xit|__(?:assert|cxa_|stack_chk|chk_)\w*)$/;

export function placeOf({ file, token }: Pick<Named, "file" | "token">): string {
  return `${file.path}:${file.lexed.source.lineAt(token.start).number}`;
}

/** Why a function may have a first declaration beside those that we found; null when it has none. */
export function whyFirstIsUnknown(same: readonly Named[], doubtful: readonly Named[], context: Context): Reason | null {
  const [first] = same;
  if (!first) return null;
  const name = first.token.text;
  const hidden = same.map(hiddenDeclarationOf).find((place) => place !== null);
  if (hidden) {
    return keep(
      "first-declaration",
      `the code at ${placeOf(hidden)} may declare \`${name}\` first, in a way that cannot take an attribute`,
      "Rewrite both yourself.",
    );
  }
  const overload = doubtful.find((named) => !saysNoreturn(named) && !isLaterPlainDefinition(named, same, context));
  if (overload) {
    return keep(
      "first-declaration",
      `the declaration at ${placeOf(overload)} may be of the same function`,
      "Spell the parameters alike, or rewrite both yourself.",
    );
  }
  if (isLibraryFunction(first)) {
    return keep(
      "first-declaration",
      `the C library declares \`${name}\` first, without [[noreturn]]`,
      "Leave the site as it is.",
    );
  }
  if (!same.every(isQualified) && !(same.every(isDefinition) && mayHaveUnseenHeader(first))) return null;
  return keep(
    "first-declaration",
    `\`${name}\` may be declared first in a header that is not in reach`,
    "Pass the header's folder among the paths.",
  );
}

function isDefinition({ declared }: Named): boolean {
  return declared.located.statement.kind === "function";
}

function isQualified({ declarator }: Named): boolean {
  return (declarator.name?.qualifiers.length ?? 0) > 0;
}

/** Such a one needs no change, whichever function it defines. */
function isLaterPlainDefinition(named: Named, same: readonly Named[], { policy }: Context): boolean {
  return (
    isDefinition(named) &&
    comesLater(named, same) &&
    noreturnSitesOn(named, Context.of(named.file, policy)).length === 0
  );
}

function isLibraryFunction(named: Named): boolean {
  const { kind } = named.declared.located.scope;
  return LIBRARY_FUNCTION.test(named.token.text) && kind !== "class" && kind !== "namespace" && !isQualified(named);
}

function mayHaveUnseenHeader({ file, declared: { role, declaration } }: Named): boolean {
  const isOwn = role === "member" || ["static", "inline", "template"].some((word) => declaration.specifiers.has(word));
  return !isOwn && file.project.includes.lacksOwnHeader(file.id);
}

/** A call of the function above the first declaration that says noreturn in its file; null when there is none. */
export function earlyCall(same: readonly Named[], { policy }: Context): Pick<Named, "file" | "token"> | null {
  const marked = same.filter((named) => noreturnSitesOn(named, Context.of(named.file, policy)).length > 0);
  for (const { file, token: own } of marked.filter((named) => isQualified(named) || !comesLater(named, marked))) {
    const isCall = ({ index }: Token): boolean => file.lexed.tokens.text(index + 1) === "(";
    const token = file.lexed
      .occurrences(own.text, { start: 0, end: own.start })
      .find((one) => isCall(one) && !namedAt(file, one));
    if (token) return { file, token };
  }
  return null;
}
