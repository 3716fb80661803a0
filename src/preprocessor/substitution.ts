import { trimmed } from "../files/remembered.js";
import type { Token, TokenKind } from "../lexer/token.js";
import type { Definition } from "./definition.js";

/** A token on its way through the expander. */
export interface Pending {
  readonly token: Token;
  readonly hasSpaceBefore: boolean;
  /** It was met inside the expansion of the macro of its own name, so it is never expanded again. */
  readonly isBlocked: boolean;
}

/** One use of a macro. */
export interface Invocation {
  /** The arguments as they are written. */
  readonly values: readonly (readonly Pending[])[];
  /** Makes a token that comes from this use. */
  make(kind: TokenKind, text: string, copyOf: Token | null): Token;
  expandedValue(index: number): readonly Pending[];
}

/** A macro's body, read once for all of its uses. */
export interface Template {
  readonly parts: readonly Part[];
  /** The parameters that it does not pass on exactly once and unchanged. An edit in such an argument does more than it shows. */
  readonly notPassedOnce: readonly number[];
}

/** A token of the body, a parameter, or `__VA_OPT__(…)`. */
interface Part {
  readonly token: Token;
  /** The index of the parameter, which for `__VA_OPT__` is the last; else -1. */
  readonly parameter: number;
  /** What `__VA_OPT__` holds. */
  readonly optional: readonly Part[] | null;
  readonly isStringized: boolean;
  /** It stands beside `#` or `##`, so its argument is not expanded first. */
  readonly isVerbatim: boolean;
  /** GNU's `, ## __VA_ARGS__` pastes nothing, and drops the comma when no argument follows. */
  readonly joins: "nothing" | "previous" | "comma";
  readonly hasSpaceBefore: boolean;
}

const templates = new WeakMap<Definition, Template>();

export function templateOf(definition: Definition): Template {
  const template = templates.get(definition) ?? readTemplate(definition);
  templates.set(definition, template);
  return template;
}

function readTemplate(definition: Definition): Template {
  const { body, parameters } = definition;
  const notPassedOnce = (parameters ?? []).flatMap((name, index) => {
    const at = body.findIndex(({ text }) => text === name);
    const isJoined = body[at + 1]?.text === "##" || (body[at - 1]?.text === "##" && body[at - 2]?.text !== ",");
    const isOnce = at >= 0 && body.findLastIndex(({ text }) => text === name) === at;
    return isOnce && !isJoined && body[at - 1]?.text !== "#" ? [] : [index];
  });
  return { parts: trimmed(partsOf(body, definition)), notPassedOnce: trimmed(notPassedOnce) };
}

function partsOf(body: readonly Token[], definition: Definition): Part[] {
  const { parameters, isVariadic } = definition;
  const rest = (parameters?.length ?? 0) - 1;
  const parameterAt = (at: number): number => parameters?.indexOf(body[at]?.text ?? "") ?? -1;
  const opensOptional = (at: number): boolean =>
    isVariadic && body[at]?.text === "__VA_OPT__" && body[at + 1]?.text === "(";
  const parts: Part[] = [];
  for (let at = 0, first; (first = body[at]); at++) {
    const previous = body[at - 1];
    const follows = first.text === "##" && at > 0 && at < body.length - 1;
    if (follows) at++;
    const endsList = follows && previous?.text === "," && isVariadic && parameterAt(at) === rest;
    const isStringized = body[at]?.text === "#" && (parameterAt(at + 1) >= 0 || opensOptional(at + 1));
    if (isStringized) at++;
    const end = opensOptional(at) ? closingBracket(body, at + 1) : at;
    parts.push({
      token: body[at] ?? first,
      parameter: end > at ? rest : parameterAt(at),
      optional: end > at ? partsOf(body.slice(at + 2, end), definition) : null,
      isStringized,
      isVerbatim: isStringized || follows || body[at + 1]?.text === "##",
      joins: endsList ? "comma" : follows ? "previous" : "nothing",
      hasSpaceBefore: !follows && previous !== undefined && previous.end !== first.start,
    });
    at = end;
  }
  return parts;
}

/** The body of a macro with its arguments put in, and `#`, `##` and `__VA_OPT__` applied. */
export function substitute(parts: readonly Part[], invocation: Invocation): Pending[] {
  const output: Pending[] = [];
  // An empty operand of `##` leaves the other as it is.
  let previousIsEmpty = false;
  for (const part of parts) {
    const { token, parameter, joins, hasSpaceBefore } = part;
    if (parameter < 0 && joins === "nothing") {
      output.push({ token: invocation.make(token.kind, token.text, token), hasSpaceBefore, isBlocked: false });
      previousIsEmpty = false;
      continue;
    }
    const items = itemsOf(part, invocation);
    const first = items[0];
    if (joins === "comma" && invocation.values[parameter] === undefined) output.pop();
    const left = first && joins === "previous" && !previousIsEmpty ? output.pop() : undefined;
    if (first && left) output.push(...paste(left, first, invocation));
    else if (first) output.push(joins === "nothing" ? spaced(first, hasSpaceBefore) : first);
    for (let at = 1, item; (item = items[at]); at++) output.push(item);
    previousIsEmpty = !first && (previousIsEmpty || joins === "nothing");
  }
  return output;
}

export function spaced(item: Pending, hasSpaceBefore: boolean): Pending {
  return item.hasSpaceBefore === hasSpaceBefore
    ? item
    : { token: item.token, hasSpaceBefore, isBlocked: item.isBlocked };
}

function itemsOf(part: Part, invocation: Invocation): readonly Pending[] {
  const { token, parameter, optional, isVerbatim } = part;
  let items: readonly Pending[];
  if (parameter < 0) items = [fresh(invocation.make(token.kind, token.text, token))];
  else if (optional) items = invocation.expandedValue(parameter).length > 0 ? substitute(optional, invocation) : [];
  else items = isVerbatim ? (invocation.values[parameter] ?? []) : invocation.expandedValue(parameter);
  return part.isStringized ? [fresh(invocation.make("literal", quoted(items), null))] : items;
}

export function fresh(token: Token, hasSpaceBefore = false): Pending {
  return { token, hasSpaceBefore, isBlocked: false };
}

/** Two tokens that make no single one stay two, as MSVC leaves them. */
function paste(left: Pending, right: Pending, invocation: Invocation): Pending[] {
  const text = left.token.text + right.token.text;
  const kind = KINDS.find(([, form]) => form.test(text))?.[0];
  return kind ? [fresh(invocation.make(kind, text, null), left.hasSpaceBefore)] : [left, right];
}

const KINDS: readonly (readonly [TokenKind, RegExp])[] = [
  ["number", /^\.?\d[\w.'$+-]*$/],
  ["word", /^[\w$\\\x80-\uffff]+$/],
  ["literal", /^\w*(["']).*\1\w*$/],
  ["punctuator", /^(?:[-+*/%&|^!=<>]=|<<=?|\+\+|--|&&|\|\||::|->\*?|\.\*|<=>|##)$/],
];

function quoted(items: readonly Pending[]): string {
  const parts = items.map(({ token: { kind, text }, hasSpaceBefore }, i) => {
    const escaped = kind === "literal" ? text.replace(/["\\]/g, "\\$&") : text;
    return i > 0 && hasSpaceBefore ? ` ${escaped}` : escaped;
  });
  return `"${parts.join("")}"`;
}

function closingBracket(body: readonly Token[], open: number): number {
  for (let at = open, depth = 0; at < body.length; at++) {
    depth += Number(body[at]?.text === "(") - Number(body[at]?.text === ")");
    if (depth === 0) return at;
  }
  return body.length;
}
