import { wordsBetween } from "../../files/word-pattern.js";
import { Cache } from "../../model/cache.js";
import { declaredAround } from "../../parser/declared.js";
import type { Variant } from "../../parser/variants.js";
import type { Target } from "../declarations/target.js";
import { sourcesOf, wordsMaking } from "../macros/made-names.js";
import type { ParsedFile } from "../parsed-file.js";
import type { Project } from "../project.js";

/** The end of a macro's argument may have the variable's name after it. */
const asTypeOfVariable = wordsBetween({ after: /\s+[\w$]|\s*[,)]/ });

const filesUsingType = new Cache<string, number[]>();
const declaresVariable = new Cache<string, boolean>();

/** Whether a typedef is the type of some variable that a compiler could call unused. */
export function typesPlainVariable({ name, located }: Target, file: ParsedFile): boolean {
  const { project } = file;
  const isLocal = !["file", "namespace", "linkage", "class"].includes(located.scope.kind);
  const users = isLocal ? [] : filesUsingType.get(project, name.text, () => filesThatMayUse(name.text, project));
  const others = users.filter((id) => id !== file.id && project.includes.reaches(id, file.id));
  return (
    declaresWith(name.text, file) ||
    others.some((id) =>
      declaresVariable.get(project, `${id} ${name.text}`, () => declaresWith(name.text, project.consult(id))),
    )
  );
}

function filesThatMayUse(type: string, project: Project): number[] {
  const { macros, joins, files } = sourcesOf(project, type);
  const pattern = asTypeOfVariable(type);
  const making = new Set(joins.length > 0 ? files : project.index.mentioningAny(macros));
  return files.filter((id) => making.has(id) || project.files.mayMatch(id, pattern));
}

function declaresWith(type: string, file: ParsedFile): boolean {
  const { lexed, project } = file;
  const spelled = lexed
    .occurrences(type)
    .filter(
      ({ index }) => lexed.tokens.kind(index + 1) === "word" || [",", ")"].includes(lexed.tokens.text(index + 1)),
    );
  return [...spelled, ...wordsMaking(project, sourcesOf(project, type), lexed)].some((token) =>
    file.variants
      .outlinesAround(token)
      .some(
        (outline) =>
          outline.view.expanded.tooLarge.has(token) ||
          outline.view.expanded.unexpanded.has(token) ||
          outline.view.positionsOf(type).some((position) => startsPlainVariable({ outline, position })),
      ),
  );
}

function startsPlainVariable({ outline, position }: Variant): boolean {
  const declared = outline.view.isWord(position + 1) ? declaredAround(outline, position) : null;
  if (!declared || declared.declaration.type?.last !== position) return false;
  const { specifiers, decorations } = declared.declaration;
  // A local counts even when it has an attribute, since a marker's fix gives it one and a second run must agree with the first.
  const isPlain =
    declared.role === "local" || (declared.role === "global" && specifiers.has("static") && decorations.length === 0);
  return isPlain && !specifiers.has("typedef");
}
