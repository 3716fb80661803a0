import type { Draft } from "./draft.js";
import { markerExpression, markerStatement } from "./markers.js";
import { INT, type Variable } from "./types.js";

/*
 * Code in which a name is hard to resolve, or an edit is hard to place. `MARK(name)` stands for a marker statement,
 * `CAST(name)` for a marker expression, and `$` for a fresh name.
 */

/** Statements that settle the variable `%`. */
const AROUND_A_NAME: readonly string[] = [
  "{\n#ifdef FEATURE\n  int % = next();\n#endif\n  MARK(%)\n}\nMARK(%)",
  "{\n  MARK(%)\n  int % = next();\n  sink(%);\n}",
  "MARK(%)\n{\n#ifdef FEATURE\n  long % = next();\n#endif\n  sink(sizeof %);\n}",
  "MARK(%)\n{\n  int $ = sizeof(%), % = $;\n  sink(%);\n}",
  "MARK(%)\n{\n  int (%) = next();\n  MARK(%)\n}",
  "MARK(%)\n{\n  Lease(%);\n  MARK(%)\n}",
  "MARK(%)\n{\n  Pair * % = nullptr;\n  MARK(%)\n}",
  "MARK(%)\n{\n  enum { % = 3 };\n  MARK(%)\n  sink(%);\n}",
  "MARK(%)\n{\n  union { int %; char $; };\n  % = 1;\n  sink(%);\n}",
  "MARK(%)\n{\n  typedef char $[sizeof(&%)];\n  sink(sizeof($));\n}",
  "MARK(%)\nnext() * sizeof(&%);",
  "MARK(%)\nsink(::level < static_cast<int>(sizeof &%) && 2 > (::mode));",
  'MARK(%)\nstatic_assert(sizeof(&%) > 0, "%");',
  'MARK(%)\nasm volatile("" : : "r"(&%));',
  "MARK(%)\nstruct $ { int % = 1; int get() { MARK(%) return %; } };\nsink($().get());",
  "MARK(%)\nstruct $ { static int get(int %) { MARK(%) return 1; } };\nsink($::get(2));",
  "MARK(%)\nsink([](auto %) { MARK(%) return 1; }(2));",
  "MARK(%)\nsink([% = next()] { MARK(%) return 1; }());",
  "MARK(%)\nsink([$ = &%] { return $ == nullptr; }());",
  "MARK(%)\nif (int % = next()) sink(%);\nelse CAST(%);",
  "MARK(%)\nswitch (int % = next(); next()) {\ncase 1: MARK(%) break;\n}",
  "MARK(%)\nfor (int % = 0, $ = 0; $ < next(); $++) CAST(%);\nsink(1);",
  "MARK(%)\n#define $ keep(&%, 1)\n$;\n#undef $",
  "#define $ %\n(void)$;\nMARK(%)",
  "MARK(%)\n#define $(f) f(%)\n#define $_show(v) keep(&v, 2)\n$($_show);",
  "#define $ int % = next()\nMARK(%)\n{\n  $;\n  MARK(%)\n}",
  "#ifdef FEATURE\n#define $ 1\nMARK(%)\n#else\n#define $ 2\nMARK(%)\n#endif\nsink($);",
  "#ifdef FEATURE\n# ifdef NEVER_SET\n  sink(1);\n# else\n  MARK(%)\n# endif\n#elif 1\n  MARK(%)\n#else\n  sink(2);\n#endif",
  "#pragma GCC diagnostic push\nMARK(%)\n#pragma GCC diagnostic pop",
  "(void)\n#ifdef FEATURE\n  %;\n#else\n  next();\nMARK(%)\n#endif",
  "switch (next()) {\ncase 1: MARK(%) [[fallthrough]];\ncase 2: sink(2); break;\ncase 3: CAST(%);\n}",
  "if (next()) {\n  __builtin_trap();\n  MARK(%)\n}",
  "if constexpr (sizeof(int) > 1) CAST(%);\nelse CAST(%);",
];

