// Where a macro opens a call and the code after it goes on with the arguments.
import { CLOSE_BRACKET, OPEN_BRACKET } from "../../lexer/characters.js";
import type { LexedFile } from "../../lexer/lexed-file.js";
import type { TokenList } from "../../lexer/token-list.js";
import type { Token } from "../../lexer/token.js";
import { Cache } from "../../model/cache.js";
import type { Project } from "../project.js";

const macrosInFile = new Cache<null, Token[]>();

/** From the last semicolon to each round bracket that closes what the tokens did not open. */
export function openCallsIn(tokens: TokenList): { first: number; last: number }[] {
  const symbols = tokens.symbols();
  const found = [];
  for (let last = 0, depth = 0; last < symbols.length; last++) {
    if (symbols[last] === OPEN_BRACKET) depth++;
    else if (symbols[last] !== CLOSE_BRACKET) continue;
    else if (depth > 0) depth--;
    else {
      let first = last;
      while (first > 0 && tokens.text(first - 1) !== ";") first--;
      found.push({ first, last });
    }
  }
  return found;
}

/** The words there that may be macros. Their arguments cannot be told from the text, so they may make any name. */
export function macrosInOpenCalls({ table }: Project, lexed: LexedFile): Token[] {
  return macrosInFile.get(lexed, null, () =>
    openCallsIn(lexed.tokens)
      .flatMap(({ first, last }) => lexed.tokens.slice(first, last))
      .filter(({ kind, text }) => kind === "word" && table.mayBeMacro(text)),
  );
}
