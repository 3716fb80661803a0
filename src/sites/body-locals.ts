import type { Directive, Token } from "../lexer/token.js";
import { STATEMENT_WORDS, wordSet } from "../lexer/words.js";
import type { ParsedFile } from "../semantics/parsed-file.js";

const AFTER_DECLARED_NAME = wordSet("= ; , [ ( { )");

/** Whether a macro's body seems to declare a variable above a word of it. That makes a site; the macro's uses decide its fix. */
export function seemsDeclaredInBody(word: Token, directive: Directive, file: ParsedFile): boolean {
  const definition = file.project.table.definitionAt(file.id, directive);
  if (!definition || definition.parameters?.includes(word.text)) return false;
  const above = definition.body.filter(({ start }) => start < word.start);
  const at = above.findIndex(({ text }) => text === word.text);
  const previous = above[at - 1];
  if (!previous || !AFTER_DECLARED_NAME.has(above[at + 1]?.text ?? "")) return false;
  const start = above.slice(0, at).findLastIndex(({ text }) => text === ";" || text === "{") + 1;
  const isAlias = above.slice(start, at).some(({ text }) => ["typedef", "using", "struct", "class"].includes(text));
  const followsType = previous.kind === "word" ? !STATEMENT_WORDS.has(previous.text) : "*&>".includes(previous.text);
  return followsType && !isAlias;
}
