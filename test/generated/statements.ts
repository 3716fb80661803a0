import { fallthrough } from "./attributes.js";
import { type Draft, lines } from "./draft.js";
import { discardedResult, markerExpression, markerOfTwo, markerStatement, singleMarker } from "./markers.js";
import { puzzleAround } from "./puzzles.js";
import { INT, read, type Scope, type Variable, within } from "./types.js";
import { type Declared, freshNames, local, owing, parameter, settle } from "./variables.js";

/** A place where statements are written. */
export interface Place {
  readonly scope: Scope;
  /** The variables that the statements must use or mark. */
  readonly owed: readonly Variable[];
  /** The names that cannot be declared here again. */
  readonly taken: readonly string[];
  /** How much deeper statements may nest. */
  readonly depth: number;
}

const namesOf = (variables: readonly Variable[]) => variables.map(({ name }) => name);

export function entering(place: Place, { variables, owed }: Declared): Place {
  const taken = [...place.taken, ...namesOf(variables)];
  return { ...place, scope: within(place.scope, variables), owed: [...place.owed, ...owed], taken };
}

export function statements(draft: Draft, start: Place): string {
  const { random } = draft;
  const written: string[] = [];
  let place = start;
  for (let extras = random.between(0, place.depth + 1); extras > 0 || place.owed.length > 0; extras--) {
    const [first, second, ...rest] = random.shuffled(place.owed);
    const pay = (paid: readonly Variable[], code: string) => {
      written.push(code);
      place = { ...place, owed: place.owed.filter((variable) => !paid.includes(variable)) };
    };
    const declareLocal = () => {
      const declared = local(draft, [...place.taken, ...namesOf(place.owed)]);
      written.push(declared.code);
      place = entering(place, declared);
    };
    const nest = () => {
      const owed = random.subset(place.owed, 60);
      pay(owed, compound(draft, { scope: place.scope, owed, taken: [], depth: place.depth - 1 }));
    };
    random.oneOf<unknown>(
      [first ? 8 : 0, () => first && pay([first], settle(draft, first))],
      [second ? 2 : 0, () => first && second && pay([first, second], markerOfTwo(draft, first, second))],
      [first ? 1 : 0, () => first && pay([first], unbraced(draft, first))],
      [first ? 1 : 0, () => first && pay([first], puzzleAround(draft, first))],
      [extras > 0 && rest.length < 2 ? 5 : 0, declareLocal],
      [extras > 0 && place.depth > 0 ? 6 : 0, nest],
      [extras > 0 ? 4 : 0, () => written.push(bystander(draft, place.scope))],
    );
  }
  return lines(written);
}

/** A statement that settles nothing. Many hold a name that is not the variable of that name. */
function bystander(draft: Draft, scope: Scope): string {
  const { random } = draft;
  const variable = random.pick([...scope.values(), { name: "::level", type: INT, home: "global" } as const]);
  const label = draft.name("again");
  return random.oneOf(
    [4, () => `sink(${read(variable)});`],
    [4, () => discardedResult(draft)],
    [variable.name.startsWith(":") ? 0 : 1, () => markerStatement(draft, variable)],
    [2, () => `sink(${random.pick(["pair().id", "pair().size", "::mode", "pair().Pair::size", "1'000 + '\\''"])});`],
    [1, () => `keep(${random.pick(['"(void)size; \\" UNUSED(id)"', 'R"x(")" (void)mode; /*)x"', '"// {"'])}, 1);`],
    [1, () => `// (void)${variable.name}; isn't code \\\n   nor is (void)this;`],
    [1, () => `${label}:\nif (next()) goto ${label};`],
  );
}

/** A marker that cannot simply vanish. */
function unbraced(draft: Draft, variable: Variable): string {
  const marker = () => singleMarker(draft, variable);
  const body = () => draft.random.pick([" ", `\n${draft.indented(" ")}`]) + marker();
  const label = draft.name("done");
  return draft.random.oneOf(
    [2, () => `if (next())${body()}\nsink(4);`],
    [2, () => `if (next())${body()}\nelse sink(5);`],
    [2, () => `if (next()) sink(6);\nelse${body()}\nsink(7);`],
    [1, () => `while (next())${body()}\nsink(8);`],
    [1, () => `do${body()}\nwhile (next());`],
    [1, () => `for (${marker()} next();) sink(9);`],
    [1, () => `for (; next(); ${markerExpression(draft, variable)}) sink(9);`],
    [1, () => `if (${marker()} next()) sink(9);`],
    [1, () => `next() ? sink(10) : (void)${variable.name};`],
    [1, () => `sink(({ ${marker()} next(); }));`],
    [1, () => `({ next(); ${marker()} });`],
    [1, () => lines("if (next())", draft.conditional(`  sink(${read(variable)});`, `  ${marker()}`), "sink(12);")],
    [1, () => lines(draft.conditional("if (next())"), marker(), "sink(13);")],
    [1, () => `${draft.macro("WHEN_READY", "#define $ if (next())")}${body()}\nsink(14);`],
    [1, () => `${draft.macro("REPEAT", "#define $(n) for (int i_ = 0; i_ < n; i_++)")}(next())${body()}\nsink(15);`],
    [2, () => draft.braced("", `if (next()) goto ${label};\nsink(16);\n${label}:${body()}`)],
    [1, () => draft.braced("", `if (next()) goto ${label};\n${label}:${body()}\n${draft.conditional("sink(17);")}`)],
    [2, () => draft.braced("switch (next())", `case 1: sink(18); break;\ndefault:${body()}`)],
  );
}

