import { UserError } from "../files/user-error.js";
import {
  type Compiler,
  type Language,
  NOT_USED,
  type Standard,
  standardName,
  type Toolchain,
} from "../model/toolchain.js";
import type { ProjectBuild } from "./project-build.js";
import { DEFAULT_YEAR, standardOfName } from "./standard-names.js";

type Standards = Partial<Record<Language, Standard>>;

export interface ToolchainOptions {
  readonly build: ProjectBuild;
  /** `c++17`, and where the user wrote it. One for each language. */
  readonly std: readonly { readonly value: string; readonly origin: string }[];
  /** `gcc-9.3`, `clang-14`, `msvc-2019`. */
  readonly oldest: readonly string[];
}

/** The compilers assumed when the user names none. A Visual Studio project with an older toolset lowers MSVC's. */
const DEFAULT_COMPILERS: Readonly<Record<Compiler, number>> = { gcc: 11, clang: 14, msvc: 2019 };

/** An assumed compiler is raised to its first version with the C++ standard. */
const FIRST_VERSIONS: Readonly<Record<Compiler, readonly (readonly [year: number, version: number])[]>> = {
  gcc: [[2026, 14]],
  clang: [[2026, 17]],
  msvc: [
    [2017, 2017],
    [2020, 2019],
    [2023, 2022],
    [2026, 2026],
  ],
};

/** GCC is not raised for C23: long before it took that name, it had the attributes under `-std=c2x`. */
const FIRST_CLANG_WITH_C23 = 18;

const VERSION_FORMS: readonly (readonly [Compiler, RegExp])[] = [
  ["gcc", /^(?:gcc|g\+\+)-([1-9]\d?(?:\.\d)?)(?:\.\d+)?$/],
  ["clang", /^clang(?:\+\+)?-([1-9]\d?(?:\.\d)?)(?:\.\d+)?$/],
  ["msvc", /^msvc-(20\d\d|none)$/],
];

/** @throws UserError for a standard or a compiler that it does not know. */
export function resolveToolchain({ build, std, oldest }: ToolchainOptions): Toolchain {
  const versions = oldest.map(parseCompiler);
  const found = { ...build.standards, ...standardsAskedFor(std) };
  const assumed = { year: DEFAULT_YEAR, origin: null };
  const standards = { "c++": found["c++"] ?? assumed, c: found.c ?? assumed };

  function oldestOf(compiler: Compiler): number {
    const named = versions.filter((entry) => entry.compiler === compiler).map((entry) => entry.version);
    if (named.length > 0) return Math.min(...named);
    const inProject = (compiler === "msvc" && build.msvc?.version) || Infinity;
    const rows = FIRST_VERSIONS[compiler].filter(([year]) => year <= standards["c++"].year);
    const forC = compiler === "clang" && standards.c.year >= 2023 ? FIRST_CLANG_WITH_C23 : 0;
    return Math.max(Math.min(DEFAULT_COMPILERS[compiler], inProject), forC, ...rows.map(([, version]) => version));
  }
  return {
    standards,
    oldest: { gcc: oldestOf("gcc"), clang: oldestOf("clang"), msvc: oldestOf("msvc") },
    named: versions.map(({ compiler }) => compiler),
    ...(build.msvc && { msvcBuildFile: build.msvc.path }),
  };
}

function standardsAskedFor(std: ToolchainOptions["std"]): Standards {
  const standards: Standards = {};
  for (const { value, origin } of std) {
    const standard = standardOfName(value);
    if (!standard) {
      throw new UserError(`${origin}: ${JSON.stringify(value)} is not a standard; use c++98 to c++26, or c89 to c23`);
    }
    const { language, year } = standard;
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
    if (match) return { compiler, version: match[1] === "none" ? NOT_USED : Number(match[1]) };
  }
  throw new UserError(
    `--oldest: ${JSON.stringify(name)} is not a compiler and version; write it like gcc-9.3, clang-14 or msvc-2019`,
  );
}
