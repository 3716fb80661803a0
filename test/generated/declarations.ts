import { type Meaning, withAttributes } from "./attributes.js";
import { type Draft, lines, site } from "./draft.js";

/**
 * A declaration with slots for attributes (see `withAttributes`), and a statement that uses what it declares.
 * `$` is a fresh name. `API` is an export macro.
 */
type Shape = readonly [declaration: string, probe: string];

/** Each can take `deprecated` and `warn_unused_result`. */
const FUNCTIONS: readonly Shape[] = [
  ["^ int @ $(int) @;", "$(1);"],
  ["^ extern @ const char * $(int first,\n               int second) @;", "$(1, 2);"],
  ["^ static @ inline @ unsigned @ long $() { return 1; }", "$();"],
  ['extern "C" ^ int $() @;', "$();"],
  ['extern "C" {\n^ int $(void) @;\n}', "$();"],
  ["^ API @ int $() noexcept @;", "$();"],
  ["^ auto $() -> int;", "$();"],
  ["^ ::Pair $() @;", "$();"],
  ["^ Box<Box<int, 1>, 2> @ $() @;", "$();"],
  ["^ struct Pair *$() @;", "$();"],
  ["int $() @, $_other();", "$();\n$_other();"],
  ["int $_other(), $() @;", "$();\n$_other();"],
  ["^ int $(), $_other();", "$();\n$_other();"],
  ["template <class T, int N = (1 > 0)> ^ T @ $(T) @;", "$(1);"],
  ["template <class T>\n^ inline T $(T v) { return v; }", "$(1);"],
  ["struct $ {\n  ^ int @ get() const @;\n};", "$().get();"],
  ["class API $ {\npublic:\n  ^ static @ int get() @;\n};", "$::get();"],
  ["struct $ {\n  ^ virtual @ int get() @ = 0;\n};", "(*($ *)pointer()).$::get();"],
  ["struct $ { ^ int operator()(int) const @; };", "$()(1);"],
  ["struct $ { ^ bool operator<(const $ &) const @; };", "$().operator<($());"],
  ["struct $ {\n  ^ friend int $_get($) { return 1; }\n};", "$_get($());"],
  ["struct $ {\n  friend int $_get($) @;\n};", ""],
  ["namespace $ { inline namespace v1 {\n^ int get() @;\n} }", "$::get();"],
  ["^ int $(\n#ifdef FEATURE\n  long\n#else\n  int\n#endif\n) @;", "$(1);"],
  ["#ifdef FEATURE\nlong $()\n#else\nint $()\n#endif\n  @;", "$();"],
  ["#ifdef FEATURE\nextern\n#endif\nint $() @;", "$();"],
  ["#ifdef FEATURE\ntemplate <class T = int>\n#endif\nint $() @;", "$();"],
  ["[[gnu::cold]] int @ $() @;", "$();"],
];

/** Each can take `deprecated` and `unused`. */
const OTHERS: readonly Shape[] = [
  ["^ extern @ int @ $ @;", "sink($);"],
  ["^ extern const char *const $[] @;", "sink(*$[0]);"],
  ["extern int $ @, *$_other;", "sink($);\nsink(*$_other);"],
  ["extern int (*$)(int) @;", "$(1);"],
  ["^ inline constexpr @ int $ @ = 1;", "sink($);"],
  ["^ typedef @ int $ @;", "sink(sizeof($));"],
  ["typedef void (*$)(int) @;", "sink(sizeof($));"],
  ["typedef struct { int v; } $ @;", "sink(sizeof($));"],
  ["using $ ^ = int;", "sink(sizeof($));"],
  ["struct ^ $ { int v; };", "sink(sizeof($));"],
  ["struct $ { int v; } @;", "sink(sizeof($));"],
  ["class ^ $ final : public Pair {};", "sink(sizeof($));"],
  ["class API @ $ {};", "sink(sizeof($));"],
  ["union $ { int v; } @;", "sink(sizeof($));"],
  ["template <class T> struct ^ $ { T v; };", "sink(sizeof($<int>));"],
  ["enum ^ $ { $_one };", "sink(sizeof($));"],
  ["enum class ^ $ : char { one };", "sink(sizeof($));"],
  ["enum $ { $_one } @;", "sink(sizeof($));"],
  ["enum { $ ^, $_other };", "sink($);\nsink($_other);"],
  ["enum { $_other, $ ^ = 4 };", "sink($);\nsink($_other);"],
  ["struct $ { ^ int @ v @; int w; };", "sink($().v);\nsink($().w);"],
  ["struct $ { int v : 3 @; };", "sink($().v);"],
  ["struct $ { ^ static const int v @ = 1; };", "sink($::v);"],
  ["struct $ { ^ explicit $(int) @; };", "$(1);"],
  ["struct $ { ^ operator int() const @; };", "sink($());"],
];

