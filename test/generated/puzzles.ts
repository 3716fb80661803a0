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
  "void $(int level) { MARK(level) auto job = [&]() -> decltype(level) { return 1; }; sink(job()); }",
  "void $(long level) { MARK(level) auto job = [](int level, int x = sizeof(::level)) { return level + x; }; sink(job(1)); }",
  "void $(int level) { MARK(level) sink([level = level] { return level; }()); }",
  "void $(long level) { MARK(level) struct Local { int v = sizeof(level); }; sink(Local().v); }",
  "void $(int level) { MARK(level) for (int level : Box<int, 1>{{level}}.item) sink(level); }",
  "void $(long level) { MARK(level) { char level[sizeof(level)] = {}; keep(level, sizeof level); } }",
  "void $(int level) { MARK(level) if (next()) int level = next(), x = mix(level, 1), id = (sink(x), 1), rc [[maybe_unused]] = id; sink(level); }",
  "void $(int level) { MARK(level) do { int level = next(); sink(level); } while (level); }",
  "void $(int level) { MARK(level) try { int level = next(); sink(level); } catch (...) { sink(level); } }",
  "void $(int level) { MARK(level) { sink(level); int level = next(); sink(level); } }",
  "void $(int level, int size) { MARK(level) sink(size ? level : 0); }",
  "void $(int level, int size) { MARK(level) { size & level; } MARK(size) }",
  "void $(int level) { MARK(level) { sink(level); } { Pair(level); MARK(level) } }",
  "void $(int level) { MARK(level) mix(::size * level, 1); }",
  "void $(int level) { MARK(level) Pair p = {.id = level, .size = 1}; sink(p.id); }",
  "void $(int level) { MARK(level) sink(lev\\\nel); }",
  "void $(int level, int *x) { MARK(level) sink((*x)-->level); }",
  "void $(int Pair::*level) { MARK(level) Pair p = pair(); sink((&p)->*level); }",
  "#define $_arg int level\nvoid $($_arg) { MARK(level) }",
  "#define $_both(a) a, int size\nvoid $(int $_both(level)) { MARK(level) MARK(size) }",
  "#define $_ref(T) const T &\nvoid $($_ref(int) level, $_ref(Pair) x) { MARK(level) MARK(x) $_ref(int) id = next(); MARK(id) }",
  "#define $_cell volatile int\nvoid $() { $_cell x = next(); MARK(x) }",
  "template <class T> using $_cell = volatile T;\nvoid $() { $_cell<int> x = next(); MARK(x) }",
  "struct $_regs { volatile int a; int b; };\nvoid $($_regs &r) { auto &[x, id] = r; MARK(x) MARK(id) }",
  "#define $_job(body) do { auto job = [=] { body; }; keep(&job, sizeof job); } while (0)\nvoid $(int x) { $_job(CAST(x)); }",
  "#define $_job [=]()\nvoid $(int x) { auto job = $_job { MARK(x) }; keep(&job, sizeof job); }",
  "#define $_field(name) sink(name##el)\nvoid $(int level) { MARK(level) $_field(lev); }",
  "#define $_init : size(size)\nstruct $ { int size; $(int size); };\n$::$(int size) $_init { MARK(size) }",
  "#define $_throws noexcept(sizeof(level) > 4)\nvoid $(long level) $_throws { MARK(level) }\nstatic_assert(noexcept($(1)));",
  "#define $_else else\nvoid $(int x) { if (next()) sink(1); $_else CAST(x); sink(2); }",
  "#define $_case(n) case n:\nvoid $(int x) { switch (next()) { $_case(1) CAST(x); } }",
  "#define $_nothing\nvoid $(int x) { if (next()) $_nothing CAST(x); sink(2); }",
  'void $(int x) { if (next()) _Pragma("GCC diagnostic ignored \\"-Wcomment\\"") CAST(x); sink(2); }',
  "void $(int x) {\n  if (next())\n#ifdef FEATURE\n    sink(1);\n  else\n#endif\n    CAST(x);\n  sink(2);\n}",
  "void $(int x) {\n  if (next())\n#ifdef FEATURE\n    sink(1);\n#endif\n  CAST(x);\n  sink(2);\n}",
  "void $(int x, int id) {\n  if (next()) goto done;\ndone:\n  CAST(x);\n  CAST(id);\n}",
  "void $(int x, int id) { sink(({ next(); CAST(x); 1; })); if (next()) CAST(x), CAST(id); else sink(1); }",
  "void $(int x) { auto job = [&] { return ({ lease(); next(); CAST(x); }); }; job(); }",
  "void $() {\n#ifdef FEATURE\n  static\n#endif\n  int x = next();\n  MARK(x)\n}",
  "void $() {\n#ifdef FEATURE\n  volatile\n#endif\n  int x = next();\n  MARK(x)\n}",
  "void $() {\n  int\n#ifdef FEATURE\n    id = next(),\n#endif\n    x = next();\n  MARK(x)\n#ifdef FEATURE\n  sink(id);\n#endif\n}",
  "void $() { int x = next(), id = next(); MARK(x) MARK(id) int (*rc)() = next, (flags)[1]; MARK(rc) MARK(flags) }",
  "void $() { for (int x = next(), id = 0; id < 2; id++) { MARK(x) } for (auto [x, id] : Box<Pair, 1>{}.item) { MARK(x) sink(id); } }",
  "struct $ { ~$(); explicit operator int(); template <class T> $(T x, int id = 1) { MARK(x) MARK(id) } };\n$ $_made(1);",
  "struct $_base { $_base(int); };\nstruct $ : $_base { $(int level); };\n$::$(int level) : $_base{level} { MARK(level) }",
  "template <class... T> struct $ : T... { $(int level) : T{level, 1}... { MARK(level) } };\n$<Pair> $_made(1);",
  "template <class... T> void $(T... x) { (CAST(x), ...); }\ntemplate void $(int);\ntemplate void $();",
  "void $(int x...) { MARK(x) }",
  "void $(int x, ...) { MARK(x) __builtin_va_list all; __builtin_va_start(all, x); keep(&all, 1); __builtin_va_end(all); }",
  "void $(const int *x= nullptr, int&id =level) { MARK(x) MARK(id) }",
  "void $(int/**/x, int /* in */ id /* unused */) { MARK(x) MARK(id) }",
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
