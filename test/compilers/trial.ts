import { listOf, type Options } from "../../src/config/options.js";
import { compilerName } from "../../src/model/toolchain.js";
import { rules } from "../../transforms/index.js";
import { buildFixture } from "../fixtures/build-fixture.js";
import { compile, type Compiler } from "../support/compilers.js";
import type { Fixture } from "../support/fixtures.js";
import { filesAfter, migrateFiles } from "../support/migrate-files.js";

export type Result = { kind: "same" | "unchanged" | "invalid" } | { kind: "broken"; log: string };

/** The names that older compilers have for the newer standards, oldest first. */
const DRAFT_NAMES = { "c++20": "c++2a", "c++23": "c++2b", "c++26": "c++2c", c23: "c2x" };
/** So that the other family keeps no site. */
const NO_LIMIT = { gcc: "clang-99", clang: "gcc-99" };

const flagFor = (standard: string) => DRAFT_NAMES[standard] ?? standard;

/** Of the standards that change what stdattr writes, the newest in each language that a compiler has a flag for. */
export async function newestStandards(compiler: Compiler) {
  const newest = { "c++": "c++17", c: "c11" };
  for (const standard of Object.keys(DRAFT_NAMES)) {
    const language = standard.startsWith("c++") ? "c++" : "c";
    const args = [
      "-x",
      language,
      `-std=${flagFor(standard)}`,
      "-E",
      process.platform === "win32" ? "NUL" : "/dev/null",
    ];
    if ((await compile(compiler, args, ".")).ok) newest[language] = standard;
  }
  return newest;
}

/** The same input under other standards, with every rule on that leaves the code as it is. */
export function withEveryRule(fixture: Fixture, standards: { "c++": string; c: string }): Fixture {
  const enable = rules.map(({ name }) => name).filter((name) => name !== "likely" || fixture.codeMayDiffer);
  const options: Options = { ...fixture.options, std: Object.values(standards), enable, only: undefined };
  return {
    ...fixture,
    name: `${fixture.name}, every rule`,
    options,
    standard: standards["c++"],
    cStandard: standards.c,
  };
}

/** Migrates with the compiler as the oldest. Wherever it takes the input clean, it must make the same code of the output. */
export async function tryFixture(original: Fixture, compiler: Compiler): Promise<Result> {
  const { input, options, standard = "c++17", cStandard = "c11" } = original;
  const msvc = listOf(options?.oldest).filter((name) => name.startsWith("msvc"));
  const oldest = [compilerName(compiler.family, compiler.version), NO_LIMIT[compiler.family], ...msvc];
  const output = filesAfter(input, await migrateFiles(input, { ...options, oldest }));
  if (Object.keys(input).every((path) => output[path]?.equals(input[path]))) return { kind: "unchanged" };

  const fixture = { ...original, standard: flagFor(standard), cStandard: flagFor(cStandard) };
  // At -O1, Clang before 13 does not inline `std::ignore =`.
  const targets = [{ compiler, flags: ["-O2"] }];
  const before = await buildFixture(fixture, input, "the input", targets).catch(() => null);
  if (!before) return { kind: "invalid" };
  try {
    const after = await buildFixture(fixture, output, "the output", targets);
    const isSame = fixture.codeMayDiffer || JSON.stringify(after) === JSON.stringify(before);
    return isSame ? { kind: "same" } : { kind: "broken", log: "the object code differs" };
  } catch (error) {
    return { kind: "broken", log: error.message };
  }
}
