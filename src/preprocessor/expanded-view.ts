import { firstIndexWhere } from "../files/search.js";
import type { Span, TextOffset } from "../files/source-file.js";
import type { Token } from "../lexer/token.js";
import { type TokenRange, View, type ViewPosition } from "../lexer/view.js";
import { plainSpelling } from "../lexer/words.js";
import type { Expanded } from "./expander.js";

/** An index of a view's tokens costs about as much as so many searches through them. */
const SEARCHES_BEFORE_INDEX = 200;

/** A declaration or function as the compiler sees it in one configuration, with the way back to the file. */
export class ExpandedView extends View {
  #positions: Map<Token, ViewPosition> | undefined;
  #searches = 0;
  #unexpanded: Set<Token> | undefined;
  #words: Map<string, ViewPosition[]> | undefined;

  /** @param written The file's tokens that were expanded. */
  constructor(
    readonly written: readonly Token[],
    readonly expanded: Expanded,
  ) {
    super(expanded.tokens);
  }

  /** -1 when the token is in another `#if` branch, is a macro's name, or is an argument that is dropped. */
  override find(token: Token): ViewPosition {
    const { tokens } = this.expanded;
    if (++this.#searches <= SEARCHES_BEFORE_INDEX) return tokens.lastIndexOf(token);
    this.#positions ??= new Map(tokens.map((one, position) => [one, position]));
    return this.#positions.get(token) ?? -1;
  }

  /** The first token that ends after an offset. A macro may have put its arguments in another order. */
  override positionFrom(offset: TextOffset): ViewPosition {
    const position = this.expanded.tokens.findIndex(({ end }) => end > offset);
    return position < 0 ? this.length : position;
  }

  /** Whether a token of the file is among those that were expanded, and not in another `#if` branch. */
  shows(token: Token): boolean {
    return this.written[firstIndexWhere(this.written, ({ end }) => end >= token.end)] === token;
  }

  /** Whether a token of the file is part of a macro's use that stands as a call. */
  leavesUnexpanded(token: Token): boolean {
    this.#unexpanded ??= new Set(
      [...this.expanded.unexpanded.values()].flatMap(({ tokens }) => tokens.map((one) => one.origin?.use ?? one)),
    );
    return this.#unexpanded.has(token);
  }

  /** Where a word stands, however it is spelled, in order. */
  positionsOf(word: string): readonly ViewPosition[] {
    if (!this.#words) {
      const words = (this.#words = new Map<string, ViewPosition[]>());
      this.expanded.tokens.forEach(({ kind, text }, position) => {
        if (kind !== "word") return;
        const plain = plainSpelling(text);
        const known = words.get(plain);
        if (known) known.push(position);
        else words.set(plain, [position]);
      });
    }
    return this.#words.get(plainSpelling(word)) ?? [];
  }

  /** Whether the token is written in the file, and an edit of it changes this one place and nothing else. */
  isEditable(token: Token): boolean {
    return !token.origin && !this.expanded.fixedArguments.has(token);
  }

  /** The text that gives exactly these tokens; null when a macro makes or parts them, so that it cannot be cut out. */
  writtenSpan({ first, last }: TokenRange): Span | null {
    for (let at = first; at <= last; at++) {
      if (!this.isEditable(this.at(at)) || (at > first && this.at(at).index !== this.at(at - 1).index + 1)) return null;
    }
    return this.span({ first, last });
  }

  /** The file's tokens before which new text would land right before a position, the earliest first. */
  tokensToInsertBefore(position: ViewPosition): Token[] {
    const token = this.at(position);
    const written = token.origin?.use ?? token;
    if (!this.#isWhole(written) || (position > 0 && overlaps(this.at(position - 1), token))) return [];
    const found = [written];
    const previousEnd = position > 0 ? this.at(position - 1).end : 0;
    for (let at = this.written.indexOf(written); at > 0;) {
      const [name, last] = [this.written[at - 2], this.written[at - 1]];
      // In `API(void) f();` the expansion may start with the argument.
      const opensUse = last?.text === "(" && name?.kind === "word" && name.start >= previousEnd;
      const use = opensUse && this.#isPlainArgument(at) ? name : last && this.expanded.emptyUses.get(last);
      if (!use || use.branch !== written.branch || !this.#isWhole(use)) break;
      found.unshift(use);
      at = this.written.lastIndexOf(use, at);
    }
    return found;
  }

  /** Whether the written tokens from an index on are the one argument of a macro, and could be a type. */
  #isPlainArgument(first: number): boolean {
    return this.written.slice(first).find(({ text }) => ["(", ")", ",", ";"].includes(text))?.text === ")";
  }

  /** Whether new text at the end of a token's span would land right after it. */
  canInsertAfter(position: ViewPosition): boolean {
    const token = this.at(position);
    const isLast = position === this.length - 1 || !overlaps(this.at(position + 1), token);
    return this.#isWhole(token.origin?.use ?? token) && isLast;
  }

  /** A macro that hides a bracket is expanded before the declarations are told apart, so only a part of it may be here. */
  #isWhole(written: Token): boolean {
    const isCut = [this.written[0], this.written.at(-1)].some((edge) => edge?.origin?.use === written);
    return this.isEditable(written) && !isCut;
  }
}

/** Whether a neighbour comes from within the macro use that made a token. */
function overlaps(neighbour: Token, token: Token): boolean {
  return token.origin !== undefined && neighbour.start < token.end && token.start < neighbour.end;
}
