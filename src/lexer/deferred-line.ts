import { NUMBER } from "../../kernel/layout.js";
import type { Span } from "../files/source-file.js";
import type { DirectiveHead } from "./directive-list.js";
import { lexDirective } from "./lexer.js";
import type { Branch, Directive, Token } from "./token.js";

/** A directive that holds nothing of its file. Its line is read again and lexed when its tokens are first asked for. */
export class DeferredLine implements Directive {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  readonly before: number;
  readonly branch: Branch | null;
  #tokens: readonly Token[] | undefined;

  /** @param open The branch that was open at its `#`. */
  constructor(
    head: DirectiveHead,
    private readonly textOf: (span: Span) => string,
    private readonly open: Branch | null,
  ) {
    ({ name: this.name, start: this.start, end: this.end, before: this.before, branch: this.branch } = head);
  }

  get tokens(): readonly Token[] {
    return (this.#tokens ??= lexDirective(this.textOf(this), this.start, this.open));
  }

  get operand(): string {
    return this.tokens[0]?.text ?? "";
  }

  peek(first: number, end?: number): Token[] {
    return this.tokens.slice(first, end);
  }

  indexOfId(id: number): number {
    return this.tokens.findIndex(({ kind, text }) =>
      id === NUMBER ? kind === "number" : text === String.fromCharCode(id),
    );
  }

  mentions(words: Pick<ReadonlySet<string>, "has">): boolean {
    return this.tokens.some(({ text }) => words.has(text));
  }
}
