import { wordsBetween } from "../../files/word-pattern.js";
import { Cache } from "../../model/cache.js";
import type { Token } from "../../lexer/token.js";
import { declaredAround } from "../../parser/declared.js";
import type { Definition } from "../../preprocessor/definition.js";
import type { Target } from "../declarations/target.js";
import type { ParsedFile } from "../parsed-file.js";

const asTypeOfVariable = wordsBetween({ after: /\s+[\w$]/ });

const filesUsingType = new Cache<string, number[]>();
const macrosUsingType = new Cache<string, ReadonlySet<string>>();
const declaresVariable = new Cache<string, boolean>();

/** Whether a typedef is the type of some variable that a compiler could call unused. */
export function typesPlainVariable({ name, located }: Target, file: ParsedFile): boolean {
  const { project } = file;
  const isLocal = !["file", "namespace", "linkage", "class"].includes(located.scope.kind);
  const pattern = asTypeOfVariable(name.text);
  const macros = macrosUsingType.get(project, name.text, () => {
    return project.table.namesLeadingTo(
      project.table.definitionsMentioning(new Set([name.text])).filter((one) => mayDeclareWith(name.text, one)),
    );
  });
  const users = isLocal
    ? []
    : filesUsingType.get(project, name.text, () => [
        ...project.index.mentioning(name.text).filter((id) => project.files.mayMatch(id, pattern)),
        ...project.index.mentioningAny(macros),
      ]);
  const others = users.filter((id) => id !== file.id && project.includes.reaches(id, file.id));
  const declaresIn = (one: ParsedFile): boolean =>
    one.lexed.tokens.among(macros).length > 0 ||
    one.lexed.occurrences(name.text).some((token) => token !== name && startsPlainVariable(token, one));
  return (
    declaresIn(file) ||
    others.some((id) => declaresVariable.get(project, `${id} ${name.text}`, () => declaresIn(project.consult(id))))
  );
}

function startsPlainVariable(type: Token, file: ParsedFile): boolean {
  if (file.lexed.tokens.kind(type.index + 1) !== "word") return false;
  const { outline, position } = file.variants.first(type);
  const declared = declaredAround(outline, position);
  if (!declared || declared.declaration.type?.last !== position) return false;
  const { specifiers, decorations } = declared.declaration;
  // A local counts even when it has an attribute, since a marker's fix gives it one and a second run must agree with the first.
  const isPlain =
    declared.role === "local" || (declared.role === "global" && specifiers.has("static") && decorations.length === 0);
  return isPlain && !specifiers.has("typedef");
}

function mayDeclareWith(type: string, definition: Definition): boolean {
  const body = definition.peekAtBody();
  return body.some(({ text }, i) => text === type && body[i + 1]?.kind === "word" && body[i - 1]?.text !== "::");
}
