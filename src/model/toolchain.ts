export type Language = "c++" | "c";
export type Compiler = "gcc" | "clang" | "msvc";

/** A standard is known by its year: 1998 (C++03 too), 2011, 2017; 1989, 1999, 2023. */
export interface Standard {
  readonly year: number;
  /** Where it was read: `--std`, `stdattr.json`, a build file's path, or null when it is assumed. */
  readonly origin: string | null;
  /** The line of that build file, from 1. */
  readonly line?: number;
  /** Why the build file means this standard, where it does not spell it out: "MSVC's default, as no /std is given". */
  readonly note?: string;
  /** An older standard that a build file takes only when its user names none. The summary points it out. */
  readonly fallback?: Standard;
}

/** The oldest standards and compilers that must build the project. */
export interface Toolchain {
  readonly standards: Readonly<Record<Language, Standard>>;
  /** 9.3 for GCC 9.3; MSVC goes by its year. */
  readonly oldest: Readonly<Record<Compiler, number>>;
  /** The compilers whose oldest version the user named. The others are assumed. */
  readonly named?: readonly Compiler[];
}

/** `c++17`, `c23`: the form that `--std` takes. */
export function standardName(language: Language, year: number): string {
  return language + String(year).slice(2);
}
