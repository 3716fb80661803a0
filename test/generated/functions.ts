import { withAttributes } from "./attributes.js";
import { type Draft, lines } from "./draft.js";
import { markerExpression, markerStatement } from "./markers.js";
import { entering, type Place, statements } from "./statements.js";
import { CLASS_SCOPE, FILE_SCOPE, INT, MEMBERS, read, type Scope, type Variable } from "./types.js";
import { freshNames, halfNamedParameter, owing, parameter } from "./variables.js";

interface Signature {
  /** The parameters, without their brackets. */
  readonly list: string;
  readonly variables: readonly Variable[];
  readonly body: string;
}

function signature(draft: Draft, scope: Scope, count = draft.random.between(1, 3)): Signature {
  const { random } = draft;
  const [spare = "", ...names] = freshNames(draft, []);
  const parameters = names
    .slice(0, count)
    .map((name, i) => parameter(draft, name, i === count - 1 && random.chance(20)));
  const halfNamed = count > 1 && random.chance(10) ? [halfNamedParameter(draft, spare, scope.has(spare))] : [];
  const visible = new Map([...scope].filter(([name]) => halfNamed.length === 0 || name !== spare));
  const start: Place = { scope: visible, owed: [], taken: [spare, ...names.slice(0, count)], depth: 2 };
  const body = statements(draft, parameters.reduce(entering, start));
  const list = [...halfNamed, ...parameters].map(({ code }) => code).join(random.pick([", ", ", ", ",\n    "]));
  const uses = halfNamed.map(({ use }) => use);
  return { list, variables: parameters.flatMap(({ variables }) => variables), body: lines(uses, body) };
}

/** Makes the compiler emit a function that nothing calls. */
const emit = (draft: Draft, name: string) => `auto ${draft.name("address")} = &${name};`;

function freeFunction(draft: Draft): string {
  const { random } = draft;
  const name = draft.name("work");
  const { list, variables, body } = signature(draft, FILE_SCOPE);
  const [first] = variables;
  const value = first ? read(first) : "0";
  const returns = lines(body, "return next();");
  const api = () => draft.macro("LIB_API", '#define $ __attribute__((visibility("default")))', "#define $");
  const openers = [`void ${name}(${list}) {`, `void ${name}(${list}) noexcept {`] as const;
  const handler = () => draft.braced("catch (...)", `sink(${value});`);
  return random.oneOf(
    [4, () => draft.braced(`void ${name}(${list})`, body)],
    [2, () => draft.braced(`int\n${name} (${list})`, returns)],
    [1, () => draft.braced(`extern "C" ${api()} int ${name}(${list})`, returns)],
    [1, () => draft.braced(`auto ${name}(${list}) -> decltype(+(${value}))`, returns)],
    [1, () => draft.braced(`void ${name}(${list}) noexcept(sizeof(${value}) > 1)`, body)],
    [1, () => draft.braced(`int (*${name}(${list}))(int)`, lines(body, "return overloaded;"))],
    [1, () => lines(draft.braced(`void ${name}(${list}) try`, body), handler())],
    [1, () => lines(draft.braced(`static inline void ${name}(${list})`, body), emit(draft, name))],
    [1, () => lines(draft.conditional(...openers), draft.indented(body), "}")],
    [1, () => draft.braced(lines(draft.conditional(`long ${name}(${list})`, `int ${name}(${list})`), " "), returns)],
    [
      first ? 1 : 0,
      () => `/// Works.\n/// \\param ${first?.name} Any.\n${draft.braced(`void ${name}(${list})`, body)}`,
    ],
    [2, () => draft.braced(withAttributes(draft, `^ static @ int @ ${name}`, ["unused"]) + `(${list})`, returns)],
  );
}

function classWithMembers(draft: Draft): string {
  const { random } = draft;
  const name = draft.name("Widget");
  const isOperator = random.chance(15);
  const { list, variables, body } = signature(draft, CLASS_SCOPE, isOperator ? 1 : undefined);
  const [first] = variables;
  const define = (member: string, after = "") =>
    lines(draft.braced(`struct ${name}`, lines(`int ${MEMBERS.join(", ")};`, member), ";"), after);
  const method = isOperator ? "operator()" : "run";
  const bareList = list.replace(/ = [^=]*$/, "");
  const initialisers = `size(${first ? read(first) : 0}), id(), count{1}`;
  const used = "__attribute__((used))";
  return random.oneOf(
    [3, () => define(draft.braced(`void ${method}(${list})`, body), emit(draft, `${name}::${method}`))],
    [1, () => define(draft.braced(`virtual void run(${list}) & noexcept`, body), emit(draft, `${name}::run`))],
    [2, () => define(`void run(${bareList});`, draft.braced(`void ${name}::run(${bareList})`, body))],
    [1, () => define(draft.braced(`${used} explicit ${name}(${list})\n    : ${initialisers}`, body))],
    [1, () => define(`${name}(${bareList});`, draft.braced(`${name}::${name}(${bareList}) : ${initialisers}`, body))],
  );
}

function template(draft: Draft): string {
  const { random } = draft;
  const name = draft.name("apply");
  const [first = "", pack = ""] = freshNames(draft, []);
  const variable: Variable = { name: first, type: { ...INT, kind: "other" }, home: "local" };
  const start: Place = { scope: FILE_SCOPE, owed: [], taken: [pack], depth: 1 };
  const scope = new Map([...FILE_SCOPE].filter(([name]) => name !== pack));
  const body = statements(draft, entering({ ...start, scope }, owing("", variable)));
  const each = () => markerExpression(draft, { name: pack, type: variable.type, home: "local", captured: true });
  const fold = random.oneOf(
    [3, () => `(${each()}, ...);`],
    [1, () => `(..., ${each()});`],
    [1, () => `(${each()}, ...);\nsink(sizeof...(${pack}));`],
    [1, () => `ignore_unused(${pack}...);`],
    [1, () => `int all[] = {0, (${each()}, 0)...};\n${markerStatement(draft, { ...variable, name: "all" })}`],
    [1, () => `if constexpr (sizeof(T) > 4) (sink(${pack}), ...);\nelse (${each()}, ...);`],
  );
  const parameters = `${random.pick(["T ", "const T &", "T&& "])}${first}, ${random.pick(["U... ", "U &&...", "U const&... "])}${pack}`;
  const constraint = draft.standard === 20 && random.chance(50) ? ` requires (sizeof(decltype(${first})) > 1)` : "";
  const head = `template <class T, typename... U>${random.pick([" ", "\n"])}void ${name}(${parameters})${constraint}`;
  return lines(draft.braced(head, lines(fold, body)), emit(draft, `${name}<int, long, int>`));
}

export function functionDefinition(draft: Draft): string {
  return draft.random.oneOf(
    [5, () => freeFunction(draft)],
    [3, () => classWithMembers(draft)],
    [1, () => template(draft)],
  );
}
