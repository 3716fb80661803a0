import { type Compiler, type Language, NOT_USED } from "../model/toolchain.js";

// `npm run test:compilers` checks the versions of GCC and Clang against those compilers.
// The sources for MSVC, under https://learn.microsoft.com/cpp/ :
//   conformance   overview/visual-cpp-language-conformance, where each row has the paper's number
//   improvements  overview/msvc-conformance-improvements
//   attributes    cpp/attributes
//   /std          build/reference/std-specify-language-standard-version
//   C2055         error-messages/compiler-errors-1/compiler-error-c2055
// The year of a Visual Studio stands for its last update.

/** In place of a version, for a compiler that has no version with the feature: only leaving it out helps. */
export const NO_VERSION = NOT_USED;

/** The newest MSVC that the table knows of. It came with Visual Studio 2026. */
export const NEWEST_MSVC = "14.50";

/** The first standard and the first compilers that take something. A compiler that is not listed never stands in its way. */
type Support = { readonly year: number } & Partial<Record<Compiler, number>>;

export interface FeatureFacts extends Partial<Record<Language, Support>> {
  /** As a reason names it. */
  readonly words: string;
  /** The user has asked for it, by a standard or a rule, so only compilers that they name can stand in its way. */
  readonly isAskedFor?: true;
}

const CXX17: Support = { year: 2017, gcc: 7, clang: 4, msvc: 2017 };
// MSVC: there is no /std:c23 (/std), and attributes are documented for C++ alone (attributes).
const C23: Support = { year: 2023, gcc: 10, clang: 9, msvc: NO_VERSION };

export const FEATURES = {
  // MSVC: 2017 15.3 (conformance, P0212R1).
  maybe_unused: { words: "[[maybe_unused]]", "c++": CXX17, c: C23 },
  // In C, GCC 10 does not take it right after a label. MSVC: 2017 15.0 (conformance, P0188R1).
  fallthrough: { words: "[[fallthrough]]", "c++": CXX17, c: { ...C23, gcc: 11 } },
  // MSVC: 2017 15.3 (conformance, P0189R1).
  nodiscard: { words: "[[nodiscard]]", "c++": CXX17, c: { ...C23, gcc: 11 } },
  // MSVC: 2015 (conformance, N3760).
  deprecated: { words: "[[deprecated]]", "c++": { year: 2014, gcc: 4.9, clang: 3.4, msvc: 2015 }, c: C23 },
  // GCC 12 ignores it in C. MSVC: 2015 (conformance, C++11).
  noreturn: {
    words: "[[noreturn]]",
    "c++": { year: 2011, gcc: 4.8, clang: 3.3, msvc: 2015 },
    c: { ...C23, gcc: 13, clang: 15 },
  },
  // MSVC: 2015 (conformance, C++11). In C it is no keyword, only a macro of <stdalign.h> (/std).
  alignas: {
    words: "alignas",
    "c++": { year: 2011, gcc: 4.8, clang: 3.3, msvc: 2015 },
    c: { ...C23, gcc: 13, clang: 15 },
  },
  // GCC 9 warns that it ignores it before a brace. MSVC: 2019 16.6 (conformance, P0479R5).
  likely: { words: "[[likely]]", "c++": { year: 2020, gcc: 10, clang: 12, msvc: 2019 } },
  // MSVC: "no" (conformance, P1774R8), and not added in 14.50 (improvements).
  assume: { words: "[[assume]]", "c++": { year: 2023, gcc: 13, clang: 19, msvc: NO_VERSION }, isAskedFor: true },
  // MSVC cannot have compiled the GNU spelling that this replaces.
  "gnu-namespace": {
    words: "[[gnu::…]]",
    "c++": { year: 2011, gcc: 4.8, clang: 3.3 },
    c: { year: 2023, gcc: 10, clang: 9 },
  },
  // MSVC: listed with no version (attributes). It does not take [[msvc::forceinline]] before C++20
  // (https://github.com/microsoft/snmalloc/pull/381), and nothing says that it takes [[msvc::noinline]] sooner.
  "msvc-namespace": { words: "[[msvc::…]]", "c++": { year: 2020, clang: 19, msvc: 2019 }, isAskedFor: true },
  // MSVC: an error in C (C2055).
  "unnamed-parameter": {
    words: "unnamed parameters in a definition",
    "c++": { year: 1998 },
    c: { ...C23, gcc: 11, clang: 11 },
  },
  // GCC before 12 warns that it ignores the attribute. MSVC: 2017 15.3 (attributes).
  "unused-member": { words: "[[maybe_unused]] on a data member", "c++": { ...CXX17, gcc: 12 }, c: { ...C23, gcc: 12 } },
  // Clang 6 warns that it does not apply.
  "unused-static-member": { words: "[[maybe_unused]] on a static data member", "c++": { ...CXX17, clang: 8 } },
  // Older versions of GCC take these two, and still call the variable unused.
  "unused-condition": { words: "[[maybe_unused]] on the variable of a condition", "c++": { ...CXX17, gcc: 10 } },
  "unused-bindings": { words: "[[maybe_unused]] on a structured binding", "c++": { ...CXX17, gcc: 8 } },
  // GCC before 16 warns of an unused variable of such a type, and with the GNU spelling it does not.
  "unused-templated-type": {
    words: "[[maybe_unused]] on a type in a template",
    "c++": { ...CXX17, gcc: 16 },
  },
  // MSVC: 14.50 (improvements).
  "unused-label": { words: "[[maybe_unused]] on a label", "c++": { year: 2026, msvc: 2026 }, c: { ...C23, gcc: 11 } },
  // MSVC: 2015 (conformance, N4266).
  "enumerator-attribute": {
    words: "an attribute on an enumerator or a namespace",
    "c++": { ...CXX17, msvc: 2015 },
    c: C23,
  },
  // MSVC: 2019 16.5 (conformance, P1301R4).
  "nodiscard-reason": {
    words: "[[nodiscard]] with a reason",
    "c++": { year: 2020, gcc: 10, clang: 9, msvc: 2019 },
    c: { ...C23, gcc: 11 },
  },
  // MSVC: 2019 16.4 (conformance, P1771R1).
  "nodiscard-constructor": {
    words: "[[nodiscard]] on a constructor",
    "c++": { year: 2020, gcc: 10, clang: 10, msvc: 2019 },
  },
  // MSVC: not added in 14.50 (improvements).
  "binding-attribute": {
    words: "an attribute on one binding",
    "c++": { year: 2026, gcc: 15, clang: 19, msvc: NO_VERSION },
    isAskedFor: true,
  },
  "attribute-opens-constructor": {
    words: "an attribute that opens a constructor's parameters",
    "c++": { year: 2011, gcc: 9.3 },
  },
  "mixed-class-head": {
    words: "a standard attribute beside an export macro or a GNU attribute in this place",
    "c++": { year: 2011, gcc: 13, clang: 13 },
    c: { ...C23, gcc: 13, clang: 13 },
  },
  "std-ignore": { words: "std::ignore", "c++": { year: 2011 } },
  "constexpr-std-ignore": { words: "std::ignore in a constexpr function", "c++": { year: 2017, gcc: 7.2 } },
} as const satisfies Record<string, FeatureFacts>;
