import { type Compiler, type Language, standardName, type Toolchain } from "../model/toolchain.js";

/** The first standard and the first compilers that take something. A compiler that is not listed has always taken it. */
type Support = { readonly year: number } & Partial<Record<Compiler, number>>;

interface FeatureFacts extends Partial<Record<Language, Support>> {
  /** As a reason names it. */
  readonly words: string;
  /** The user has asked for it, by a standard or a rule, so only compilers that they name can stand in its way. */
  readonly isAskedFor?: true;
}

const CXX17: Support = { year: 2017, gcc: 7, clang: 4, msvc: 2017 };
const C23: Support = { year: 2023, gcc: 10, clang: 9 };

const FEATURES = {
  maybe_unused: { words: "[[maybe_unused]]", "c++": CXX17, c: C23 },
  fallthrough: { words: "[[fallthrough]]", "c++": CXX17, c: C23 },
  nodiscard: { words: "[[nodiscard]]", "c++": CXX17, c: { ...C23, gcc: 11 } },
  deprecated: { words: "[[deprecated]]", "c++": { year: 2014, gcc: 4.9, clang: 3.4, msvc: 2015 }, c: C23 },
  // GCC 12 ignores it in C.
  noreturn: {
    words: "[[noreturn]]",
    "c++": { year: 2011, gcc: 4.8, clang: 3.3, msvc: 2015 },
    c: { ...C23, gcc: 13, clang: 15 },
  },
  alignas: {
    words: "alignas",
    "c++": { year: 2011, gcc: 4.8, clang: 3.3, msvc: 2015 },
    c: { ...C23, gcc: 13, clang: 15 },
  },
  likely: { words: "[[likely]]", "c++": { year: 2020, gcc: 9, clang: 12, msvc: 2019 } },
  assume: { words: "[[assume]]", "c++": { year: 2023, gcc: 13, clang: 19 } },
  "gnu-namespace": { words: "[[gnu::…]]", "c++": { year: 2011, gcc: 4.8, clang: 3.3 }, c: C23 },
  "msvc-namespace": { words: "[[msvc::…]]", "c++": { year: 2011, clang: 19, msvc: 2019 }, isAskedFor: true },
  "unnamed-parameter": {
    words: "unnamed parameters in a definition",
    "c++": { year: 1998 },
    c: { ...C23, gcc: 11, clang: 11 },
  },
  // GCC before 12 warns that it ignores the attribute.
  "unused-member": { words: "[[maybe_unused]] on a data member", "c++": { ...CXX17, gcc: 12 }, c: C23 },
  "unused-label": { words: "[[maybe_unused]] on a label", "c++": { year: 2026 }, c: { ...C23, gcc: 11 } },
  "enumerator-attribute": { words: "an attribute on an enumerator or a namespace", "c++": CXX17, c: C23 },
  "nodiscard-reason": {
    words: "[[nodiscard]] with a reason",
    "c++": { year: 2020, gcc: 10, clang: 9, msvc: 2019 },
    c: { ...C23, gcc: 11 },
  },
  "nodiscard-constructor": {
    words: "[[nodiscard]] on a constructor",
    "c++": { year: 2020, gcc: 10, clang: 10, msvc: 2019 },
  },
  "binding-attribute": {
    words: "an attribute on one binding",
    "c++": { year: 2026, gcc: 15, clang: 19 },
    isAskedFor: true,
  },
  "attribute-opens-constructor": {
    words: "an attribute that opens a constructor's parameters",
    "c++": { year: 2011, gcc: 9.3 },
  },
  "mixed-class-head": {
    words: "a standard attribute beside an export macro or a GNU attribute in this place",
    "c++": { year: 2011, gcc: 13 },
    c: { ...C23, gcc: 13 },
  },
  "std-ignore": { words: "std::ignore", "c++": { year: 2011 } },
  "constexpr-std-ignore": { words: "std::ignore in a constexpr function", "c++": { year: 2017, gcc: 7.2 } },
} as const satisfies Record<string, FeatureFacts>;

export type Feature = keyof typeof FEATURES;

/** What stands between a toolchain and a feature. */
export interface MissingSupport {
  readonly feature: string;
  readonly language: Language;
  readonly cause: "language" | "standard" | "compiler";
  /** The options that would close the gap; none when the language has no such feature. */
  readonly options: readonly string[];
}

const COMPILERS: readonly Compiler[] = ["gcc", "clang", "msvc"];

/** Null when every one of the languages has every one of the features. */
export function missingSupport(
  features: readonly Feature[],
  languages: readonly Language[],
  toolchain: Toolchain,
): MissingSupport | null {
  const lacks = features.flatMap((feature) =>
    languages.flatMap((language) => lackIn(FEATURES[feature], language, toolchain) ?? []),
  );
  const first = lacks.find(({ cause }) => cause === "language") ?? lacks[0];
  if (!first || first.cause === "language") return first ?? null;
  // Of `--std c++17` and `--std c++20`, the later one serves for both.
  const options = lacks.flatMap((lack) => lack.options).sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  const highest = new Map(options.map((option) => [option.replace(/[\d.]+$/, ""), option]));
  return { ...first, options: [...highest.values()].reverse() };
}

function lackIn(
  facts: FeatureFacts,
  language: Language,
  { standards, oldest, named = [] }: Toolchain,
): MissingSupport | null {
  const support = facts[language];
  if (!support) return { feature: facts.words, language, cause: "language", options: [] };
  const compilers = COMPILERS.filter(
    (one) => oldest[one] < (support[one] ?? 0) && (!facts.isAskedFor || named.includes(one)),
  );
  const standard = standards[language].year < support.year ? [`--std ${standardName(language, support.year)}`] : [];
  const options = [...standard, ...compilers.map((one) => `--oldest ${one}-${support[one]}`)];
  return options.length > 0
    ? { feature: facts.words, language, cause: standard.length > 0 ? "standard" : "compiler", options }
    : null;
}
