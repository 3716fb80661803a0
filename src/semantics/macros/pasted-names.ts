import { Cache } from "../../model/cache.js";
import type { Directive } from "../../lexer/token.js";
import type { Project } from "../project.js";

/** A `#define` whose `##` may put a name together. */
export interface Paster {
  readonly id: number;
  readonly directive: Directive;
}

const pastingMacros = new Cache<string, Paster[]>();

/** The definitions that may make a name by pasting: `ATTR_##x` makes `ATTR_COLD` if the project has the word `COLD`. */
export function pastersOf(project: Project, name: string): Paster[] {
  const isAvailable = (part: string): boolean => /^\d+$/.test(part) || project.index.mentioning(part).length > 0;
  return splitsOf(name).flatMap(([head, tail]) =>
    isAvailable(head) && isAvailable(tail)
      ? [...definitionsPasting(project, head, 1), ...definitionsPasting(project, tail, -1)]
      : [],
  );
}

/** The ways to cut a name in two, beside an underscore or before its closing digits. */
function splitsOf(name: string): [string, string][] {
  const joints = [...name.matchAll(/(?<=.)(?=_)|(?<=_)(?=.)|(?<=\D)(?=\d+$)/g)];
  return joints.map(({ index }) => [name.slice(0, index), name.slice(index)]);
}

/** @param side Where `##` stands: 1 after the word, -1 before it. */
function definitionsPasting(project: Project, word: string, side: 1 | -1): Paster[] {
  const pattern = new RegExp(side > 0 ? `\\b${word}\\s*##` : `##\\s*${word}\\b`);
  const pastes = ({ tokens }: Directive): boolean =>
    tokens.some(({ text }, i) => text === word && tokens[i + side]?.text === "##");
  return pastingMacros.get(project, `${word} ${side}`, () =>
    project.index
      .mentioning(word)
      .filter((id) => project.files.mayMatch(id, pattern))
      .flatMap((id) =>
        project.files
          .consult(id)
          .directivesNaming(word)
          .filter(pastes)
          .map((directive) => ({ id, directive })),
      ),
  );
}
