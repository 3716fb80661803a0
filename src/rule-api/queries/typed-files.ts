// For Clang, a GNU attribute such as `noreturn` is part of a function's type. The standard one is not.
import { type TokenList, tokenListOf } from "../../lexer/token-list.js";
import type { Token } from "../../lexer/token.js";
import { wordSet } from "../../lexer/words.js";
import { Cache } from "../../model/cache.js";
import { isKept } from "../../model/kept.js";
import type { Outline } from "../../parser/outline.js";
import type { Definition } from "../../preprocessor/definition.js";
import { type AttributeKind, wordsFor } from "../../semantics/attribute-kinds.js";
import { filesTakingTypeOf } from "../../semantics/functions/address-uses.js";
import { filesJoining, joinOf, wordsJoining } from "../../semantics/macros/name-parts.js";
import { halvesOf, pastingsOf } from "../../semantics/macros/pastings.js";
import { filesSpelling } from "../../semantics/macros/vocabulary.js";
import type { Project } from "../../semantics/project.js";
import type { Site } from "../../sites/site.js";
import type { FileContext } from "../file-context.js";

const NORETURN_IN_LIBRARY = wordSet("exit _exit _Exit quick_exit abort terminate longjmp siglongjmp pthread_exit");

const typedFiles = new Cache<AttributeKind, number[]>();

/** The files in which the attribute may stand on something other than a function, or come from a function's type. */
export function filesWithTypes(kind: AttributeKind, context: FileContext): number[] {
  const { project } = context.file;
  return typedFiles.get(project, kind, () => {
    const functions = new Set(kind === "noreturn" ? NORETURN_IN_LIBRARY : []);
    const spelling = filesSpelling(kind, project).filter((id) => {
      const there = context.forFile(project.consult(id));
      const mayMarkType = (site: Site): boolean => {
        if (site.kind !== "attribute" || site.means !== kind) return false;
        // What a macro's body marks depends on each use.
        if (site.directive) return true;
        const target = there.targetOf(site);
        if (isKept(target)) return true;
        if (target.kind === "function") functions.add(target.name.text);
        return target.kind !== "function";
      };
      return there.sites.filter(mayMarkType).length > 0 || isSpelledInNoSite(kind, there);
    });
    const pasting = wordsFor(kind).flatMap((word) => filesPasting(word, project));
    return [...spelling, ...pasting, ...filesTakingTypeOf(functions, project)];
  });
}

/** The files whose code pastes the attribute's name together. That is no site either. */
function filesPasting(word: string, project: Project): number[] {
  const pastes = ({ view }: Outline): boolean =>
    view.positionsOf(word).some((at) => view.at(at).origin?.copyOf === null);
  return [...pastingsOf(project, word, true), ...halvesOf(project, word, true)]
    .map((pasting) => joinOf(project, word, pasting))
    .flatMap((join) =>
      filesJoining(project, join).filter((id) => {
        const { lexed, variants } = project.consult(id);
        return wordsJoining(project, join, lexed).some((token) => variants.codeAround(token).some(pastes));
      }),
    );
}

/** As in `ATTRIBUTES(noreturn, cold)` or `#define REST noreturn))`, where a macro that is no site writes part of the specifier. */
function isSpelledInNoSite(kind: AttributeKind, { file: { id, lexed, project }, sites }: FileContext): boolean {
  const words = new Set(wordsFor(kind));
  const isSpelled = ({ start }: Token, index: number, tokens: TokenList): boolean =>
    (["(", ","].includes(tokens.text(index - 1)) || [")", ","].includes(tokens.text(index + 1))) &&
    !/has_\w*attribute$/i.test(tokens.text(index - 2)) &&
    !sites.some((site) => site.start <= start && start < site.end);
  const spellsIt = ({ name, body }: Definition): boolean =>
    !project.vocabulary.get(name)?.includes(kind) &&
    body.some((token, index) => words.has(token.text) && isSpelled(token, index, tokenListOf(body)));
  return (
    lexed.tokens.among(words).some((token) => isSpelled(token, token.index, lexed.tokens)) ||
    project.table.definitionsMentioning(words, [id]).some(spellsIt)
  );
}
