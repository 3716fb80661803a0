// What the expander has yet to scan, and how it reads ahead there for a macro's arguments.
import type { Token } from "../lexer/token.js";
import type { Definition } from "./definition.js";
import { fresh, type Pending } from "./substitution.js";

/** The name of a macro, which follows the tokens that replace it. Once it is passed, that macro may expand again. */
type EndOfMacro = string;

/** Tokens to scan: a stack of replacements, its top last, above the rest of the file's tokens. */
export interface Input {
  readonly stack: (Pending | EndOfMacro)[];
  readonly written: readonly Token[];
  next: number;
}

/** A place further on in the input, with the macros whose replacements end before it. */
interface Place {
  readonly top: number;
  readonly next: number;
  readonly ended: readonly EndOfMacro[];
}

/** The arguments of a macro's use, and its last token. */
export interface TakenArguments {
  readonly values: Pending[][];
  readonly close: Token;
}

/** @param active The macros that are being replaced. */
export function advance(input: Input, { top, next, ended }: Place, active: Set<string>): void {
  [input.stack.length, input.next] = [top, next];
  for (const name of ended) active.delete(name);
}

/** A name with the round brackets that come next, if any. Nothing is taken. Null when they are not closed. */
export function peekAtUse(
  name: Token,
  input: Input,
): { tokens: Token[]; following: Token | undefined; place: Place } | null {
  const { stack, written } = input;
  const tokens = [name];
  const ended: EndOfMacro[] = [];
  for (let top = stack.length, next = input.next, depth = 0; ; top > 0 ? top-- : next++) {
    const item = top > 0 ? stack[top - 1] : pendingAt(written, next);
    if (typeof item === "string") {
      ended.push(item);
    } else if (item && (depth > 0 || (tokens.length === 1 && item.token.text === "("))) {
      depth += Number(item.token.text === "(") - Number(item.token.text === ")");
      tokens.push(item.token);
    } else {
      return depth > 0 ? null : { tokens, following: item?.token, place: { top, next, ended } };
    }
  }
}

/** Null, with nothing taken, when no fitting list of arguments comes next. */
export function takeArguments(input: Input, definition: Definition, active: Set<string>): TakenArguments | null {
  const { stack, written } = input;
  const count = definition.parameters?.length ?? 0;
  let value: Pending[] = [];
  const values = [value];
  const ended: EndOfMacro[] = [];
  for (let top = stack.length, next = input.next, depth = 0; ;) {
    const item = top > 0 ? stack[--top] : pendingAt(written, next++);
    if (!item) return null;
    if (typeof item === "string") {
      ended.push(item);
      continue;
    }
    const { token } = item;
    if (depth === 0 && token.text !== "(") return null;
    if (token.text === "(" && depth++ === 0) continue;
    if (token.text === ")" && --depth === 0) {
      if (!fits(values, definition)) return null;
      advance(input, { top, next, ended }, active);
      return { values: definition.isVariadic && count === 1 && !values[0]?.length ? [] : values, close: token };
    }
    const isBlocked = token.kind === "word" && active.has(token.text) && !ended.includes(token.text);
    if (token.text === "," && depth === 1 && !(definition.isVariadic && values.length === count))
      values.push((value = []));
    else value.push(isBlocked ? blocked(item) : item);
  }
}

/** The same word, which is never to be expanded again. */
export function blocked({ token, hasSpaceBefore }: Pending): Pending {
  return { token, hasSpaceBefore, isBlocked: true };
}

function pendingAt(written: readonly Token[], index: number): Pending | undefined {
  const token = written[index];
  return token && fresh(token, written[index - 1]?.end !== token.start);
}

function fits(values: readonly Pending[][], { parameters, isVariadic }: Definition): boolean {
  const count = parameters?.length ?? 0;
  if (count === 0) return values.length === 1 && values[0]?.length === 0;
  return values.length === count || (isVariadic && values.length === count - 1);
}
