import type { Span } from "../files/source-file.js";
import type { LexedFile } from "../lexer/lexed-file.js";
import { tokenListOf } from "../lexer/token-list.js";
import type { Directive, Token } from "../lexer/token.js";

/** The tokens of a file's code, or those of one directive. */
export interface TokenSequence {
  /** The first token that starts at or after `offset`. */
  from(offset: number): Token | undefined;
  after(token: Token): Token | undefined;
  in(span: Span): Token[];
}

/** The sequence that an offset lies in, so that a macro's body is edited as other code is. */
export function tokensAround(file: LexedFile, offset: number): TokenSequence {
  const directive = file.directiveAt(offset);
  const tokens = directive ? tokenListOf(directive.tokens) : file.tokens;
  return {
    from: (at) => tokens.get(tokens.indexFrom(at)),
    after: (token) => tokens.get(token.index + 1),
    in: ({ start, end }) => tokens.slice(tokens.indexFrom(start), tokens.indexFrom(end)),
  };
}

/** The `#define` that holds an offset past its `#`. */
export function defineAround(file: LexedFile, offset: number): Directive | undefined {
  const directive = file.directiveAt(offset);
  return directive?.name === "define" && directive.start < offset ? directive : undefined;
}
