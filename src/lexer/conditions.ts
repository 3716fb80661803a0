import { NUMBER } from "../../kernel/layout.js";
import { type Branch, branchesAround, type Conditional, type Directive, type Token } from "./token.js";

/** An `#if` test as logic. Whatever is not `!`, `&&` or `||` is an atom, known by its text. */
export type Condition =
  | { readonly op: "atom"; readonly text: string }
  | { readonly op: "not"; readonly of: Condition }
  | { readonly op: "and" | "or"; readonly of: readonly Condition[] };

export type Assignment = Map<string, boolean>;

const atom = (text: string): Condition => ({ op: "atom", text });
export const not = (of: Condition): Condition => ({ op: "not", of });
export const all = (...of: Condition[]): Condition => ({ op: "and", of });
export const any = (...of: Condition[]): Condition => ({ op: "or", of });
export const isDefined = (name: string): Condition => atom(`defined ${name}`);

const MOST_STEPS = 2000;
const LONGEST_TEST = 400;
const deadBranches = new WeakMap<Branch, boolean>();
const tests = new WeakMap<Directive, Condition>();

function testOf(directive: Directive): Condition {
  const test = tests.get(directive) ?? readTest(directive);
  tests.set(directive, test);
  return test;
}

function readTest(directive: Directive): Condition {
  const { name, operand } = directive;
  if (name === "else") return all();
  if (name.endsWith("ndef")) return not(isDefined(operand));
  if (name.endsWith("def")) return isDefined(operand);
  const tokens = directive.peek(0);
  return tokens.length > LONGEST_TEST ? opaque(tokens) : readExpression(tokens);
}

function opaque(tokens: readonly Token[]): Condition {
  return atom(tokens.map((token) => token.text).join(" "));
}

function readExpression(tokens: readonly Token[]): Condition {
  if (splitAt(tokens, "?")) return opaque(tokens);
  const alternatives = splitAt(tokens, "||");
  if (alternatives) return any(...alternatives.map(readExpression));
  const parts = splitAt(tokens, "&&");
  if (parts) return all(...parts.map(readExpression));
  const first = tokens[0];
  const rest = tokens.slice(1);
  const comparison = rest[0]?.text;
  const zero = rest[1]?.text;
  if (first?.kind === "word" && rest.length === 2 && zero === "0" && (comparison === "==" || comparison === "!=")) {
    return comparison === "==" ? not(readExpression([first])) : readExpression([first]);
  }
  if (!first || !isOperand(tokens)) return opaque(tokens);
  if (first.text === "!") return not(readExpression(rest));
  if (first.text === "(") return readExpression(rest.slice(0, -1));
  if (first.text === "defined") return isDefined(rest.find((token) => token.kind === "word")?.text ?? "");
  // A name that is not defined counts as 0.
  return first.kind === "word" && rest.length === 0 ? all(isDefined(first.text), opaque(tokens)) : opaque(tokens);
}

/** Null when the operator does not stand outside brackets. */
function splitAt(tokens: readonly Token[], operator: string): Token[][] | null {
  if (!tokens.some(({ text }) => text === operator)) return null;
  const parts: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += Number(token.text === "(") - Number(token.text === ")");
    if (depth === 0 && token.text === operator) parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts.length > 1 ? parts : null;
}

function isOperand(tokens: readonly Token[]): boolean {
  let depth = 0;
  return tokens.every(({ kind, text }) => {
    depth += Number(text === "(") - Number(text === ")");
    return depth > 0 || kind !== "punctuator" || text === ")" || text === "!";
  });
}

/** When a conditional takes its branch `index`. One past the last branch is the `#else` that is not written. */
export function whenTaken({ branches }: Conditional, index: number): Condition {
  const own = branches[index];
  return all(...branches.slice(0, index).map(({ open }) => not(testOf(open))), ...(own ? [testOf(own.open)] : []));
}

/** When the code in a branch is compiled. */
export function conditionOf(branch: Branch | null): Condition {
  return whenAllTaken(branchesAround(branch));
}

export function whenAllTaken(branches: readonly Branch[]): Condition {
  return all(...branches.map(({ conditional, index }) => whenTaken(conditional, index)));
}

/** Under `#if 0`, or the `#else` of `#if 1`. Elsewhere the two numbers are atoms, so that such code is migrated too. */
export function isDead(branch: Branch | null): boolean {
  if (branch === null) return false;
  let dead = deadBranches.get(branch);
  const { conditional, index } = branch;
  dead ??=
    isDead(conditional.parent) ||
    (conditional.branches.some((one) => one.index <= index && mayBeConstant(one)) &&
      valueOf(whenTaken(conditional, index), constants()) === false);
  deadBranches.set(branch, dead);
  return dead;
}

/** Spares reading most tests. */
function mayBeConstant({ open, close }: Branch): boolean {
  return open.name === "else" ? close?.name !== "endif" : open.indexOfId(NUMBER) >= 0;
}

export function constants(): Assignment {
  return new Map([
    ["0", false],
    ["1", true],
  ]);
}

/** The truth of a condition, or else the first atom that it waits for. */
function valueOf(condition: Condition, assignment: Assignment): boolean | string {
  if (condition.op === "atom") return assignment.get(condition.text) ?? condition.text;
  if (condition.op === "not") {
    const value = valueOf(condition.of, assignment);
    return typeof value === "boolean" ? !value : value;
  }
  const decisive = condition.op === "or";
  let waitsFor: string | undefined;
  for (const part of condition.of) {
    const value = valueOf(part, assignment);
    if (value === decisive) return decisive;
    if (typeof value === "string") waitsFor ??= value;
  }
  return waitsFor ?? !decisive;
}

/** Extends the assignment until the condition holds. When the search runs too long, the condition counts as possible. */
export function satisfy(condition: Condition, assignment: Assignment = new Map()): boolean {
  let steps = 0;
  const search = (): boolean => {
    const value = valueOf(condition, assignment);
    if (typeof value === "boolean") return value;
    if (++steps > MOST_STEPS) return true;
    for (const guess of [true, false]) {
      assignment.set(value, guess);
      if (search()) return true;
    }
    assignment.delete(value);
    return false;
  };
  return search();
}

export function implies(premise: Condition, conclusion: Condition): boolean {
  return !satisfy(all(not(conclusion), premise));
}

export function atomsOf(condition: Condition): string[] {
  if (condition.op === "atom") return [condition.text];
  return condition.op === "not" ? atomsOf(condition.of) : condition.of.flatMap(atomsOf);
}

/** The name that a branch asks not to be defined, when that is all it asks. */
export function guardedName({ open, conditional }: Branch): string | null {
  const test = testOf(open);
  if (conditional.branches.length > 1 || test.op !== "not" || test.of.op !== "atom") return null;
  return /^defined (\w+)$/.exec(test.of.text)?.[1] ?? null;
}
