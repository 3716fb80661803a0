import { type Located, parentOf } from "../../parser/outline.js";

/** The keywords of the functions and lambdas around a statement. */
export function specifiersAround(from: Located): string[] {
  const specifiers: string[] = [];
  for (let located: Located | null = from; located; located = parentOf(located)) {
    const { outline, statement, scope } = located;
    if (statement.kind === "function") specifiers.push(...statement.declaration.specifiers);
    const lambda = scope.kind === "lambda" ? outline.lambdaAt(scope.content.first - 1) : null;
    if (lambda)
      specifiers.push(...outline.view.slice({ first: lambda.captures, last: lambda.body }).map(({ text }) => text));
  }
  return specifiers;
}
