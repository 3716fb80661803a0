import { firstIndexWhere } from "../files/search.js";
import type { Span } from "../files/source-file.js";
import { type LexedFile, startingIn } from "../lexer/lexed-file.js";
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
  const tokens = file.directiveAt(offset)?.tokens;
  if (!tokens) {
    return {
      from: (at) => file.tokenFrom(at),
      after: (token) => file.tokens.get(token.index + 1),
      in: (span) => file.tokensIn(span),
    };
  }
  return {
    from: (at) => tokens[firstIndexWhere(tokens, (token) => token.start >= at)],
    after: (token) => tokens[token.index + 1],
    in: (span) => startingIn(tokens, span),
  };
}

/** The `#define` that holds an offset past its `#`. */
export function defineAround(file: LexedFile, offset: number): Directive | undefined {
  const directive = file.directiveAt(offset);
  return directive?.name === "define" && directive.start < offset ? directive : undefined;
}
