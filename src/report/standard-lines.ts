import { type Language, type Standard, standardName } from "../model/toolchain.js";
import type { Report } from "./report.js";

/** The standards of the languages that the sites are in, and where each came from. */
export function standardLines({ migration, overrides = [] }: Report): string[] {
  const { standards } = migration.toolchain;
  const languages: readonly Language[] = migration.languages.length > 0 ? migration.languages : ["c++"];
  const described = languages.map((language) => describeStandard(language, standards[language]));
  const assumed = languages.filter((language) => standards[language].origin === null);
  const names = assumed.map((language) => standardName(language, standards[language].year).toUpperCase());
  const advice = [
    `    ${names.join(" and ")} ${names.length > 1 ? "are" : "is"} assumed, as no build file says otherwise.`,
    '    Set the oldest standard that must build with --std, or with "std" in stdattr.json.',
  ];
  return [
    `Standard: ${described.join(", ")}.`,
    ...(assumed.length > 0 ? advice : []),
    ...overrides
      .filter(({ toolchain }) => toolchain.length > 0)
      .map(({ files, toolchain }) => `    For ${files.join(", ")}: ${toolchain.join(", ")} (from an override).`),
  ];
}

/** `c++11 (from CMakeLists.txt:87)`. */
export function describeStandard(language: Language, { year, origin, line, note }: Standard): string {
  const place = origin === null ? "assumed" : `from ${origin}${line === undefined ? "" : `:${line}`}`;
  return `${standardName(language, year)} (${place}${note === undefined ? "" : `: ${note}`})`;
}