/** Declarations at file scope. */
const AROUND_A_FUNCTION: readonly string[] = [
  "void $(int (x), Pair (id), int (flags)[2], int (*(rc))) { MARK(x) MARK(id) MARK(flags) MARK(rc) }",
  "void $(Pair Pair, const unsigned x, struct Lease *Lease) {\n  MARK(Pair)\n  MARK(x)\n  MARK(Lease)\n}",
  "void $(int x, decltype(x) id, unsigned long rc = sizeof(Pair), ...) { MARK(x) MARK(id) MARK(rc) }",
  "void $(long level, char (&x)[sizeof level]) { MARK(level) MARK(x) }",
  "void $(int x, void (*done)(int x)) { MARK(x) done(1); }",
  "void $(int x, int id) { MARK(x) goto x; x: sink(id); }",
  "void $(int x) { return CAST(x); }",
  "void $(int level) { MARK(level) { using ::level; MARK(level) sink(level); } }",
  "void $(int level) { MARK(level) { extern int level; MARK(level) sink(level); } }",
  "void $(int id) { MARK(id) sink(__builtin_offsetof(Pair, id)); }",
  "void $(int x\n#ifdef FEATURE\n       , int level\n#endif\n) {\n  MARK(x)\n  MARK(level)\n}",
  "#ifdef FEATURE\nvoid $(int x, int level)\n#else\nvoid $(int level, int x)\n#endif\n{\n  MARK(x)\n  sink(level);\n}",
  "void $(int level)\n#ifdef FEATURE\n{ sink(level); }\n#else\n{ MARK(level) }\n#endif",
  "void $(int level) {\n  MARK(level)\n#ifdef FEATURE\n}\n#else\n  sink(level);\n}\n#endif",
  "void $(int level) {\n  MARK(level)\n#ifdef FEATURE\n}\nvoid $_next() {\n#endif\n  sink(level);\n}",
  'void $(int level) {\n  MARK(level)\n#include "body.inc"\n}',
  "void $() { int x; MARK(x) int id; auto job = [&] { MARK(id) }; keep(&job, sizeof job); }",
  "void $() { const int x = 1; constexpr int id = 2; auto job = [=] { MARK(x) MARK(id) }; keep(&job, sizeof job); }",
  "void $(int x) { auto job = [=] { return [&] { MARK(x) }; }; keep(&job, sizeof job); }",
  "void $() { int *volatile x = pointer(); MARK(x) __typeof__(*port) id = 1; MARK(id) }",
  "void $() { using Cell = Register; Cell x = 1; MARK(x) decltype(x) id = 2; MARK(id) }",
  "void $() { struct Local { int v; } x = {1}, id = {2}; MARK(x) sink(id.v); enum { one } rc = one; MARK(rc) }",
  "void $() { __extension__ long long x = next(); MARK(x) alignas(8) char id[8]; MARK(id) }",
  "void $() { thread_local int x = next(); MARK(x) typename ::Box<int, 1> id{}; MARK(id) }",
  "void $() { again: int x = next(); MARK(x) if (next()) goto again; }",
  "static int $_helper() { return 1; }\nvoid $() { MARK($_helper()) (void)&$_helper; }",
  "constexpr int $_one() { return 1; }\nconstexpr int $(int x) { MARK(x) MARK($_one()) return 2; }\nstatic_assert($(1) == 2);",
  "template <int level> void $(int x) { MARK(level) MARK(x) }\ntemplate void $<1>(int);",
  "template <class T> void $(T) {}\ntemplate <> void $<int>(int x) { MARK(x) }",
  "template <class T> void $(T f) { MARK(f()) }\nvoid $_call() { $([] { sink(1); }); $(next); }",
  "void $(void (*next)()) { MARK(next()) }",
  "template <class T> struct $ { template <class U> void run(U x, T id); };\ntemplate <class T> template <class U>\nvoid $<T>::run(U x, T id) { MARK(x) MARK(id) }\ntemplate void $<int>::run(long, int);",
  "struct $ { int x; $(int x); };\n$::$(int x) try : x{x} { MARK(x) } catch (...) {}",
  "struct $ { int size; $(int size); };\n$::$(int size) : size(1) { MARK(size) sink(this->size); }",
  "struct $ { unsigned bit : 1; void run(); };\nvoid $::run() { MARK(bit) MARK(this) MARK(this->bit) }",
  "struct $ { void next(); void run(); };\nvoid $::run() { MARK(next()) }",
  "struct $ { friend bool operator==($ x, $ id) { MARK(x) MARK(id) return true; } };",
  "struct $ { static void *operator new(unsigned long size, int x) { MARK(size) MARK(x) return pointer(); } };",
  'int operator""_$(unsigned long long x) { MARK(x) return 1; }',
  "auto $ = [](int x, auto... id) -> int { MARK(x) (CAST(id), ...); return 1; };",
  "struct $ { int size = [](int size) { MARK(size) return 1; }(2); };",
  "#define $_same(...) __VA_ARGS__\n$_same(void $(int x) { MARK(x) })",
  "#define $_head(name) void name(int x)\n$_head($) { MARK(x) }",
  "#define $_begin {\n#define $_end }\nvoid $(int level) $_begin MARK(level) { sink(1); } sink(level); $_end",
  "#define $_try try {\n#define $_catch } catch (...) { sink(level); }\nvoid $(int level) {\n  MARK(level)\n  $_try\n  next();\n  $_catch\n}",
  "#define UNUSED_$(x) (void)(x)\nvoid $(int x) { UNUSED_$(x); }\n#undef UNUSED_$\n#define UNUSED_$(x) sink(x)\nvoid $_next(int x) { UNUSED_$(x); }",
  "inline void unused_$(int v) { sink(v); }\nvoid $(int x) { unused_$(x); }",
  "template <class T> void unused_$(T) {}\nvoid $(Lease &x) { unused_$(x); }",
  "void $(int x) <% MARK(x) int id<:1:> = <%1%>; MARK(id) %>",
];

/** A file that one of the puzzles includes in a function's body. */
export const FRAGMENT = { "body.inc": "sink(level);\n" };

function filled(draft: Draft, puzzle: string): string {
  const operand = (name: string): Variable => ({ name, type: INT, home: "local", captured: true });
  return puzzle
    .replaceAll("$", draft.name("own"))
    .replace(/(MARK|CAST)\(([\w>-]+(?:\(\))?)\)/g, (_, form: string, name: string) =>
      (form === "MARK" ? markerStatement : markerExpression)(draft, operand(name)),
    );
}

export function puzzleAround(draft: Draft, { name }: Variable): string {
  return filled(draft, draft.random.pick(AROUND_A_NAME).replaceAll("%", name));
}

export function puzzlingFunction(draft: Draft): string {
  return filled(draft, draft.random.pick(AROUND_A_FUNCTION));
}