/** Each warns without `unused`. */
const UNUSED: readonly string[] = [
  "^ static @ int @ $ @;",
  '^ static const char $[] @ = "text";',
  "static int $ @ = 1, $_other @ = 2;",
  "^ static int $ = 1, $_other = 2;",
  "static struct { int v; } $ @;",
  "namespace { ^ int @ $() { return 1; } }",
  "^ static void $() @;\nstatic void $() {}",
  "void $() {\n  ^ typedef int Local @;\n}",
  "void $() {\nspare: @;\n  sink(1);\n}",
  "void $() {\n  for (^ int item @ : table) sink(1);\n}",
  "void $() {\n  try { next(); } catch (^ const Pair &error) {}\n}",
];

/** The caller's code shows whether the compiler knows that `$` does not return. */
const NORETURN: readonly (readonly [header: string, source: string])[] = [
  ["^ void @ $(int) @;", ""],
  ['extern "C" ^ API void $(int) @;', ""],
  ["^ void $(int code) @;", "void $(int code) { throw code; }"],
  ["^ void $(int) @;", "^ void @ $(int code) { throw code; }"],
  ["void $(int);\nvoid $(long);", "^ void @ $(int code) { throw code; }"],
  ["void $(const int code = 1);", "^ void $(signed code) @;"],
  ["typedef int $_code;\nvoid $($_code);", "^ void $(int) @;"],
  ["^ void $(int) @;", "void (*$_handler)(int) __attribute__((noreturn)) = $;"],
  ["^ void $(int) @;", "void (*$_handler)(int) = $;"],
  ["template <class T> ^ void $(T) @;", ""],
  ["struct $_log { ^ static void fail(int) @; };\n#define $ $_log::fail", "void $_log::fail(int) { throw 1; }"],
  ["namespace $_in { void $(int); }\nusing $_in::$;", "^ void $_in::$(int) { throw 1; }"],
  ["struct $_key { friend void $(int); };", "^ void $(int) @;"],
  ["", "^ static @ inline void $(int code) { throw code; }"],
];

/** For the rules that are off by default. The assertions and the object code show a lost attribute. */
const OPTIONAL: readonly string[] = [
  "float $[8] __attribute__((aligned(32)));",
  "struct $ { char c; } __attribute__((aligned(16)));\nstatic_assert(alignof($) == 16);",
  "struct __attribute__((aligned(2))) $ { double d; };",
  "struct $ { char c; int v __attribute__((aligned(8))), w; };\nstatic_assert(sizeof($) == 16);",
  "typedef int $ __attribute__((aligned(16)));\nstatic_assert(alignof($) == 16);",
  "struct $ { char c; int v; } __attribute__((packed));\nstatic_assert(sizeof($) == 5);",
  "struct $ { char c; int v; } __attribute__((packed, aligned(2)));\nstatic_assert(sizeof($) == 6);",
  "typedef float $ __attribute__((vector_size(16)));\nstatic_assert(sizeof($) == 16);",
  "int $(int) __attribute__((const, nothrow));\nint $_twice() { return $(1) + $(1); }",
  "static int __attribute__((noinline)) $() { return next(); }\nint $_call() { return $() + 1; }",
];

