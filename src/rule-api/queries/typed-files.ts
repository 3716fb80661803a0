// For Clang, a GNU attribute such as `noreturn` is part of a function's type. The standard one is not.
import { type TokenList, tokenListOf } from "../../lexer/token-list.js";
import type { Token } from "../../lexer/token.js";
import { wordSet } from "../../lexer/words.js";
import { Cache } from "../../model/cache.js";
import { isKept } from "../../model/kept.js";
import type { Outline } from "../../parser/outline.js";
import type { Definition } from "../../preprocessor/definition.js";
import { expandSomeWays } from "../../preprocessor/expansion.js";
import { type AttributeKind, wordsFor } from "../../semantics/attribute-kinds.js";
import { isTypeTaken } from "../../semantics/functions/function-types.js";
import { filesJoining, joinOf, macrosJoining, wordsJoining } from "../../semantics/macros/name-parts.js";
import { halvesOf, pastingsOf } from "../../semantics/macros/pastings.js";
import { filesSpelling } from "../../semantics/macros/vocabulary.js";
import type { Project } from "../../semantics/project.js";
import type { Site } from "../../sites/site.js";
import type { FileContext } from "../file-context.js";

const NORETURN_IN_LIBRARY = wordSet(`exit _exit _Exit quick_exit abort terminate rethrow_exception longjmp _longjmp
  siglongjmp pthread_exit thrd_exit errx verr verrx __assert_fail`);

/** What has an attribute in a project. */
interface Marked {
  /** The files in which it may stand on something other than a function. */
  readonly files: readonly number[];
  readonly functions: ReadonlySet<string>;
}

const marked = new Cache<AttributeKind, Marked>();

/** Whether a file may see a pointer or a type that has the attribute, be it from a function's type. */
export function seesTypeWith(kind: AttributeKind, file: number, context: FileContext): boolean {
  const { project } = context.file;
  const isSeen = (other: number): boolean => !project.includes.isUnit(file) || project.includes.reaches(file, other);
  const { files, functions } = markedWith(kind, context);
  return files.some(isSeen) || isTypeTaken(functions, isSeen, project);
}

function markedWith(kind: AttributeKind, context: FileContext): Marked {
  const { project } = context.file;
  return marked.get(project, kind, () => {
    const functions = new Set(kind === "noreturn" ? NORETURN_IN_LIBRARY : []);
    const spelling = filesSpelling(kind, project).filter((id) => {
      const there = context.forFile(project.consult(id));
      const mayMarkType = (site: Site): boolean => {
        if (site.kind !== "attribute" || site.means !== kind) return false;
        // What a macro's body marks depends on each use.
        if (site.directive) return true;
        const target = there.targetOf(site);
        if (isKept(target)) return true;
        if (target.kind === "function" && target.name.text !== "operator") functions.add(target.name.text);
        return target.kind !== "function";
      };
      return there.sites.filter(mayMarkType).length > 0 || isSpelledInNoSite(kind, there);
    });
    const pasting = wordsFor(kind).flatMap((word) => filesPasting(word, project));
    return { files: [...spelling, ...pasting], functions };
  });
}

/** The files whose code or macros paste the attribute's name together. That is no site either. */
function filesPasting(word: string, project: Project): number[] {
  const isPasted = ({ text, origin }: Token): boolean => text === word && origin?.copyOf === null;
  const pastes = ({ view }: Outline): boolean => view.positionsOf(word).some((at) => isPasted(view.at(at)));
  const mayPaste = ({ name, parameters }: Definition): boolean =>
    expandSomeWays(name, parameters?.length ?? null, project.scopes.anywhere).some(({ tokens }) =>
      tokens.some(isPasted),
    );
  return [...pastingsOf(project, word, true), ...halvesOf(project, word, true)]
    .map((pasting) => joinOf(project, word, pasting))
    .flatMap((join) => [
      ...filesJoining(project, join).filter((id) => {
        const { lexed, variants } = project.consult(id);
        return wordsJoining(project, join, lexed).some((token) => variants.codeAround(token).some(pastes));
      }),
      ...macrosJoining(project, join)
        .filter(mayPaste)
        .flatMap(({ name }) => project.index.mentioning(name)),
    ]);
}

/** As in `ATTRIBUTES(noreturn, cold)` or `#define REST noreturn))`, where a macro that is no site writes part of the specifier. */
function isSpelledInNoSite(kind: AttributeKind, { file: { id, lexed, project }, sites }: FileContext): boolean {
  const words = new Set(wordsFor(kind));
  const isSpelled = ({ start }: Token, index: number, tokens: TokenList): boolean =>
    (tokens.length === 1 ||
      ["(", ","].includes(tokens.text(index - 1)) ||
      [")", ","].includes(tokens.text(index + 1))) &&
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
