import type { Directive, Token } from "../../lexer/token.js";
import { Cache } from "../../model/cache.js";
import type { Definition } from "../../preprocessor/definition.js";
import type { Project } from "../project.js";
import { pastersOf } from "./pastings.js";

const pastingAfter = new Cache<string, Definition[]>();

/** The definitions that may make a macro's name from any number of pieces, as `SINCE_##major##_##minor` does. */
export function pastersOfMacro(project: Project, name: string): Definition[] {
  const heads = [...name.matchAll(/(?<=[^_])_/g)].map(({ index }) => name.slice(0, index + 1));
  const longer = heads.flatMap((head) => {
    const opens = (token: Token, at: number, body: readonly Token[]): boolean =>
      token.text === head && body[at + 1]?.text === "##" && body[at + 3]?.text === "##";
    const found = pastingAfter.get(project, head, () =>
      project.table
        .definitionsMentioning(new Set([head]), project.index.pasting(head))
        .filter((one) => one.peekAtBody().some(opens)),
    );
    return found.filter((one) =>
      one.body.some((token, at, body) => opens(token, at, body) && spells(name, one, at, project)),
    );
  });
  return [...new Set([...pastersOf(project, name), ...longer])];
}

/** Whether the pasted tokens from an index of a body on can spell some text, given words and numbers of the project. */
function spells(text: string, definition: Definition, at: number, project: Project): boolean {
  const { body, parameters } = definition;
  const piece = body[at]?.text ?? "";
  const goesOn = (rest: string): boolean =>
    body[at + 1]?.text === "##" ? spells(rest, definition, at + 2, project) : rest === "";
  if (!parameters?.includes(piece)) return text.startsWith(piece) && goesOn(text.slice(piece.length));
  const isAvailable = (word: string): boolean => /^\d*$/.test(word) || project.index.mentioning(word).length > 0;
  return Array.from({ length: text.length + 1 }).some(
    (_, end) => isAvailable(text.slice(0, end)) && goesOn(text.slice(end)),
  );
}

/** The path of a file that has two halves of a name side by side, as in `JOIN(DECLARE_, INT)`; else null. */
export function fileWithHalves({ index, files }: Project, name: string): string | null {
  for (let at = 1; at < name.length; at++) {
    const [head, tail] = [name.slice(0, at), name.slice(at)];
    const joins = (text: (index: number) => string | undefined, first: number): boolean =>
      [",", "##"].includes(text(first + 1) ?? "") && text(first + 2) === tail;
    const [longer, shorter] = head.length < tail.length ? [tail, head] : [head, tail];
    const sideBySide = new RegExp(
      `${head}(?:[\\s\\\\]*(?:,|##)[\\s\\\\]*(?:${tail}|/)|\\s*/[*/])`.replace(/\$/g, "\\$$"),
    );
    for (const id of index.mentioning(longer)) {
      if (!/^\d/.test(shorter) && !index.mentions(id, shorter)) continue;
      if (!files.mayMatch(id, sideBySide)) continue;
      const lexed = files.consult(id);
      const isInCode = lexed.occurrences(head).some((word) => joins((i) => lexed.tokens.text(i), word.index));
      const isInMacro = ({ tokens }: Directive): boolean =>
        tokens.some((word) => word.text === head && joins((i) => tokens[i]?.text, word.index));
      if (isInCode || lexed.directivesNaming(head).some(isInMacro)) return lexed.source.path;
    }
  }
  return null;
}
