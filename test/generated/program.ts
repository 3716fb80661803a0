import type { Options } from "../../src/config/options.js";
import { rules } from "../../transforms/index.js";
import { Random } from "../support/random.js";
import { declaration } from "./declarations.js";
import { Draft, lines } from "./draft.js";
import { functionDefinition } from "./functions.js";
import { disarrange } from "./layout.js";
import { FRAGMENT, puzzlingFunction } from "./puzzles.js";
import { COMMON_HEADER } from "./types.js";

/** The compiler reads these two and stdattr does not: one before `main.cpp`, the other after it. */
export const SDK = "sdk.h";
export const PROBE = "probe.h";

export interface Program {
  readonly seed: number;
  readonly standard: string;
  readonly options: Options;
  /** By path, with each site in «». The translation unit is `main.cpp`. */
  readonly files: Readonly<Record<string, string>>;
}

/** `likely` is meant to change the code. */
const OPTIONAL_RULES = rules.flatMap(({ name, onByDefault }) => (onByDefault || name === "likely" ? [] : name));

function enclosed(draft: Draft, code: string): string {
  const open = () => draft.macro("BEGIN_LIB", "#define $ namespace lib {");
  return draft.random.oneOf(
    [8, () => code],
    [1, () => lines(`namespace ${draft.name("space")} {`, code, "}")],
    [1, () => lines(open(), code, draft.macro("END_LIB", "#define $ }"))],
  );
}

/** A small project of valid C++ that compiles without a warning. The same seed gives the same bytes. */
export function generate(seed: number): Program {
  const random = new Random(seed);
  const draft = new Draft(random, seed);
  const some = (most: number, make: () => string) => Array.from({ length: random.between(1, most) }, make);
  const items = [
    ...some(2, () => enclosed(draft, functionDefinition(draft))),
    ...some(4, () => declaration(draft)),
    puzzlingFunction(draft),
  ];
  const disorder = random.pick([0, 0, 0, 2, 10]);
  const laidOut = (parts: readonly string[]) => disarrange(draft, parts.filter(Boolean).join("\n\n"), disorder);
  const guarded = (guard: string, code: string) => `#ifndef ${guard}\n#define ${guard}\n\n${code}\n#endif\n`;

  const definitions = `${[...draft.definitions.values()].join(random.pick(["\n", "\n\n"]))}\n`;
  const areApart = random.chance(60);
  const preamble = areApart ? '#include "base/macros.hpp"\n' : definitions;
  const files = {
    "main.cpp": `#include "api.hpp"\n\n${laidOut(random.shuffled(items))}`,
    "api.hpp": guarded("API_HPP", `#include "common.hpp"\n${preamble}\n${laidOut(draft.header)}`),
    ...(areApart && { "base/macros.hpp": guarded("MACROS_HPP", definitions) }),
    ...(items.join().includes("body.inc") && FRAGMENT),
    "common.hpp": COMMON_HEADER,
    [SDK]: `${lines([...draft.sdk.values()])}\n`,
    [PROBE]: `${lines(`void ${draft.name("probe")}() {`, draft.probes, "}")}\n`,
  };
  const standard = `c++${draft.standard}`;
  const options: Options = {
    std: [standard],
    params: random.pick(["comment", "comment", "unnamed", "attribute"]),
    oldest: random.subset(["gcc-12"], 40),
    retireMacros: random.chance(25),
    enable: random.subset(OPTIONAL_RULES, 30),
  };
  return { seed, standard, options, files };
}
