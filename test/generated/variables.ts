import { withAttributes } from "./attributes.js";
import { type Draft, lines, site } from "./draft.js";
import { markerExpression, markerStatement } from "./markers.js";
import { declare, INT, LOCAL_TYPES, NAMES, PARAMETER_TYPES, read, type Type, type Variable } from "./types.js";

/** Code that declares names. Each of `owed` must be used or marked later, or the compiler warns. */
export interface Declared {
  readonly code: string;
  readonly variables: readonly Variable[];
  readonly owed: readonly Variable[];
}

export const owing = (code: string, ...variables: Variable[]): Declared => ({ code, variables, owed: variables });

export function freshNames(draft: Draft, taken: readonly string[]): string[] {
  const free = draft.random.shuffled(NAMES.filter((name) => !taken.includes(name)));
  return [...free, draft.name("v"), draft.name("v"), draft.name("v")];
}

function attributed(draft: Draft, variable: Variable, tail: string): Declared {
  const code = withAttributes(draft, `^ ${declare(variable.type, variable.name)} @`, ["unused"]) + tail;
  return { code, variables: [variable], owed: draft.random.subset([variable], 30) };
}

const SAME_IN_ALL_BRANCHES = ["long $", "unsigned $", "const short &$"];

function inEachBranch(draft: Draft, name: string, tail: string): Declared {
  const other = draft.random.pick(SAME_IN_ALL_BRANCHES).replace("$", name);
  const code = `\n${draft.conditional(`int ${name}${tail}`, other + tail)}\n`;
  return owing(code, { name, type: { ...INT, kind: "other" }, home: "local" });
}

const DEBUG_ONLY = "#ifdef FEATURE\n#define $(x) x\n#else\n#define $(x)\n#endif";

export function parameter(draft: Draft, name: string, hasDefault: boolean): Declared {
  const { random } = draft;
  const type = random.pick(PARAMETER_TYPES);
  const variable: Variable = { name, type, home: "local" };
  const tail = hasDefault && type.initialiser.startsWith(" =") ? type.initialiser : "";
  const isPlain = type.declarator.endsWith("$");
  /** The body's name then means whatever it meant outside. */
  const hidden = (wrapper: string) => owing(declare(type, site(`${wrapper}(${name})`)) + tail);
  const renames = "#define $(x) UNUSED_##x __attribute__((unused))";
  return random.oneOf(
    [12, () => owing(declare(type, name) + tail, variable)],
    [3, () => attributed(draft, variable, tail)],
    [1, () => owing(`[[maybe_unused]] ${declare(type, name)}${tail}`, variable)],
    [1, () => owing(declare(type, random.pick(["", ` /*${name}*/`])) + tail)],
    [1, () => inEachBranch(draft, name, "")],
    [isPlain ? 1 : 0, () => hidden(draft.sdkMacro("WXUNUSED", "(x)"))],
    [isPlain ? 1 : 0, () => hidden(draft.macro("UNUSED_PARAM", renames, "#define $(x)"))],
  );
}

/** A parameter that has its name in one configuration. In the other, the name means the global or the member. */
export function halfNamedParameter(draft: Draft, name: string, hidesAnother: boolean): { code: string; use: string } {
  const use = `sink(${name});`;
  return {
    code: `int ${draft.macro("DEBUG_ONLY", DEBUG_ONLY)}(${name})`,
    use: hidesAnother && draft.random.chance(50) ? use : draft.conditional(use, null, "FEATURE"),
  };
}

