import { type Draft, site } from "./draft.js";
import type { Variable } from "./types.js";

interface Expansion {
  /** What follows the macro's name in its `#define`. */
  readonly text: string;
  /** An `expression` can stand in a comma chain; a `closed` one brings its own semicolon or braces. */
  readonly form: "expression" | "statement" | "closed";
  /** `value` takes any expression and evaluates it; `name` needs a variable; `integer` needs one to assign or test. */
  readonly takes: "value" | "name" | "integer";
}

const EXPANSIONS: readonly Expansion[] = [
  { text: "(x) (void)(x)", form: "expression", takes: "value" },
  { text: "(x) ((void)x)", form: "expression", takes: "value" },
  { text: "( P ) \\\n  static_cast<void>(P)", form: "expression", takes: "value" },
  { text: "(...) (void)(__VA_ARGS__)", form: "expression", takes: "value" },
  { text: "(x) do { (void)(x); } while (0)", form: "statement", takes: "value" },
  { text: "(x) (void)x;", form: "closed", takes: "value" },
  { text: "(x) { (void)(x); }", form: "closed", takes: "value" },
  { text: "(x) (void)sizeof(&(x))", form: "expression", takes: "name" },
  { text: "(x) ((void)&(x))", form: "expression", takes: "name" },
  { text: "(x) ((void)(0 ? &(x) : &(x)))", form: "expression", takes: "name" },
  { text: "(x) ignore_unused(x)", form: "expression", takes: "name" },
  { text: "(x) (void)sizeof(x)", form: "expression", takes: "integer" },
  { text: "(x) x = x", form: "expression", takes: "integer" },
  { text: "(x) (x)", form: "expression", takes: "integer" },
  { text: "(x) if (x) {}", form: "closed", takes: "integer" },
];

const NAMES = ["UNUSED", "APP_UNUSED", "UNREFERENCED", "NOT_USED", "IGNORE_ARG", "MARK_USED", "unused_var"];

interface Marker extends Omit<Expansion, "text"> {
  readonly name: string;
}

function defineMarker(draft: Draft, name: string, { text, form, takes }: Expansion): Marker {
  const plain = `#define $${text}`;
  const alias = `#define $_IMPL${text}\n#define $(v) $_IMPL(v)`;
  const ladder = `#ifdef _MSC_VER\n#  define $(x) (x)${form === "closed" ? ";" : ""}\n#else\n#  define $${text}\n#endif`;
  draft.macro(name, plain, plain, `// Silences a warning.\n${plain}`, `#ifndef $\n${plain}\n#endif`, alias, ladder);
  return { name, form, takes };
}

function pickMarker(draft: Draft, takes: readonly Expansion["takes"][], form?: "expression"): Marker {
  const { random } = draft;
  if (!form && random.chance(10)) {
    return { name: draft.sdkMacro("Q_UNUSED", "(x) (void)x;"), form: "closed", takes: "value" };
  }
  const name = random.pick(NAMES);
  const expansion = draft.once(name, () => random.pick(EXPANSIONS));
  if (takes.includes(expansion.takes) && (!form || expansion.form === form))
    return defineMarker(draft, name, expansion);
  return { name: draft.sdkMacro("UNREFERENCED_PARAMETER", "(P) ((void)(P))"), form: "expression", takes: "value" };
}

function takenBy({ type, captured }: Variable): Expansion["takes"][] {
  if (type.kind === "volatile" || captured) return ["value"];
  return type.kind === "integer" ? ["value", "name", "integer"] : ["value", "name"];
}

function call(draft: Draft, name: string, operand: string): string {
  const layouts = ["$(@)", "$(@)", "$(@)", "$(@)", "$( @ )", "$ (@)", "$((@))", "$(\n    @)"];
  return site(draft.random.pick(layouts).replace("$", name).replace("@", operand));
}

function cast(draft: Draft, operand: string): string {
  const layouts = ["(void)@", "(void)@", "(void) @", "( void )(@)", "((void)(@))", "static_cast<void>(@)"];
  const text = draft.random.pick(layouts).replace("@", operand);
  return /^(?!this$)\w+$/.test(operand) ? site(text) : text;
}

/** A marker that can stand inside an expression. */
export function markerExpression(draft: Draft, variable: Variable): string {
  if (draft.random.chance(50)) return cast(draft, variable.name);
  return call(draft, pickMarker(draft, takenBy(variable), "expression").name, variable.name);
}

/** Exactly one statement, so that it can be the body of an `if`. */
export function singleMarker(draft: Draft, variable: Variable): string {
  return `${markerExpression(draft, variable)};`;
}

export function markerStatement(draft: Draft, variable: Variable): string {
  const { random } = draft;
  if (random.chance(35)) return `${cast(draft, variable.name)};`;
  const marker = pickMarker(draft, takenBy(variable));
  return call(draft, marker.name, variable.name) + (marker.form === "closed" && random.chance(60) ? "" : ";");
}

export function markerOfTwo(draft: Draft, one: Variable, other: Variable): string {
  const both = `${one.name}, ${other.name}`;
  const two = "#define $(a, b) (void)(a); (void)(b)";
  const addressable = [one, other].every((variable) => takenBy(variable).includes("name"));
  return draft.random.oneOf(
    [2, () => `${markerExpression(draft, one)}, ${markerExpression(draft, other)};`],
    [2, () => `${markerStatement(draft, one)} ${markerStatement(draft, other)}`],
    [1, () => `${site(`${draft.macro("UNUSED2", two, "#define $(a, b) ((void)(a), (void)(b))")}(${both})`)};`],
    [addressable ? 1 : 0, () => `${site(`ignore_unused(${both})`)};`],
  );
}

const RESULTS = ["next()", "checked()", "mix(next(), 1)", "pair()", "status()", "pointer()", "lease().get()"];
/** No `std::ignore` can take these, or not without changing what runs. */
const TRAPS = ["sink(1)", "overloaded()", "overloaded(1)", "*port", "table[0]++", "Lease()"];

export function discardedResult(draft: Draft): string {
  const { random } = draft;
  const wrap = (name: string, definition: string, operands: readonly string[]) =>
    `${site(`${draft.macro(name, `#define $(x) ${definition}`)}(${random.pick(operands)})`)};`;
  return random.oneOf(
    [4, () => `${call(draft, pickMarker(draft, ["value"]).name, random.pick([...RESULTS, ...TRAPS]))};`],
    [1, () => wrap("UNUSED_VALUE", "(void)(x)", ["next() + 1", "table[0] = next()", "next() ? 1 : next()"])],
    [1, () => wrap("UNUSED_SIZEOF", "(void)sizeof(x)", RESULTS)],
    [2, () => wrap("IGNORE_RESULT", "do { if (x) {} } while (0)", ["next()", "checked()", "status()", "pointer()"])],
    [1, () => wrap("IGNORE_RETURN", "do { auto r_ = (x); (void)r_; } while (0)", RESULTS)],
    [2, () => `${site(random.pick(["(void)checked()", "(void)!checked()", "static_cast<void>(checked())"]))};`],
    [1, () => random.pick(["(void)next();", "(void)!status();", "(void)sink(2);", "(void)0;"])],
  );
}
