import { trimmed } from "../files/remembered.js";
import { CLOSE_BRACKET } from "../lexer/characters.js";
import { UserError } from "../files/user-error.js";
import { lex } from "../lexer/lexer.js";
import type { Branch, Directive, Token, Words } from "../lexer/token.js";

export type Origin =
  | {
      readonly kind: "file";
      readonly file: number;
      readonly directive: Directive;
      /** The branches around it, innermost first, without the file's include guard. */
      readonly branches: readonly Branch[];
      /** Where it stands under a test of its own name: the other branches in which the file undefines that name above it. */
      readonly undefinedIn: readonly Branch[];
    }
  | { readonly kind: "option" }
  | { readonly kind: "built-in"; readonly library: string };

/** A `#define`. Following what one macro uses can lead through thousands, so the body is made only when it is asked for. */
export class Definition {
  #body: readonly Token[] | undefined;

  /** @param parameters Null when it takes no arguments. The last of a variadic macro is `__VA_ARGS__` or its own name for them. */
  constructor(
    readonly name: string,
    readonly parameters: readonly string[] | null,
    readonly isVariadic: boolean,
    readonly origin: Origin,
    private readonly line: Directive,
    private readonly bodyStart: number,
  ) {}

  get body(): readonly Token[] {
    return (this.#body ??= trimmed(this.peekAtBody()));
  }

  withBody(body: readonly Token[]): Definition {
    const copy = new Definition(this.name, this.parameters, this.isVariadic, this.origin, this.line, this.bodyStart);
    copy.#body = body;
    return copy;
  }

  /** Whether its body has one of the words, other than as a parameter. */
  mentions(words: Words): boolean {
    const { parameters } = this;
    if (!parameters?.some((name) => words.has(name))) return this.line.mentions(words, this.bodyStart);
    return this.peekAtBody().some(({ text }) => words.has(text) && !parameters.includes(text));
  }

  /** The body, without keeping it. */
  peekAtBody(): readonly Token[] {
    return this.#body ?? this.line.peek(this.bodyStart);
  }
}

export function branchesOf({ origin }: Definition): readonly Branch[] {
  return origin.kind === "file" ? origin.branches : [];
}

/** Whether it stands under a test of its own name, such as `#ifndef NAME`. */
export function isDefault(definition: Definition): boolean {
  return branchesOf(definition).some(({ open }) => open.mentions(new Set([definition.name])));
}

/** Reads a `#define`; null when it is malformed. */
export function readDefinition(line: Directive, origin: Origin): Definition | null {
  const [name, open] = line.peek(0, 2);
  if (name?.kind !== "word") return null;
  if (open?.text !== "(" || open.start !== name.end) return new Definition(name.text, null, false, origin, line, 1);
  const close = line.indexOfId(CLOSE_BRACKET);
  if (close < 0) return null;
  const list = line.peek(2, close);
  const isVariadic = list.at(-1)?.text === "...";
  const parameters = list.filter((token) => token.kind === "word").map((token) => token.text);
  if (isVariadic && list.at(-2)?.kind !== "word") parameters.push("__VA_ARGS__");
  return new Definition(name.text, trimmed(parameters), isVariadic, origin, line, close + 1);
}

/** Reads `NAME(x)=body`, as `-D` does. */
export function parseDefine(text: string, origin: Origin): Definition {
  const parts = /^([A-Za-z_$][\w$]*(?:\([\w\s,.]*\))?)(?:=(.*))?$/.exec(text);
  const line = parts && lex(`#define ${parts[1]} ${parts[2] ?? "1"}`).directives[0];
  const definition = line && readDefinition(line, origin);
  if (!definition) throw new UserError(`--define ${JSON.stringify(text)} is not of the form NAME=BODY or NAME(x)=BODY`);
  return definition;
}
