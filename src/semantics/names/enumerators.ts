import type { Token } from "../../lexer/token.js";
import { Cache } from "../../model/cache.js";
import type { Scope } from "../../parser/outline.js";
import type { ParsedFile } from "../parsed-file.js";

const declaring = new Cache<string, boolean>();

/** The scope around the enum of which a word declares an enumerator; null for any other word. */
export function scopeOfEnumerator(word: Token, { lexed: { tokens }, variants }: ParsedFile): Scope | null {
  if (!["{", ","].includes(tokens.text(word.index - 1))) return null;
  const written = variants.written(word);
  if (written.view.text(written.view.parent(written.position)) !== "{") return null;
  const { outline, position } = variants.first(word);
  const { scope } = outline.locate(position);
  return scope.kind === "enum" ? (scope.owner?.scope ?? null) : null;
}

/** Whether a class in reach has an enumerator of this name. */
export function isMemberEnumerator(name: string, { project, id }: ParsedFile): boolean {
  const isIn = (other: number): boolean => {
    const file = project.consult(other);
    return file.lexed.occurrences(name).some((word) => scopeOfEnumerator(word, file)?.kind === "class");
  };
  return project
    .mentioningInReach(id, name)
    .some((other) => declaring.get(project, `${other} ${name}`, () => isIn(other)));
}
