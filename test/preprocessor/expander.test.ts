import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { lex } from "../../src/lexer/lexer.js";
import { readDefinition } from "../../src/preprocessor/definition.js";
import { expand } from "../../src/preprocessor/expander.js";
import { gcc } from "../support/compilers.js";
import { Random } from "../support/random.js";

function expanded(source: string) {
  const { tokens, directives } = lex(source);
  const definitions = new Map(directives.map((line) => [line.operand, readDefinition(line, { kind: "option" })]));
  return expand(tokens.slice(0, tokens.length), ({ text }) => definitions.get(text) ?? null);
}

const textOf = (tokens: readonly { text: string }[]) => tokens.map(({ text }) => text).join(" ");

describe("expand", () => {
  test.each([
    ["rescans with what follows", "#define f(a) a*g\n#define g(a) f(a)\nf(2)(9)", "2 * 9 * g"],
    ["leaves a name that refers to itself", "#define x (4 + y)\n#define y (2 * x)\nx", "( 4 + ( 2 * x ) )"],
    ["pastes before it expands", "#define A 1\n#define AB 2\n#define cat(a, b) a##b\ncat(A, B) cat(, A)", "2 1"],
    ["stringizes as written", '#define s(x) #x\ns( a  + "b\\n" )', '"a + \\"b\\\\n\\""'],
    ["drops GNU's comma", "#define f(a, ...) g(a, ##__VA_ARGS__)\nf(1) f(1, 2)", "g ( 1 ) g ( 1 , 2 )"],
    ["takes __VA_OPT__", "#define E\n#define f(...) g(0 __VA_OPT__(,) __VA_ARGS__)\nf(E) f(1)", "g ( 0 ) g ( 0 , 1 )"],
    ["leaves a macro that is not called", "#define f(a) a\nf + f(1, 2)", "f + f ( 1 , 2 )"],
  ])("%s", (_, source, wanted) => expect(textOf(expanded(source).tokens)).toBe(wanted));

  test("tells where each token comes from", () => {
    const source = "#define INNER int\n#define OUTER(name) INNER name\nOUTER(count);";
    const [type, name] = expanded(source).tokens;
    expect([type?.origin?.use.text, type?.origin?.copyOf?.start]).toEqual(["OUTER", source.indexOf("int")]);
    expect(source.slice(type?.start, type?.end)).toBe("OUTER(count)");
    expect([name?.origin, name?.start]).toEqual([undefined, source.indexOf("count")]);
  });

  test("notes the arguments that cannot be edited", () => {
    const { fixedArguments } = expanded(
      "#define f(a, b, c, d, e) a #b x##c d d\nf(once, quoted, pasted, twice, never)",
    );
    expect(textOf([...fixedArguments.keys()])).toBe("quoted pasted twice never");
  });

  test("leaves a use that is past the limits as it is written", () => {
    const doubling = Array.from({ length: 30 }, (_, i) => `#define M${i} M${i + 1} M${i + 1}\n`).join("");
    const { tokens, tooLarge } = expanded(`${doubling}M0 M29`);
    expect([textOf(tokens), textOf([...tooLarge])]).toEqual(["M0 M30 M30", "M0"]);
  });
});

/** Six macros that use one another, and a line that uses them. Only names are pasted, so every paste is valid. */
function generated(seed: number) {
  const random = new Random(seed);
  const macros = Array.from({ length: 6 }, (_, i) => ({
    name: `M${seed}_${i}`,
    parameters: random.pick([null, null, [], ["a"], ["a"], ["a", "b"], ["..."], ["a", "..."]]),
  }));
  const some = (most: number, make: () => string) => Array.from({ length: random.between(0, most) }, make).join(" ");
  const item = (parameters: string[], depth: number): string => {
    const { name, parameters: own } = random.pick(macros);
    const parameter = () => random.pick(parameters).replace("...", "__VA_ARGS__");
    const value = () => some(2, () => item(parameters, depth + 1));
    const call = () => `${name}(${(own ?? ["a"]).map(value).join(", ")})`;
    const choices = [() => random.pick(["x", "y", "1", "+", '"s"']), () => name, ...(depth < 2 ? [call, call] : [])];
    if (parameters.length > 0)
      choices.push(
        parameter,
        parameter,
        () => `#${parameter()}`,
        () => `(${parameter()})`,
      );
    if (parameters.includes("...") && depth === 0) choices.push(() => `__VA_OPT__(${item(parameters, 2)})`);
    return random.pick(choices)();
  };
  const lines = macros.map(({ name, parameters }) => {
    const body = some(4, () => (random.chance(15) ? `CAT(M${seed}_, ${random.below(6)})` : item(parameters ?? [], 0)));
    return `#define ${name}${parameters ? `(${parameters.join(", ")})` : ""} ${body}\n`;
  });
  return `${lines.join("")}${some(4, () => item([], 0))} ;\n`;
}

test.skipIf(!gcc)("expands generated macros as cpp -P does", () => {
  const header = "#define CAT(a, b) a ## b\n";
  const sources = Array.from({ length: 1500 }, (_, seed) => generated(seed));
  const input = header + sources.join("");
  const options = { input, encoding: "utf8", maxBuffer: 2 ** 26, env: { ...process.env, LC_ALL: "C" } } as const;
  const { stdout: output, stderr: log } = spawnSync(gcc.command, ["-E", "-P", "-x", "c++", "-std=c++20", "-"], options);
  // A macro can come to be called with the wrong number of arguments, which is an error.
  const invalid = new Set([...log.matchAll(/error: macro "M(\d+)_/g)].map(([, seed]) => Number(seed)));
  // In a string, cpp keeps the space before something that expanded to nothing. No decision of ours depends on that.
  const compared = (tokens: readonly { text: string }[]) =>
    textOf(tokens.map(({ text }) => ({ text: text.replaceAll(" ", "") })));
  const wanted = compared(lex(output).tokens.slice(0, Infinity)).split(";");
  expect(invalid.size).toBeLessThan(sources.length / 4);
  sources.forEach((source, seed) => {
    const { tokens, tooLarge } = expanded(header + source);
    if (!invalid.has(seed) && tooLarge.size === 0)
      expect(compared(tokens.slice(0, -1)), source).toBe(wanted[seed]?.trim());
  });
});