function compound(draft: Draft, place: Place): string {
  const { random } = draft;
  const [name = ""] = freshNames(draft, namesOf(place.owed));
  const variable: Variable = { name, type: INT, home: "local" };
  const body = () => statements(draft, place);
  const bodyWithName = () => statements(draft, entering(place, owing("", variable)));
  const plain = () => statements(draft, { ...place, owed: [], depth: 0 });
  const otherwise = () => random.pick(["", `\n${draft.braced("else", "sink(19);")}`]);
  const splitHead = () => `${draft.conditional("if (next()) {", "while (next()) {")}\n${draft.indented(body())}\n}`;
  const eachOf = "#define $(v) for (int v : table)";
  return random.oneOf(
    [2, () => draft.braced("", body())],
    [2, () => draft.braced("if (next())", body()) + otherwise()],
    [1, () => lines(draft.braced("if (next())", plain()), draft.braced("else if (next())", body()))],
    [1, () => draft.braced(`if (int ${name} = next()${random.pick(["", "; next()"])})`, bodyWithName()) + otherwise()],
    [1, () => draft.braced(`while (int ${name} = next())`, bodyWithName())],
    [1, () => draft.braced(`for (int ${name} = next(); next();)`, bodyWithName())],
    [2, () => draft.braced(`for (${random.pick(["int ", "auto &", "auto&& "])}${name} : table)`, bodyWithName())],
    [1, () => `for (int ${name} : table) ${singleMarker(draft, variable)}\n${draft.braced("", body())}`],
    [1, () => draft.braced(`${draft.macro("FOR_EACH", eachOf)}(${name})`, bodyWithName())],
    [1, () => draft.braced("do", body(), " while (next());")],
    [1, () => lines(draft.braced("try", "next();"), draft.braced(`catch (int &${name})`, bodyWithName()))],
    [1, splitHead],
    [1, () => draft.conditional(draft.braced("", body()), draft.braced("", body()))],
    [3, () => switchStatement(draft, body())],
    [5, () => lambda(draft, place)],
  );
}

function switchStatement(draft: Draft, body: string): string {
  const { random } = draft;
  const falls = () => fallthrough(draft);
  const arm = (value: number) =>
    random.oneOf(
      [3, () => `case ${value}:\n${draft.indented(`sink(${value});\n${falls()}`)}`],
      [1, () => `case ${value}: sink(${value}); ${falls()}`],
      [1, () => draft.braced(`case ${value}:`, `sink(${value});\n${falls()}`)],
      [1, () => `case ${value}:\n  if (next()) break;\n  else ${falls()}`],
      [1, () => draft.conditional(`case ${value}:\n  sink(${value});\n  ${falls()}`)],
      [1, () => `case ${value}:\n  sink(${value});\n${draft.conditional("  break;", `  ${falls()}`)}`],
      [1, () => `case ${value}: /* FALLTHRU */`],
    );
  const arms = [1, 2].slice(random.below(2)).map(arm);
  return draft.braced("switch (next())", lines(arms, draft.braced("default:", lines("sink(0);", body))));
}

function lambda(draft: Draft, place: Place): string {
  const { random } = draft;
  const outer = [...place.scope.values()];
  const mode = random.pick(["&", "&", "=", "names"]);
  const captured = place.owed.filter(({ home }) => home === "local").map((v) => ({ ...v, captured: true }));
  const uncapturable = place.owed.filter(({ home }) => home !== "local").map((variable) => settle(draft, variable));
  const seen = outer.filter(({ home }) => home === "global" || (home === "local" && mode !== "names"));
  const [name = ""] = freshNames(draft, namesOf(place.owed));
  const own = parameter(draft, name, false);
  const scope = within(
    new Map(),
    seen.map((variable) => ({ ...variable, captured: variable.home === "local" })),
  );
  // Clang warns of a named capture that some configuration leaves unused, so each gets a plain marker.
  const isNamed = mode === "names";
  const list = isNamed ? captured.map(({ name }) => random.pick([name, `&${name}`, `&${name} = ${name}`])) : [mode];
  const markers = isNamed ? captured.map((variable) => markerStatement(draft, variable)) : [];
  const inside = { scope, owed: isNamed ? [] : captured, taken: namesOf(captured), depth: place.depth };
  const body = lines(markers, statements(draft, entering(inside, own)));
  const closure = draft.name("job");
  const head = `auto ${closure} = [${list.join(", ")}](${own.code})${random.pick([" mutable", " mutable -> void"])}`;
  const emit = `auto call = &decltype(${closure})::operator();\nkeep(&call, sizeof ${closure});`;
  return lines(uncapturable, draft.braced("", lines(draft.braced(head, body, ";"), emit)));
}
