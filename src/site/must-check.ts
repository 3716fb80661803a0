import { kindOf, wordsFor } from "../project/attribute-kinds.js";
import { LIBRARY_FUNCTIONS } from "../project/library-functions.js";
import type { ParsedFile } from "../project/parsed-file.js";
import type { Named } from "../project/symbols.js";
import { ownDerivations, resolveType } from "../project/types.js";
import { readAttributeSpecifier } from "../syntax/attributes.js";
import type { View } from "../syntax/view.js";
import type { Callees } from "./callees.js";

/** Rules out most calls without reading a declaration: no file in reach can make a function of this name must-check. */
export function mayBeMustCheck(name: string, { project, id }: ParsedFile): boolean {
  if (LIBRARY_FUNCTIONS.get(name)?.mustBeChecked) return true;
  const { index, includes, files, vocabulary } = project;
  const words = [
    ...wordsFor("nodiscard"),
    ...[...vocabulary].flatMap(([word, subjects]) => (subjects.includes("nodiscard") ? [word] : [])),
  ];
  const marking = project
    .remember("mention nodiscard", () => index.mentioningAny(words))
    .filter((file) => includes.reaches(id, file));
  const markedClass = new RegExp(
    `\\b(?:class|struct|enum)\\b[^;{}()]*\\b(?:${words.join("|")})\\b|\\}\\s*(?:__attribute__\\W*)?(?:${words.join("|")})\\b[\\s)]*;`,
  );
  return marking.some(
    (file) =>
      index.mentions(file, name) || project.remember(`marks a class ${file}`, () => files.mayMatch(file, markedClass)),
  );
}

/** Whether a compiler warns when the result of one of these functions is dropped. */
export function mustBeChecked(callees: Callees): boolean {
  return callees.kind === "library"
    ? callees.function.mustBeChecked
    : callees.declarations.some((named) => isMarked(named) || returnsMarkedType(named));
}

function isMarked({ file, declared: { located, declaration } }: Named): boolean {
  const { view } = located.outline;
  const wrapper = file.lexed.tokens[view.at(declaration.first).index - 2];
  return (
    saysNodiscard(file, view, declaration.decorations) ||
    (wrapper !== undefined &&
      file.readings.hidden.has(wrapper) &&
      file.useAt(wrapper)?.meaning.attribute?.kind === "nodiscard")
  );
}

function returnsMarkedType(named: Named): boolean {
  const typed = { ...named, depth: 1 };
  if (ownDerivations(typed).length > 0 || named.declarator.derivations.includes("reference")) return false;
  return resolveType(typed).some((type) => {
    const { file, located } = (type.kind === "class" || type.kind === "enum" ? type.definition : null) ?? {};
    const head = located?.statement.kind === "simple" ? located.statement.classHead : null;
    return file && located && head && saysNodiscard(file, located.outline.view, [...head.decorations, head.end]);
  });
}

function saysNodiscard(file: ParsedFile, view: View, positions: readonly number[]): boolean {
  return positions.some((at) => {
    const specifier = readAttributeSpecifier(view, at);
    return specifier
      ? specifier.attributes.some((one) => kindOf(one) === "nodiscard")
      : file.useAt(view.at(at))?.meaning.attribute?.kind === "nodiscard";
  });
}
