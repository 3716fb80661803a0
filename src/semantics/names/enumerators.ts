import { wordsBetween } from "../../files/word-pattern.js";
import type { TokenList } from "../../lexer/token-list.js";
import type { Token } from "../../lexer/token.js";
import { Cache } from "../../model/cache.js";
import type { Scope } from "../../parser/outline.js";
import type { ParsedFile } from "../parsed-file.js";

const asItem = wordsBetween({ before: /[{,]\s*/, after: /\s*(?:[,}[]|=(?!=)|\w)/ });

const declaring = new Cache<string, boolean>();

/** The scope around the enum of which a word declares an enumerator; null for any other word. */
export function scopeOfEnumerator(word: Token, { lexed: { tokens }, variants }: ParsedFile): Scope | null {
  if (!["{", ","].includes(tokens.text(word.index - 1)) || !opensWithEnum(tokens, word.index)) return null;
  const written = variants.written(word);
  if (written.view.text(written.view.parent(written.position)) !== "{") return null;
  const { outline, position } = variants.first(word);
  const { scope } = outline.locate(position);
  return scope.kind === "enum" ? (scope.owner?.scope ?? null) : null;
}

/** An enum whose keyword a macro hides is not seen. To parse every list that has the name would take seconds. */
function opensWithEnum(tokens: TokenList, index: number): boolean {
  let at = index;
  while (at >= 0 && !["enum", ";"].includes(tokens.text(at))) at--;
  return tokens.text(at) === "enum";
}

/** Whether a class in reach has an enumerator of this name. */
export function isMemberEnumerator(name: string, { project, id }: ParsedFile): boolean {
  const isIn = (other: number): boolean => {
    if (!project.index.mentions(other, "enum") || !project.files.mayMatch(other, asItem(name))) return false;
    const file = project.consult(other);
    return file.lexed.occurrences(name).some((word) => scopeOfEnumerator(word, file)?.kind === "class");
  };
  return project
    .mentioningInReach(id, name)
    .some((other) => declaring.get(project, `${other} ${name}`, () => isIn(other)));
}
