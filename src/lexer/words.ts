/** What the language, and the habits of its users, say about a word. */

export function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.trim().split(/\s+/));
}

export const TYPE_WORDS = wordSet(`void bool _Bool char char8_t char16_t char32_t wchar_t short int long signed unsigned
  float double auto _Complex __complex__ __signed__ __int8 __int16 __int32 __int64 __int128 __auto_type`);

export const TYPE_OPERATORS = wordSet("decltype typeof __typeof __typeof__ typeof_unqual __decltype _Atomic _BitInt");

export const CLASS_KEYS = wordSet("class struct union enum");

/** They may stand anywhere in a declaration without changing its shape. */
export const SPECIFIERS = wordSet(`static extern inline virtual explicit friend typedef mutable register thread_local
  constexpr consteval constinit const volatile typename _Thread_local __thread __inline __inline__ __const __volatile__
  __volatile __restrict __restrict__ __cdecl __stdcall __fastcall __thiscall __vectorcall __clrcall __regcall __watcall __pascal
  _cdecl _stdcall _fastcall __unaligned __ptr32 __ptr64 _Nullable _Nonnull __host__ __device__ __global__ __shared__ __constant__ __forceinline__`);

/** No declaration starts with one of these. */
export const STATEMENT_WORDS = wordSet(`if else for while do switch case default try catch return break continue goto
  throw delete new co_return co_await co_yield static_assert _Static_assert asm __asm __asm__ sizeof this __try __except
  __finally static_cast const_cast reinterpret_cast dynamic_cast`);

/** The tokens after which a statement may start. */
export const BEFORE_STATEMENT = wordSet("; { } ) : else do");

export const PRAGMA_OPERATORS = wordSet("_Pragma __pragma");

export const ACCESS_WORDS = wordSet("public protected private");

const OTHER_KEYWORDS = wordSet(`namespace template using operator noexcept requires concept alignas alignof typeid true
  false nullptr export and or not`);

export function isKeyword(word: string): boolean {
  return KEYWORDS.has(word);
}

const KEYWORDS = new Set(
  [TYPE_WORDS, TYPE_OPERATORS, CLASS_KEYS, SPECIFIERS, STATEMENT_WORDS, ACCESS_WORDS, OTHER_KEYWORDS].flatMap((set) => [
    ...set,
  ]),
);

/** These are ordinary names in C. */
export const CXX_ONLY_KEYWORDS = wordSet(`class virtual explicit friend mutable typename try catch throw delete new this
  public protected private namespace template using operator requires concept export typeid noexcept decltype consteval
  constinit co_return co_await co_yield`);

/** Whether the name after this token belongs to a class or namespace. */
export function isMemberAccess(previous: string): boolean {
  return previous === "." || previous === "->" || previous === "::";
}

/** What libraries put before the capitals of their macros' names. */
const MACRO_PREFIXES = ["wx", "Py_", "Py"];
const IN_CAPITALS = new RegExp(`^(?:(?:${MACRO_PREFIXES.join("|")})(?=[A-Z]{2}))?_*[A-Z][A-Z0-9_]*$`);

/** `API`, `Q_OBJECT`, `wxASSERT`: a name in capitals, perhaps behind a library's short prefix. */
export function isInCapitals(word: string): boolean {
  return IN_CAPITALS.test(word);
}

/** A name in capitals, or a reserved one such as `_In_opt_` or `__nonnull`. */
export function looksLikeMacro(word: string): boolean {
  return word.length > 1 && (isInCapitals(word) || /^_[A-Z]\w*_$|^__\w/.test(word)) && !isKeyword(word);
}

/** `LIB_API`, `vtkCommon_EXPORT`, `_OgreExport`. */
export function saysExport(word: string): boolean {
  return /(?:EX|IM)PORT|(?:Ex|Im)port$|API(?:_|$)|DLL|VISIB|PUBLIC|EXTERN/.test(word);
}

/** One spelling for a name, whether its letters are written as UTF-8, as UTF-16 or as universal character names. */
export function plainSpelling(word: string): string {
  if (/^[\w$]*$/.test(word)) return word;
  const decoded = /[^\0-\xff]/.test(word) ? word : Buffer.from(word, "latin1").toString();
  return (decoded.includes("\ufffd") ? word : decoded).replace(/\\(?:u[\da-fA-F]{4}|U[\da-fA-F]{8})/g, (name) =>
    String.fromCodePoint(Math.min(parseInt(name.slice(2), 16), 0x10ffff)),
  );
}
