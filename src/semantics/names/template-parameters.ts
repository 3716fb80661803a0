import { indicesOf } from "../../lexer/token-list.js";
import type { TokenRange, View } from "../../lexer/view.js";
import { Cache } from "../../model/cache.js";
import { type Located, parentOf } from "../../parser/outline.js";

const lambdaHeads = new Cache<null, TokenRange[]>();

export function isInTemplate(located: Located | null): boolean {
  if (!located) return false;
  const { statement } = located;
  return (
    ("declaration" in statement && statement.declaration.specifiers.has("template")) || isInTemplate(parentOf(located))
  );
}

/** Whether a template around a statement, or a lambda of the same function, may have a parameter of this name. */
export function isTemplateParameter(from: Located, name: string): boolean {
  for (let located: Located | null = from; located; located = parentOf(located)) {
    const { outline, statement } = located;
    const own = "declaration" in statement ? statement.declaration : null;
    if (own && declares(outline.view, { first: own.first, last: own.front - 1 }, name)) return true;
  }
  const { outline } = from;
  const heads = lambdaHeads.get(outline, null, () => lambdaHeadsIn(outline.view));
  return heads.some((head) => declares(outline.view, head, name) && outline.lambdaAt(head.last + 1) !== null);
}

/** In `<std::size_t N>`, only the last word is declared. */
function declares(view: View, { first, last }: TokenRange, name: string): boolean {
  for (let at = first; at <= last; at++)
    if (view.text(at) === name && !view.isWord(at + 1) && view.text(at + 1) !== "::") return true;
  return false;
}

/** What may be the `<class T>` of `[]<class T>(T value) {}`. */
function lambdaHeadsIn(view: View): TokenRange[] {
  const opens: number[] = [...indicesOf(view.tokens, "<")];
  return opens
    .filter((at) => view.text(at - 1) === "]")
    .map((first) => ({ first, last: view.seek({ first, last: view.length - 1 }, "(", "{", ";") - 1 }));
}
