export type Language = "c++" | "c";
export type Compiler = "gcc" | "clang" | "msvc";

/** A standard is known by its year: 1998 (C++03 too), 2011, 2017; 1989, 1999, 2023. */
export interface Standard {
  readonly year: number;
  /** Where it was read: `--std`, `stdattr.json`, a build file's path, or null when it is assumed. */
  readonly origin: string | null;
  /** The line of that build file, from 1. */
  readonly line?: number;
  /** Why it holds, where no build file spells it out: "MSVC's default, as no /std is given". */
  readonly note?: string;
}

/** The oldest standards and compilers that must build the project. */
export interface Toolchain {
  readonly standards: Readonly<Record<Language, Standard>>;
  /** 9.3 for GCC 9.3; MSVC goes by the year of its Visual Studio, or is `NOT_USED`. */
  readonly oldest: Readonly<Record<Compiler, number>>;
  /** The compilers whose oldest version the user named. The others are assumed. */
  readonly named?: readonly Compiler[];
  /** A build file that has MSVC compile the project. */
  readonly msvcBuildFile?: string;
}

/** The oldest version of a compiler that need not build the project: `--oldest msvc-none`. */
export const NOT_USED = Infinity;

/** `gcc-9.3`, `msvc-none`: the form that `--oldest` takes. */
export function compilerName(compiler: Compiler, version: number): string {
  return `${compiler}-${version === NOT_USED ? "none" : version}`;
}

/** `c++17`, `c23`: the form that `--std` takes. */
export function standardName(language: Language, year: number): string {
  return language + String(year).slice(2);
}
