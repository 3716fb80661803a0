// Before C++23, libc++'s `<tuple>` includes `<math.h>` and `<stdlib.h>`. A project may have its own use for their names.
import type { Token } from "../../lexer/token.js";
import { wordSet } from "../../lexer/words.js";
import { Cache } from "../../model/cache.js";
import { isGlobalScope, type Scope } from "../../parser/outline.js";
import type { Variant } from "../../parser/variants.js";
import { isDefault } from "../../preprocessor/definition.js";
import { alwaysIncludes } from "../always-included.js";
import type { ParsedFile } from "../parsed-file.js";
import type { Project } from "../project.js";
import { isClassName, namedAt, placesSpelling } from "./symbols.js";

interface CHeader {
  readonly name: string;
  /** The `#include` targets that bring it in. */
  readonly includedBy: RegExp;
  /** Those of its names that a project is likely to take. */
  readonly globals: ReadonlySet<string>;
  readonly macros: ReadonlySet<string>;
}

/** The headers of libc++ that include both. */
const WITH_BOTH = `algorithm any array atomic bitset chrono cmath complex deque filesystem fstream functional iomanip iostream
  istream iterator list map memory mutex numeric optional ostream queue random regex set span sstream stack string string_view
  thread tuple unordered_map unordered_set utility variant vector`;

const anyOf = (targets: string): RegExp => new RegExp(`^<(?:${[...wordSet(targets)].join("|")})$`);

const C_HEADERS: readonly CHeader[] = [
  {
    name: "math.h",
    includedBy: anyOf(`${WITH_BOTH} math.h`),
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
    includedBy: anyOf(`${WITH_BOTH} stdlib.h cstdlib exception new stdexcept typeinfo`),
    globals:
      wordSet(`abort abs aligned_alloc atexit atof atoi atol bsearch calloc div exit free getenv labs malloc on_exit qsort
      rand random realloc realpath select setenv setstate srand strtod strtol strtoul system`),
    macros: wordSet("BIG_ENDIAN BYTE_ORDER EXIT_FAILURE EXIT_SUCCESS LITTLE_ENDIAN RAND_MAX"),
  },
];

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
  return null;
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

function scopeOfNamespace(word: Token, file: ParsedFile): Scope | null {
  return file.lexed.tokens.text(word.index - 1) === "namespace" ? scopeAround(word, file) : null;
}

/** An enumerator belongs to the scope around its enum. */
function scopeOfEnumerator(word: Token, file: ParsedFile): Scope | null {
  const { view, position } = file.variants.written(word);
  const isItem = ["{", ","].includes(view.text(position - 1)) && view.text(view.parent(position)) === "{";
  const scope = isItem ? scopeAround(word, file) : null;
  return scope?.kind === "enum" ? (scope.owner?.scope ?? null) : null;
}

function scopeAround(word: Token, { variants }: ParsedFile): Scope {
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
