// Before C++23, libc++'s `<tuple>` includes `<math.h>`, `<stdlib.h>` and `<stdint.h>`. A project may have its own use for their names.
import { callAt } from "../../lexer/calls.js";
import type { Token } from "../../lexer/token.js";
import { wordSet } from "../../lexer/words.js";
import { Cache } from "../../model/cache.js";
import { isGlobalScope, type Scope } from "../../parser/outline.js";
import type { Variant } from "../../parser/variants.js";
import { isDefault } from "../../preprocessor/definition.js";
import { alwaysIncludes } from "../always-included.js";
import type { ParsedFile } from "../parsed-file.js";
import type { Project } from "../project.js";
import { scopeOfEnumerator } from "./enumerators.js";
import { isClassName, namedAt, placesSpelling } from "./symbols.js";

interface CHeader {
  readonly name: string;
  /** The `#include` targets that bring it in. */
  readonly includedBy: RegExp;
  /** Those of its names that a project is likely to take. */
  readonly globals: ReadonlySet<string>;
  readonly macros: ReadonlySet<string>;
}

/** The headers of libc++ that include them all. */
const WITH_ALL = `algorithm any array atomic bitset chrono cmath complex deque filesystem fstream functional iomanip iostream
  istream iterator list map memory mutex numeric optional ostream queue random regex set span sstream stack string string_view
  thread tuple unordered_map unordered_set utility variant vector`;

const anyOf = (targets: string): RegExp => new RegExp(`^<(?:${[...wordSet(targets)].join("|")})$`);

const C_HEADERS: readonly CHeader[] = [
  {
    name: "math.h",
    includedBy: anyOf(`${WITH_ALL} math.h`),
    globals:
      wordSet(`acos asin atan atan2 cbrt ceil copysign cos cosh erf exp exp2 fabs fadd fdiv finite floor fma fmax fmin
      fmod fmul frexp fsub gamma hypot isfinite isinf isnan iszero j0 j1 jn ldexp lgamma log log10 log2 lrint lround modf nan pow
      remainder rint round roundf signbit significand sin sincos sinh sqrt sqrtf tan tanh tgamma trunc y0 y1 yn`),
    macros: wordSet(
      "FP_INFINITE FP_NAN FP_NORMAL FP_ZERO HUGE_VAL INFINITY MAXFLOAT M_E M_LN2 M_PI M_PI_2 M_SQRT2 NAN",
    ),
  },
  {
    name: "stdlib.h",
    includedBy: anyOf(`${WITH_ALL} stdlib.h cstdlib exception new stdexcept typeinfo`),
    globals:
      wordSet(`abort abs aligned_alloc atexit atof atoi atol bsearch calloc div exit free getenv labs malloc on_exit qsort
      rand random realloc realpath select setenv setstate srand strtod strtol strtoul system`),
    macros: wordSet("BIG_ENDIAN BYTE_ORDER EXIT_FAILURE EXIT_SUCCESS LITTLE_ENDIAN RAND_MAX"),
  },
  {
    name: "stdint.h",
    includedBy: anyOf(`${WITH_ALL} stdint.h inttypes.h cstdint cinttypes`),
    // A project's own narrower types are the same as the header's.
    globals: wordSet("int8_t int32_t uint32_t int64_t uint64_t intptr_t uintptr_t intmax_t uintmax_t"),
    macros: new Set(),
  },
];

const INCLUDES_NEW = anyOf(`${WITH_ALL} new`);

const taken = new Cache<string, boolean>();

/** Why a C header that comes with `<tuple>` would collide with the project; null when none would. */
export function whyCHeaderCollides({ project, id }: ParsedFile): string | null {
  const { includes, index } = project;
  const units = includes.reaching(id).filter((file) => includes.isUnit(file));
  for (const header of C_HEADERS) {
    const isNewTo = (file: number): boolean => !alwaysIncludes(project, file, header.includedBy);
    const users = isNewTo(id) ? (units.length > 0 ? units.filter(isNewTo) : [id]) : [];
    if (users.length === 0) continue;
    for (const name of [...header.globals, ...header.macros]) {
      const files = index.mentioning(name).filter((file) => users.some((user) => includes.reaches(user, file)));
      if (files.some((file) => taken.get(project, `${file} ${name}`, () => takesName(project, file, name, header))))
        return `the project has its own \`${name}\`, and so has <${header.name}>, which libc++'s <tuple> includes`;
    }
  }
  return whyNewCollides(project, id);
}

/** That library's `<tuple>` includes `<new>` too. Firmware often has its own placement new in place of that header. */
function whyNewCollides(project: Project, id: number): string | null {
  if (alwaysIncludes(project, id, INCLUDES_NEW)) return null;
  const hasOwn = (other: number): boolean =>
    taken.get(project, `${other} new`, () => hasPlacementNew(project.consult(other)));
  const other = project.mentioningInReach(id, "operator").find(hasOwn);
  return other === undefined
    ? null
    : `the file ${project.files.entry(other).path} has its own placement new, and so has libc++'s <tuple>`;
}

function hasPlacementNew({ lexed, variants }: ParsedFile): boolean {
  return lexed.occurrences("operator").some((word) => {
    const call = lexed.tokens.text(word.index + 1) === "new" ? callAt(lexed.tokens, word.index + 2) : null;
    return (
      call?.values.length === 2 && call.values[1]?.[0]?.text === "void" && variants.textBeforeBracket(word) === null
    );
  });
}

function takesName(project: Project, id: number, name: string, { macros }: CHeader): boolean {
  const isMacro = macros.has(name);
  // A default for `M_PI` gives way to the header's.
  if (project.table.definedIn(name, [id]).some((definition) => !isMacro || !isDefault(definition))) return true;
  const file = project.consult(id);
  const words = file.lexed.occurrences(name);
  const scopes = [
    ...words.flatMap((word) => scopeOfNamespace(word, file) ?? scopeOfEnumerator(word, file) ?? []),
    ...placesSpelling(file, name, isMacro ? "everywhere" : "outside functions").flatMap(
      (place) => scopeDeclaring(place, file) ?? [],
    ),
  ];
  return scopes.some((scope) => isMacro || isGlobalScope(scope));
}

function scopeOfNamespace(word: Token, { lexed, variants }: ParsedFile): Scope | null {
  if (lexed.tokens.text(word.index - 1) !== "namespace") return null;
  const { outline, position } = variants.first(word);
  return outline.locate(position).scope;
}

/** Null for a parameter, and for a member that is defined outside its class. */
function scopeDeclaring(place: Variant, file: ParsedFile): Scope | null {
  const { outline, position } = place;
  const role = namedAt(file, place)?.declared.role;
  const isDeclared = role ? role !== "parameter" : isClassName(place);
  return isDeclared && outline.view.text(position - 1) !== "::" ? outline.locate(position).scope : null;
}