export function local(draft: Draft, taken: readonly string[]): Declared {
  const { random } = draft;
  const [name = "", second = ""] = freshNames(draft, taken);
  const type = random.pick(LOCAL_TYPES);
  const named = (name: string, type: Type, home: Variable["home"] = "local"): Variable => ({ name, type, home });
  const variable = named(name, type, type.declarator.startsWith("static") ? "fixed" : "local");
  const code = `${declare(type, name)}${type.initialiser};`;
  const binding = { ...INT, kind: "other" } as const;
  const bindings = [named(name, binding, "fixed"), named(second, binding, "fixed")];
  const pair = [named(name, INT), named(second, { ...binding, use: "*$" })];
  const declares = "#define $(name) int name = next()";
  return random.oneOf(
    [12, () => owing(code, variable)],
    [3, () => attributed(draft, variable, `${type.initialiser};`)],
    [1, () => owing(`[[maybe_unused]] ${code}`, variable)],
    [2, () => owing(`int ${name} = next(),${random.pick([" ", "\n    "])}*${second} = pointer();`, ...pair)],
    [2, () => owing(`${random.pick(["auto", "const auto &", "auto&&"])} [${name}, ${second}] = pair();`, ...bindings)],
    [2, () => inEachBranch(draft, name, " = next();")],
    [1, () => owing(lines(`int ${name} =`, draft.conditional("    next();", "    0;")), named(name, INT))],
    [1, () => owing(`int ${name};\n${name} = next();`, named(name, { ...INT, kind: "other" }))],
    [1, () => owing(`${draft.macro("DECLARE_INT", declares)}(${name});`, named(name, INT))],
  );
}

/** A use that only some configurations compile, or that a macro hides. */
function doubtfulUse(draft: Draft, variable: Variable): string {
  const { random } = draft;
  const value = read(variable);
  const traces = "#ifdef FEATURE\n#define $(x) sink(x)\n#else\n#define $(x) ((void)0)\n#endif";
  const emit = () => draft.macro(draft.name("EMIT").toUpperCase(), `#define $() sink(${value})`);
  const pastes = "#define $(a, b) a##b";
  const pasted = () => `${draft.macro("JOIN", pastes)}(${variable.name.slice(0, 1)}, ${variable.name.slice(1)})`;
  return random.oneOf(
    [4, () => draft.conditional(`sink(${value});`)],
    [3, () => `${draft.macro("TRACE", traces)}(${value});`],
    [2, () => `${emit()}();`],
    [1, () => `${draft.macro(draft.name("relay"), `#define $ ${emit()}()`)};`],
    [1, () => `${draft.sdkMacro(draft.name("SDK_ENTER"), `() sink(${value})`)}();`],
    [1, () => `sink(${read({ ...variable, name: pasted() })});`],
    [1, () => `sink(sizeof(decltype(${value})));`],
    [1, () => `#if 0\nsink(${value}); and so on\n#endif`],
  );
}

function comment(draft: Draft, marker: string): string {
  return draft.random.oneOf(
    [16, () => marker],
    [1, () => `${marker} // unused`],
    [1, () => `${marker} // ${draft.note()}`],
    [1, () => `/* ${draft.note()} */ ${marker}`],
    [1, () => `${marker} /* ${draft.note()}\n   more */`],
    [1, () => `// ${draft.note()}\n${marker}\n\n`],
  );
}

/** Statements after which no configuration warns that the variable is unused. */
export function settle(draft: Draft, variable: Variable): string {
  const { random } = draft;
  const marker = () => comment(draft, markerStatement(draft, variable));
  const use = `sink(${read(variable)});`;
  const logs = "#ifdef FEATURE\n#define $(x) sink(x)\n#else\n#define $(x) (void)(x)\n#endif";
  const checks = () => `#define $(c) do { ${draft.macro("UNUSED_IN_MACRO", "#define $(x) (void)(x)")}(c); } while (0)`;
  const spells = "#define $(s) do { keep(#s, sizeof #s); s; } while (0)";
  return random.oneOf(
    [24, marker],
    [3, () => use],
    [3, () => lines(random.shuffled([marker(), use]))],
    [8, () => lines(random.shuffled([marker(), doubtfulUse(draft, variable)]))],
    [4, () => draft.conditional(use, marker())],
    [2, () => draft.conditional(marker(), marker())],
    [1, () => lines(draft.conditional(marker()), marker())],
    [1, () => `sink((${markerExpression(draft, variable)}, 1));`],
    [1, () => `${markerExpression(draft, variable)}, sink(3);`],
    [1, () => `${draft.macro("LOG", logs)}(${read(variable)});`],
    [1, () => `${draft.macro("CHECK", checks())}(${variable.name});`],
    [1, () => `${draft.macro("SPELL", spells)}((void)${variable.name});`],
    [1, () => `${draft.macro("RUN", "#define $(s) do { s } while (0)")}((void)${variable.name};);`],
  );
}
