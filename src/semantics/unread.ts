import type { Reason } from "../model/finding.js";
import { because } from "../model/reasons.js";
import type { Token } from "../lexer/token.js";
import { looksLikeMacro } from "../lexer/words.js";
import type { Located } from "../parser/outline.js";

/**
 * Why a site is kept when a statement did not parse.
 * @param what That statement, as the user is told of it.
 */
export function unread(what: string, located?: Located): Reason {
  const macro = located && macroForFunctionName(located);
  return macro
    ? because(
        "unparsed",
        `${what} could not be read with \`${macro.text}\` expanded as a macro`,
        "Rewrite the site yourself.",
      )
    : because("unparsed", `${what} could not be read`);
}

/** Linux declares `clear_user` as a function for one architecture, and defines it as a macro for another. */
function macroForFunctionName({ outline: { view }, statement }: Located): Token | undefined {
  const { written } = view;
  const isCalled = (use: Token): boolean =>
    !looksLikeMacro(use.text) && written[written.indexOf(use) + 1]?.text === "(";
  const body = view.seek(statement, "{");
  const head = view.slice({ first: statement.first, last: body < 0 ? statement.last : body });
  return head.flatMap(({ origin }) => origin?.use ?? []).find(isCalled);
}
