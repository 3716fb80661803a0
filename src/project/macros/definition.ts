import { UserError } from "../../source/user-error.js";
import { lex } from "../../syntax/lexer.js";
import type { Branch, Directive, Token } from "../../syntax/token.js";

export type Origin =
  | {
      readonly kind: "file";
      readonly file: number;
      readonly directive: Directive;
      /** The branches around it, innermost first, without the file's include guard. */
      readonly branches: readonly Branch[];
    }
  | { readonly kind: "option" }
  | { readonly kind: "built-in"; readonly library: string };

export interface Definition {
  readonly name: string;
  /** Null when it takes no arguments. The last of a variadic macro is `__VA_ARGS__` or its own name for them. */
  readonly parameters: readonly string[] | null;
  readonly isVariadic: boolean;
  readonly body: readonly Token[];
  readonly origin: Origin;
}

/** Reads what follows `#define`; null when it is malformed. */
export function readDefinition(tokens: readonly Token[], origin: Origin): Definition | null {
  const [name, open] = tokens;
  if (name?.kind !== "word") return null;
  if (open?.text !== "(" || open.start !== name.end) {
    return { name: name.text, parameters: null, isVariadic: false, body: tokens.slice(1), origin };
  }
  const close = tokens.findIndex((token) => token.text === ")");
  if (close < 0) return null;
  const list = tokens.slice(2, close);
  const isVariadic = list.at(-1)?.text === "...";
  const parameters = list.filter((token) => token.kind === "word").map((token) => token.text);
  if (isVariadic && list.at(-2)?.kind !== "word") parameters.push("__VA_ARGS__");
  return { name: name.text, parameters, isVariadic, body: tokens.slice(close + 1), origin };
}

/** Reads `NAME(x)=body`, as `-D` does. */
export function parseDefine(text: string, origin: Origin): Definition {
  const parts = /^([A-Za-z_$][\w$]*(?:\([\w\s,.]*\))?)(?:=(.*))?$/.exec(text);
  const tokens = parts && lex(`#define ${parts[1]} ${parts[2] ?? "1"}`).directives[0]?.tokens;
  const definition = tokens && readDefinition(tokens, origin);
  if (!definition) throw new UserError(`--define ${JSON.stringify(text)} is not of the form NAME=BODY or NAME(x)=BODY`);
  return definition;
}
