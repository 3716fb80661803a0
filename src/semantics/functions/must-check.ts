import { Cache } from "../../model/cache.js";
import { readAttributeSpecifier } from "../../lexer/attributes.js";
import type { View } from "../../lexer/view.js";
import { classHeadOf } from "../../parser/outline.js";
import { kindOf, wordsFor } from "../attribute-kinds.js";
import type { Callees } from "./callees.js";
import { LIBRARY_FUNCTIONS } from "./library-functions.js";
import type { Named } from "../names/symbols.js";
import type { ParsedFile } from "../parsed-file.js";
import type { Project } from "../project.js";
import { ownDerivations, resolveType } from "../types/types.js";

const markingFiles = new Cache<null, { file: number; marksClass: boolean }[]>();

/** Rules out most calls without reading a declaration: no file in reach can make a function of this name must-check. */
export function mayBeMustCheck(name: string, { project, id }: ParsedFile): boolean {
  if (LIBRARY_FUNCTIONS.get(name)?.mustBeChecked) return true;
  const marking = markingFiles.get(project, null, () => filesMarkingResults(project));
  return marking.some(
    ({ file, marksClass }) => (marksClass || project.index.mentions(file, name)) && project.includes.reaches(id, file),
  );
}

function filesMarkingResults({ index, files, vocabulary }: Project): { file: number; marksClass: boolean }[] {
  const macros = [...vocabulary].flatMap(([word, subjects]) => (subjects.includes("nodiscard") ? [word] : []));
  const words = [...wordsFor("nodiscard"), ...macros];
  const onClass = new RegExp(
    `(?:${words.join("|")})(?<=(?:\\b(?:class|struct|enum)\\b[^;{},<>]{0,200}|\\}[\\s(]*(?:__attribute__[\\s(]*)?\\w+))`,
  );
  return index.mentioningAny(words).map((file) => ({ file, marksClass: files.mayMatch(file, onClass) }));
}

/** Whether a compiler warns when the result of one of these functions is dropped. */
export function mustBeChecked(callees: Callees): boolean {
  return callees.kind === "library"
    ? callees.function.mustBeChecked
    : callees.declarations.some((named) => isMarked(named) || returnsMarkedType(named));
}

function isMarked({ file, declared: { located, declaration } }: Named): boolean {
  const { view } = located.outline;
  const wrapper = file.lexed.tokens.get(view.at(declaration.first).index - 2);
  return (
    saysNodiscard(file, view, declaration.decorations) ||
    (wrapper !== undefined &&
      file.variants.hidden.has(wrapper) &&
      file.useAt(wrapper)?.meaning.attribute?.kind === "nodiscard")
  );
}

function returnsMarkedType(named: Named): boolean {
  const typed = { ...named, depth: 1 };
  if (ownDerivations(typed).length > 0 || named.declarator.derivations.includes("reference")) return false;
  return resolveType(typed).some((type) => {
    const { file, located } = (type.kind === "class" || type.kind === "enum" ? type.definition : null) ?? {};
    const head = located && classHeadOf(located.statement);
    return file && located && head && saysNodiscard(file, located.outline.view, [...head.decorations, head.end]);
  });
}

function saysNodiscard(file: ParsedFile, view: View, positions: readonly number[]): boolean {
  return positions.some((at) => {
    const specifier = readAttributeSpecifier(view, at);
    return specifier
      ? specifier.attributes.some((one) => kindOf(one) === "nodiscard")
      : (view.at(at).origin ? null : file.useAt(view.at(at)))?.meaning.attribute?.kind === "nodiscard";
  });
}