/** Rare places for an attribute, and one function declared twice in other words. */
const RARE: readonly string[] = [
  "namespace __attribute__((deprecated)) $ { int v; }",
  "enum $_e { $ __attribute__((deprecated)) __attribute__((unused)) };",
  "struct __attribute__((deprecated)) __attribute__((unused)) $ {};",
  "struct alignas(8) $ { int v; } __attribute__((deprecated));",
  "struct __attribute__((packed)) $ { int v; } __attribute__((deprecated));",
  "struct $_t { int v; } __attribute__((unused)) $;",
  "static struct $_t { int v; } $ __attribute__((unused)), $_b __attribute__((unused));",
  "int $ __attribute__((deprecated, aligned(8))), $_b;",
  "int $_a(), __attribute__((deprecated)) $();",
  "void $(int (*x)(int id __attribute__((unused))), __attribute__((unused)) int);",
  'int $() asm("$_real") __attribute__((warn_unused_result));',
  "__extension__ typedef long long $ __attribute__((deprecated));",
  "template <class T> int $(T);\ntemplate <> __attribute__((deprecated)) int $<int>(int);",
  "template <class T> int $(T) { return 1; }\nextern template __attribute__((deprecated)) int $<int>(int);",
  "template <class T> using $ __attribute__((deprecated)) = T;",
  "struct __attribute__((deprecated)) $;",
  "struct $ { __attribute__((noreturn)) ~$(); virtual void f() __attribute__((noreturn)); friend __attribute__((noreturn)) void $_f() { throw 1; } };",
  "void $(unsigned long) ;\nvoid $(long unsigned int) __attribute__((noreturn));",
  "void $(int x[]);\nvoid $(int *) __attribute__((noreturn));",
  "void $(void);\nvoid $() __attribute__((noreturn));",
  "void $(int (int));\nvoid $(int (*)(int)) __attribute__((noreturn));",
  "void $(struct Pair const &);\nvoid $(const ::Pair &) __attribute__((noreturn));",
  "void $(decltype(1));\nvoid $(int) __attribute__((noreturn));",
  "void $(char *const *);\nvoid $(char *const x[]) __attribute__((noreturn));",
  "void $(Box<int, 2>);\nvoid $(Box<int, 1 + 1>) __attribute__((noreturn));",
  "using $_t = void(int);\n$_t $;\nvoid $(int) __attribute__((noreturn));",
  "void $_user() { extern void $(int); $(1); }\nvoid $(int) __attribute__((noreturn));",
  'namespace $_n { extern "C" void $(int); }\nextern "C" void $(int) __attribute__((noreturn));',
  "template <class T> void $(T);\ntemplate <class U> __attribute__((noreturn)) void $(U) { throw 1; }",
  "#define $_declare(name) void name(int)\n$_declare($);\nvoid $(int) __attribute__((noreturn));",
  "void $(int), $_b(int);\nvoid $(int) __attribute__((noreturn));",
  "auto $(int) -> void;\n__attribute__((noreturn)) void ($)(int);",
  "void $(int k) { switch (k) { case 1: while (next()) { sink(1); } if (next()) { sink(2); __attribute__((fallthrough)); } else break; case 2: sink(3); } }",
];

function named(draft: Draft, text: string, name: string): string {
  const api = () => draft.macro("LIB_API", '#define $ __attribute__((visibility("default")))', "#define $");
  return text.replaceAll("$", name).replace(/\bAPI\b/, api);
}

function probed(draft: Draft, shapes: readonly Shape[], meanings: readonly Meaning[], others: string[] = []): string {
  const [declaration, probe] = draft.random.pick(shapes);
  const name = draft.name("item");
  draft.probes.push(named(draft, probe, name));
  const some = draft.random.shuffled(meanings).slice(0, draft.random.chance(25) ? 2 : 1);
  return withAttributes(draft, named(draft, declaration, name), some, others);
}

function noreturnFunction(draft: Draft): string {
  const name = draft.name("fail");
  const marked = (text: string) =>
    /[@^]/.test(text)
      ? withAttributes(draft, named(draft, text, name), ["noreturn"], ["cold"])
      : named(draft, text, name);
  const [header = "", source = ""] = draft.random.pick(NORETURN).map(marked);
  draft.header.push(header);
  return lines(source, `int ${name}_caller() { ${name}(1); return next(); }`);
}

function wrapped(draft: Draft): string {
  const name = draft.name("item");
  const ways = ["#define $(decl) decl __attribute__((deprecated))", "#define $(decl) __attribute__((deprecated)) decl"];
  draft.probes.push(`${name}(1, 2);`);
  return `${site(`${draft.macro("DEPRECATED", ...ways)}(int ${name}(int a, int b))`)};`;
}

/** A declaration at file scope with a legacy attribute. */
export function declaration(draft: Draft): string {
  const { random } = draft;
  const inHeader = (code: string) => (random.chance(30) ? (draft.header.push(code), "") : code);
  const unused = () => {
    const text = named(draft, random.pick(UNUSED), draft.name("spare"));
    // Each declarator needs its own.
    return text.replace(/^.*?@ = 1,|[^]+/g, (part) => withAttributes(draft, part, ["unused"]));
  };
  return random.oneOf(
    [6, () => inHeader(probed(draft, FUNCTIONS, ["deprecated", "warn_unused_result"], ["cold", "nothrow"]))],
    [5, () => inHeader(probed(draft, OTHERS, ["deprecated", "unused"]))],
    [3, unused],
    [3, () => noreturnFunction(draft)],
    [1, () => inHeader(wrapped(draft))],
    [3, () => named(draft, random.pick(RARE), draft.name("item"))],
    [2, () => named(draft, random.pick(OPTIONAL), draft.name("item"))],
  );
}
