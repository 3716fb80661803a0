import type { Named } from "../names/symbols.js";
import { parameterTypes, comparableText } from "./parameter-types.js";

/** Whether two declarations of one name are of one function. Both `same` and `different` need proof. */
export type Match = "same" | "different" | "doubtful";

export function compareSignatures(one: Named, other: Named): Match {
  const [first, second] = [parameterTypes(one), parameterTypes(other)];
  if (qualifiersOf(one) !== qualifiersOf(other)) return "different";
  if (first.length !== second.length) {
    // `(VOID)` may be `()`, and `(int...)` is `(int, ...)`.
    const all = [...first, ...second];
    const mayBeEmpty = all.length === 1 && ["void", null].includes(all[0]?.meaning() ?? null);
    return mayBeEmpty || (isVariadic(one) && isVariadic(other)) ? "doubtful" : "different";
  }
  const matches = first.map((type, i): Match => {
    if (type.text === second[i]?.text) return "same";
    const meaning = type.meaning();
    const otherMeaning = meaning && second[i]?.meaning();
    if (!meaning || !otherMeaning) return "doubtful";
    return meaning !== otherMeaning ? "different" : meaning.startsWith("?") ? "doubtful" : "same";
  });
  // The template head of a member defined outside its class is that of the class.
  const heads = [one, other].filter(({ declarator }) => !declarator.name?.qualifiers.length).map(templateHeadOf);
  if (heads.length === 2 && heads[0] !== heads[1])
    matches.push(
      heads.includes("") && ![...first, ...second].some(({ text }) => /\bauto\b/.test(text)) ? "different" : "doubtful",
    );
  if (isVariadic(one) !== isVariadic(other) || constraintOf(one) !== constraintOf(other)) matches.push("doubtful");
  return matches.includes("different") ? "different" : matches.includes("doubtful") ? "doubtful" : "same";
}

function isVariadic({ declared, declarator }: Named): boolean {
  const { view } = declared.located.outline;
  return view.text(view.partner(declarator.parameterLists[0] ?? 0) - 1) === "...";
}

/** Templates can differ in their heads and results alone. Empty for a function that is none. */
function templateHeadOf({ declared: { located, declaration } }: Named): string {
  if (!declaration.specifiers.has("template")) return "";
  const { view } = located.outline;
  const head = { first: view.seek(declaration, "template"), last: declaration.front - 1 };
  return [head, declaration.type, declaration.trailingReturn]
    .map((range) => range && comparableText(view, range))
    .join();
}

/** A `requires` clause after the parameters. */
function constraintOf({ declared: { located, declaration }, declarator }: Named): string {
  const { outline, statement } = located;
  const last = statement.kind === "function" ? statement.headEnd - 1 : declaration.last;
  const first = outline.view.seek({ first: declarator.parameterLists[0] ?? 0, last }, "requires");
  return first < 0 ? "" : comparableText(outline.view, { first, last });
}

/** The `const` and `&` after a member function's parameters. */
function qualifiersOf({ declared, declarator }: Named): string {
  const { view } = declared.located.outline;
  const first = view.skip(declarator.parameterLists[0] ?? 0);
  let last = first - 1;
  while (["const", "volatile", "&", "&&"].includes(view.text(last + 1))) last++;
  return comparableText(view, { first, last });
}
