import { Cache } from "../../model/cache.js";
import { readAttributeSpecifier } from "../../lexer/attributes.js";
import type { TokenList } from "../../lexer/token-list.js";
import { type Branch, type Directive, liesIn, type Token } from "../../lexer/token.js";
import type { View } from "../../lexer/view.js";
import { classHeadOf } from "../../parser/outline.js";
import { kindOf, wordsFor } from "../attribute-kinds.js";
import type { Callees } from "./callees.js";
import { LIBRARY_FUNCTIONS } from "./library-functions.js";
import type { Named } from "../names/symbols.js";
import type { ParsedFile } from "../parsed-file.js";
import type { Project } from "../project.js";
import { ownDerivations, resolveType } from "../types/types.js";

const markingWords = new Cache<null, { words: ReadonlySet<string>; files: number[]; nearClassHead: RegExp }>();
const markingFiles = new Cache<null, number[]>();
const wordsNearMarks = new Cache<number, ReadonlySet<string> | null>();
const classMarkers = new Cache<number, boolean>();

/** Rules out most calls without reading a declaration: no file in reach can make a function of this name must-check. */
export function mayBeMustCheck(name: string, file: ParsedFile): boolean {
  if (LIBRARY_FUNCTIONS.get(name)?.mustBeChecked) return true;
  return markingInReach(file).some((id) => mayMark(file.project, id, name)) || mayReachMarkedClass(file);
}

/** Whether a name stands in one declaration with a word that marks a result. A macro may put them together anywhere. */
function mayMark(project: Project, id: number, name: string): boolean {
  if (!project.index.mentions(id, name)) return false;
  const near = wordsNearMarks.get(project, id, () => {
    const { words } = markingOf(project);
    const { tokens, directives } = project.files.consult(id);
    if (directives.some((line) => line.mentions(words))) return null;
    const found = new Set<string>();
    for (const { index, branch } of tokens.among(words)) {
      for (const step of [-1, 1]) {
        for (let at = index; !endsDeclaration(tokens, at, branch); at += step) found.add(tokens.text(at));
      }
    }
    return found;
  });
  return near?.has(name) ?? true;
}

/** A semicolon in a branch of an `#if` below the mark may end only one of its declarations. */
function endsDeclaration(tokens: TokenList, index: number, branch: Branch | null): boolean {
  const text = tokens.text(index);
  return text === "" || (text === ";" && liesIn(branch, tokens.get(index)?.branch ?? null));
}

function markingInReach(file: ParsedFile): number[] {
  const { project } = file;
  return markingFiles.get(file, null, () =>
    markingOf(project).files.filter((id) => project.surroundings.sees(file.id, id)),
  );
}

function mayReachMarkedClass(file: ParsedFile): boolean {
  return markingInReach(file).some((id) => classMarkers.get(file.project, id, () => mayMarkClass(file.project, id)));
}

/** The words that mark a result, and the files that have one. */
function markingOf(project: Project): { words: ReadonlySet<string>; files: number[]; nearClassHead: RegExp } {
  return markingWords.get(project, null, () => {
    const macros = [...project.vocabulary].flatMap(([word, subjects]) => (subjects.includes("nodiscard") ? word : []));
    const words = [...wordsFor("nodiscard"), ...macros];
    const nearClassHead = new RegExp(
      `(?:${words.join("|")})(?<=(?:\\b(?:class|struct|enum)\\b[^;{},<>]{0,200}|\\}[\\s(]*(?:__attribute__[\\s(]*)?\\w+))`,
    );
    // A macro may write a whole declaration with the mark.
    const { table, index } = project;
    const all = new Set([...words, ...table.namesLeadingTo(table.definitionsMentioning(new Set(words)))]);
    return { words: all, files: index.mentioningAny(all), nearClassHead };
  });
}

/** In C, the pattern is mostly met by `struct page *MUST_CHECK f();`, which marks only the function. */
function mayMarkClass(project: Project, id: number): boolean {
  const { words, nearClassHead } = markingOf(project);
  if (!project.files.mayMatch(id, nearClassHead)) return false;
  const { lexed, variants } = project.consult(id);
  const isOnClass = (token: Token): boolean => {
    const { outline, position } = variants.first(token);
    return (classHeadOf(outline.locate(position).statement)?.body ?? -1) >= 0;
  };
  const isInMacro = (line: Directive): boolean => line.mentions(words) && nearClassHead.test(lexed.slice(line));
  return lexed.directives.some(isInMacro) || lexed.tokens.among(words).some(isOnClass);
}

/** Whether a compiler warns when the result of one of these functions is dropped. */
export function mustBeChecked(callees: Callees, caller: ParsedFile): boolean {
  return callees.kind === "library"
    ? callees.function.mustBeChecked
    : callees.declarations.some(
        (named) => isMarked(named) || (mayReachMarkedClass(caller) && returnsMarkedType(named)),
      );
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
