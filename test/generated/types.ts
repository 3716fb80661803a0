/** What every program can use. It holds no site and is the same for all, so that many can share a translation unit. */
export const COMMON_HEADER = `#ifndef COMMON_HPP
#define COMMON_HPP
struct Pair { int id, size; };
struct Lease { Lease(); Lease(const Lease &); ~Lease(); int get() const; };
struct Status { explicit operator bool() const; };
template <class T, int N> struct Box { T item[N]; };
typedef volatile int Register;
extern int level, size, mode, table[2];
extern volatile int *port;
int next();
int mix(int, int);
int *pointer();
Pair pair();
Lease &lease();
Status status();
int overloaded(int);
void overloaded();
[[nodiscard]] int checked();
void sink(long);
void keep(const void *, unsigned long);
template <class... T> void ignore_unused(T &&...) {}
#endif
`;

/** Parameters, locals, members and globals share these, so that they hide one another. */
export const NAMES = ["level", "size", "mode", "id", "count", "flags", "rc", "x"];
export const GLOBALS = ["level", "size", "mode"];
export const MEMBERS = ["size", "id", "count"];

/** In `declarator` and `use`, `$` stands for the name. */
export interface Type {
  readonly declarator: string;
  /** An expression of an integer type that reads the variable. */
  readonly use: string;
  readonly initialiser: string;
  /** `integer` can be assigned to itself and tested. Not every marker takes the other two. */
  readonly kind: "integer" | "other" | "volatile";
}

const type = (declarator: string, use: string, initialiser: string, kind: Type["kind"] = "other"): Type => ({
  declarator,
  use,
  initialiser,
  kind,
});

export const INT = type("int $", "$", " = next()", "integer");

const EITHER = [
  INT,
  INT,
  INT,
  type("unsigned long $", "$", " = next()", "integer"),
  type("long int $", "$", "{next()}", "integer"),
  type("decltype(sizeof 0) $", "$", "(next())", "integer"),
  type("const int $", "$", " = next()"),
  type("const int &$", "$", " = next()"),
  type("int&& $", "$", " = next()"),
  type("int *$", "*$", " = pointer()"),
  type("const int* const $", "$[1]", " = pointer()"),
  type("int*__restrict $", "*$", " = pointer()"),
  type("int (&$)[2]", "$[0]", " = table"),
  type("int (*$)(int, int)", "$(1, 2)", " = mix"),
  type("int Pair::*$", "pair().*$", " = &Pair::id"),
  type("Pair $", "$.size", " = pair()"),
  type("struct Pair const &$", "$.id", " = pair()"),
  type("::Lease &$", "$.get()", " = lease()"),
  type("Box<Box<int, 1>, (2 > 1)> $", "$.item[0].item[0]", " = {}"),
];

export const PARAMETER_TYPES = [
  ...EITHER,
  type("const char *$[]", "*$[0]", " = nullptr"),
  type("Lease $", "$.get()", " = Lease()"),
  type("int $(int)", "$(1)", " = overloaded"),
];

export const LOCAL_TYPES = [
  ...EITHER,
  type("auto $", "$", " = next()", "integer"),
  type("int $", "$", " = mix(next(),\n              2)", "integer"),
  type("const auto &$", "$.id", " = pair()"),
  type("static int $", "$", " = 3", "integer"),
  type("constexpr int $", "$", " = 4"),
  type("const int $", "$", " = 5"),
  type("int $[2]", "$[1]", " = {next(), 1}"),
  type("Lease $", "$.get()", ""),
  type("Lease $", "$.get()", "(lease())"),
  type("struct { int v; } $", "$.v", " = {next()}"),
  type("auto $", "$()", " = [] { return next(); }"),
  type("volatile int $", "$", " = next()", "volatile"),
  type("Register $", "$", " = next()", "volatile"),
  type("int volatile $", "$", " = next()", "volatile"),
];

export interface Variable {
  readonly name: string;
  readonly type: Type;
  /** A `fixed` local cannot be captured: a structured binding or a static. */
  readonly home: "local" | "fixed" | "member" | "global";
  /** It was declared outside the lambda in which it is now seen. */
  readonly captured?: boolean;
}

/** What each name means at some place. */
export type Scope = ReadonlyMap<string, Variable>;

export const within = (scope: Scope, variables: readonly Variable[]): Scope =>
  new Map([...scope, ...variables.map((variable) => [variable.name, variable] as const)]);

export const FILE_SCOPE = within(
  new Map(),
  GLOBALS.map((name) => ({ name, type: INT, home: "global" })),
);

export const CLASS_SCOPE = within(
  FILE_SCOPE,
  MEMBERS.map((name) => ({ name, type: INT, home: "member" })),
);

export const declare = (type: Type, name: string): string => type.declarator.replace("$", () => name);

export const read = ({ type, name }: Variable): string => type.use.replace("$", name);
