import type { Language } from "../model/toolchain.js";

export interface LanguageStandard {
  readonly language: Language;
  readonly year: number;
}

/** What GCC and Clang compile when they are given no standard, and what stdattr assumes when it finds none. */
export const DEFAULT_YEAR = 2017;

/** What MSVC compiles when it is given no `/std`. */
export const MSVC_DEFAULT_YEARS: Readonly<Record<Language, number>> = { "c++": 2014, c: 1989 };
export const MSVC_DEFAULT_NOTE = "MSVC's default, as no /std is given";

/** What `-ansi` stands for. */
export const ANSI_YEARS: Readonly<Record<Language, number>> = { "c++": 1998, c: 1989 };

/** MSVC's `latest` moves with its version; it counts as what the oldest MSVC that we expect makes of it. */
const VERSIONS: Readonly<Record<Language, readonly (readonly [year: number, ...names: string[]])[]>> = {
  "c++": [
    [1998, "98", "03"],
    [2011, "11", "0x"],
    [2014, "14", "1y"],
    [2017, "17", "1z"],
    [2020, "20", "2a", "latest"],
    [2023, "23", "2b", "23preview"],
    [2026, "26", "2c"],
  ],
  c: [
    [1989, "89", "90", "1990", "199409"],
    [1999, "99", "9x", "1999"],
    [2011, "11", "1x", "2011"],
    [2017, "17", "18", "2017", "2018", "latest"],
    [2023, "23", "2x", "2y", "2024"],
  ],
};

/** `17` or `1z`, as a standard of that language. */
export function standardOfVersion(language: Language, version: string): LanguageStandard | null {
  const row = VERSIONS[language].find(([, ...names]) => names.includes(version));
  return row ? { language, year: row[0] } : null;
}

/** `c++17`, `gnu++1z`, `c2x`, `gnu11`, `iso9899:1999`; Meson's `vc++14`, MSBuild's `stdcpp17`, xmake's `cxx11`, Swift's `gnucxx14`. */
export function standardOfName(name: string): LanguageStandard | null {
  const [, plus, version = ""] = /^(?:(?:v|std|gnu)?c|gnu|iso9899:)(\+\+|pp|xx)?(\w+)$/.exec(name.toLowerCase()) ?? [];
  return standardOfVersion(plus ? "c++" : "c", version);
}
