import { type Compiler, compilerName, type Language, standardName, type Toolchain } from "../model/toolchain.js";
import { type FeatureFacts, FEATURES, NEWEST_MSVC, NO_VERSION } from "./feature-table.js";

export type Feature = keyof typeof FEATURES;

/** What stands between a toolchain and a feature. */
export interface MissingSupport {
  readonly feature: string;
  readonly language: Language;
  readonly cause: "language" | "standard" | "compiler";
  /** The options that would close the gap; none when the language has no such feature. */
  readonly options: readonly string[];
  /** When no version of MSVC has the feature: the reason's whole message, and what the user can do. */
  readonly withoutMsvc?: { readonly fact: string; readonly remedy: string };
}

const COMPILERS: readonly Compiler[] = ["gcc", "clang", "msvc"];

/** The newest standards that MSVC has a `/std` for, previews aside. `/std:c++23` came in 14.52. */
const NEWEST_MSVC_STANDARDS: Readonly<Record<Language, number>> = { "c++": 2023, c: 2017 };

/** Null when every one of the languages has every one of the features. */
export function missingSupport(
  features: readonly Feature[],
  languages: readonly Language[],
  toolchain: Toolchain,
): MissingSupport | null {
  const lacks = features.flatMap((feature) =>
    languages.flatMap((language) => lackIn(FEATURES[feature], language, toolchain) ?? []),
  );
  const first =
    lacks.find(({ cause }) => cause === "language") ?? lacks.find(({ withoutMsvc }) => withoutMsvc) ?? lacks[0];
  if (!first || first.cause === "language") return first ?? null;
  // Of `--std c++17` and `--std c++20`, the later one serves for both.
  const options = lacks.flatMap((lack) => lack.options).sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  const highest = new Map(options.map((option) => [option.replace(/(?:[\d.]+|none)$/, ""), option]));
  return { ...first, options: [...highest.values()].reverse() };
}

function lackIn(facts: FeatureFacts, language: Language, toolchain: Toolchain): MissingSupport | null {
  const { standards, oldest, named = [], msvcBuildFile } = toolchain;
  const feature = facts.words;
  const support = facts[language];
  if (!support) return { feature, language, cause: "language", options: [] };
  const mustBuild = (compiler: Compiler): boolean => {
    if (named.includes(compiler) || (compiler === "msvc" && msvcBuildFile !== undefined)) return true;
    // Whoever asks for a standard that MSVC does not have is not building with it.
    return !facts.isAskedFor && (compiler !== "msvc" || support.year <= NEWEST_MSVC_STANDARDS[language]);
  };
  const compilers = COMPILERS.filter((one) => oldest[one] < (support[one] ?? 0) && mustBuild(one));
  const standard = standards[language].year < support.year ? [`--std ${standardName(language, support.year)}`] : [];
  const options = [...standard, ...compilers.map((one) => `--oldest ${compilerName(one, support[one] ?? 0)}`)];
  if (options.length === 0) return null;
  if (standard.length > 0) return { feature, language, cause: "standard", options };
  if (!compilers.includes("msvc") || support.msvc !== NO_VERSION)
    return { feature, language, cause: "compiler", options };
  const evidence = named.includes("msvc") ? "it is one of the oldest compilers" : `${msvcBuildFile} builds with it`;
  const fact = `no MSVC up to ${NEWEST_MSVC} is documented to take ${feature}${language === "c" ? " in C" : ""}, and ${evidence}`;
  const remedy = `Pass ${options.join(" ")} if MSVC need not build this code.`;
  return { feature, language, cause: "compiler", options, withoutMsvc: { fact, remedy } };
}
