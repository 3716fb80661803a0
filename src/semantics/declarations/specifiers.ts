import { skipAttribute } from "../../lexer/attributes.js";
import { type Declared, declaredAround } from "../../parser/declared.js";
import { type Located, parentOf } from "../../parser/outline.js";
import type { ParsedFile } from "../parsed-file.js";

/** A declaration's keywords, those that macros bring included. */
export function specifiersOf({ located, declaration }: Declared, file: ParsedFile): Set<string> {
  const { view } = located.outline;
  const macros = [...declaration.decorations, ...declaration.guessedMacros, declaration.type?.first ?? -1].flatMap(
    (at) => {
      const macro = view.isWord(at) && skipAttribute(view, at) === at ? file.macroAt(view.at(at)) : null;
      return macro ? [...file.traitsOf(macro, view.at(at)).keywords] : [];
    },
  );
  return new Set([...declaration.specifiers, ...macros]);
}

/** The keywords of the functions around a statement. */
export function specifiersAround(from: Located, file: ParsedFile): Set<string> {
  const specifiers = new Set<string>();
  for (let located: Located | null = from; located; located = parentOf(located)) {
    const { outline, statement, scope } = located;
    const declared = statement.kind === "function" ? declaredAround(outline, statement.first) : null;
    const lambda = scope.kind === "lambda" ? outline.lambdaWithBody(scope.content.first - 1) : null;
    const head = lambda
      ? outline.view.slice({ first: lambda.captures, last: lambda.body }).map(({ text }) => text)
      : [];
    for (const word of declared ? specifiersOf(declared, file) : head) specifiers.add(word);
  }
  return specifiers;
}
