import { type Draft, site } from "./draft.js";

export type Meaning = "unused" | "deprecated" | "noreturn" | "warn_unused_result" | "fallthrough";

const MACROS: Record<Meaning, { readonly names: readonly string[]; readonly msvc: string }> = {
  unused: { names: ["ATTR_UNUSED", "ignorable"], msvc: "" },
  deprecated: { names: ["LIB_OLD", "DEPRECATED_API"], msvc: "__declspec(deprecated)" },
  noreturn: { names: ["NORETURN", "DIES"], msvc: "__declspec(noreturn)" },
  warn_unused_result: { names: ["MUST_CHECK", "wur"], msvc: "_Check_return_" },
  fallthrough: { names: ["FALLTHROUGH", "NO_BREAK"], msvc: "((void)0)" },
};

const MESSAGES = ['("use next()")', '("a, b) " "c")', '( "say \\"no\\"" )'];

function macroFor(draft: Draft, meaning: Meaning): string {
  const { names, msvc } = MACROS[meaning];
  const gnu = `__attribute__((${meaning}))`;
  const ladder = (test: string) => `#if ${test}\n#  define $ ${gnu}\n#else\n#  define $ ${msvc}\n#endif`;
  return draft.macro(
    draft.random.pick(names),
    `#define $ ${gnu}`,
    `#define $_IMPL __attribute__((__${meaning}__))\n#define $ $_IMPL`,
    ladder("defined(__GNUC__) || defined(__clang__)"),
    ladder(`__has_attribute(${meaning})`),
    `#ifdef _MSC_VER\n#define $ ${msvc}\n#elif __GNUC__ >= 4\n#define $ ${gnu}\n#else\n#define $\n#endif`,
  );
}

/** A legacy spelling that goes wherever `__attribute__` does. `others` may share its list. */
export function gnuSpelling(draft: Draft, meaning: Meaning, others: readonly string[] = []): string {
  const { random } = draft;
  const hasMessage = meaning === "deprecated" && random.chance(40);
  const message = hasMessage ? random.pick(MESSAGES) : "";
  const item = site(random.pick([meaning, meaning, `__${meaning}__`]) + message);
  const list = random.shuffled([item, ...random.subset(others, 20)]).join(random.pick([", ", ","]));
  const layout = random.pick(["__attribute__((@))", "__attribute__((@))", "__attribute__ (( @ ))", "__attribute((@))"]);
  const withMessage = () => draft.macro("OLD_BECAUSE", "#define $(why) __attribute__((deprecated(why)))") + message;
  return random.chance(60) ? layout.replace("@", list) : site(hasMessage ? withMessage() : macroFor(draft, meaning));
}

/**
 * Puts attributes into a declaration, and clears its other slots. `@` is a slot for a GNU spelling; `^` is one where
 * `[[gnu::name]]` can stand too.
 */
export function withAttributes(
  draft: Draft,
  declaration: string,
  meanings: readonly Meaning[],
  others: readonly string[] = [],
): string {
  const { random } = draft;
  const slots = [...declaration.matchAll(/[@^]/g)].map((slot) => slot.index);
  const placed = meanings.map((meaning) => ({ meaning, slot: random.pick(slots) }));
  return declaration.replace(/( ?)([@^])( ?)/g, (_, before: string, kind: string, after: string, at: number) => {
    const here = placed.filter(({ slot }) => slot === at + before.length);
    if (here.length === 0) return before && after;
    const isScoped = kind === "^" && random.chance(20);
    const spellings = here.map(({ meaning }) =>
      isScoped ? site(`[[gnu::${meaning}]]`) : gnuSpelling(draft, meaning, others),
    );
    const text = spellings.join(" ");
    if (at > 0 || random.chance(70)) return before + text + after;
    return random.chance(70) ? `${text}\n` : `\n#ifdef __GNUC__\n${text}\n#endif\n`;
  });
}

export function fallthrough(draft: Draft): string {
  const ladder = "#ifdef __clang__\n#define $ [[clang::fallthrough]];\n#else\n#define $ [[gnu::fallthrough]];\n#endif";
  return draft.random.oneOf(
    [5, () => `${gnuSpelling(draft, "fallthrough")};`],
    [1, () => `${site("[[gnu::fallthrough]]")};`],
    [1, () => site(draft.macro("FALL", ladder))],
    [1, () => "[[fallthrough]];"],
  );
}
