import type { Tree } from "../files/tree.js";
import { UserError } from "../files/user-error.js";
import {
  DEFAULT_YEAR,
  type Standards,
  standardsInBuildFiles,
  standardsInCompileCommands,
} from "./build-files/project-standards.js";
import type { ProjectBuild } from "./project-build.js";
import { standardOfName } from "./build-files/standard-names.js";
import { type Compiler, standardName, type Toolchain } from "../model/toolchain.js";

export interface ToolchainOptions {
  readonly tree?: Tree;
  readonly build?: ProjectBuild;
  /** `c++17`, and where the user wrote it. One for each language. */
  readonly std: readonly { readonly value: string; readonly origin: string }[];
  /** `gcc-9.3`, `clang-14`, `msvc-2019`. */
  readonly oldest: readonly string[];
}

/** The compilers assumed when the user names none: each row holds from its C++ standard on, and is the first to have it. */
const DEFAULT_COMPILERS: Readonly<Record<Compiler, readonly (readonly [year: number, version: number])[]>> = {
  gcc: [
    [0, 11],
    [2026, 14],
  ],
  clang: [
    [0, 14],
    [2026, 17],
  ],
  msvc: [
    [0, 2019],
    [2023, 2022],
  ],
};

/** GCC is not raised for C23: long before it took that name, it had the attributes under `-std=c2x`. */
const FIRST_CLANG_WITH_C23 = 18;

const VERSION_FORMS: readonly (readonly [Compiler, RegExp])[] = [
  ["gcc", /^(?:gcc|g\+\+)-([1-9]\d?(?:\.\d)?)(?:\.\d+)?$/],
  ["clang", /^clang(?:\+\+)?-([1-9]\d?(?:\.\d)?)(?:\.\d+)?$/],
  ["msvc", /^msvc-(20\d\d)$/],
];

/** @throws UserError for a standard or a compiler that it does not know. */
export function resolveToolchain({ tree, build, std, oldest }: ToolchainOptions): Toolchain {
  const versions = oldest.map(parseCompiler);
  let found = { ...build?.standards, ...standardsAskedFor(std) };
  for (const read of [standardsInCompileCommands, standardsInBuildFiles]) {
    if (tree && (!found["c++"] || !found.c)) found = { ...read(tree), ...found };
  }
  const assumed = { year: DEFAULT_YEAR, origin: null };
  const standards = { "c++": found["c++"] ?? assumed, c: found.c ?? assumed };

  function oldestOf(compiler: Compiler): number {
    const named = versions.filter((entry) => entry.compiler === compiler).map((entry) => entry.version);
    if (named.length > 0) return Math.min(...named);
    const rows = DEFAULT_COMPILERS[compiler].filter(([year]) => year <= standards["c++"].year);
    const forC = compiler === "clang" && standards.c.year >= 2023 ? FIRST_CLANG_WITH_C23 : 0;
    return Math.max(forC, ...rows.map(([, version]) => version));
  }
  return {
    standards,
    oldest: { gcc: oldestOf("gcc"), clang: oldestOf("clang"), msvc: oldestOf("msvc") },
    named: versions.map(({ compiler }) => compiler),
  };
}

function standardsAskedFor(std: ToolchainOptions["std"]): Standards {
  const standards: Standards = {};
  for (const { value, origin } of std) {
    const demand = standardOfName(value);
    if (!demand) {
      throw new UserError(`${origin}: ${JSON.stringify(value)} is not a standard; use c++98 to c++26, or c89 to c23`);
    }
    const { language, year } = demand;
    const earlier = standards[language];
    if (earlier && earlier.year !== year) {
      const both = `${standardName(language, earlier.year)} and ${value}`;
      throw new UserError(
        `${origin}: both ${both} are given; give the oldest standard that must build, once for each language`,
      );
    }
    standards[language] = { year, origin };
  }
  return standards;
}

function parseCompiler(name: string): { compiler: Compiler; version: number } {
  for (const [compiler, form] of VERSION_FORMS) {
    const match = form.exec(name.toLowerCase());
    if (match) return { compiler, version: Number(match[1]) };
  }
  throw new UserError(
    `--oldest: ${JSON.stringify(name)} is not a compiler and version; write it like gcc-9.3, clang-14 or msvc-2019`,
  );
}
