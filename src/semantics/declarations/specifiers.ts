import { readAttributeSpecifier } from "../../lexer/attributes.js";
import { type Located, parentOf } from "../../parser/outline.js";

/** The keywords of the functions and lambdas around a statement, and the names of those functions' attributes. */
export function specifiersAround(from: Located): string[] {
  const specifiers: string[] = [];
  for (let located: Located | null = from; located; located = parentOf(located)) {
    const { outline, statement, scope } = located;
    if (statement.kind === "function") {
      const written = statement.declaration.decorations.flatMap((at) => readAttributeSpecifier(outline.view, at) ?? []);
      const attributes = written.flatMap((specifier) => specifier.attributes.map(({ name }) => name));
      specifiers.push(...statement.declaration.specifiers, ...attributes);
    }
    const lambda = scope.kind === "lambda" ? outline.lambdaAt(scope.content.first - 1) : null;
    if (lambda)
      specifiers.push(...outline.view.slice({ first: lambda.captures, last: lambda.body }).map(({ text }) => text));
  }
  return specifiers;
}
