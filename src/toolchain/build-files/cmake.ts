import { type Demand, standardOfVersion, standardsInFlags } from "./standard-names.js";

interface Command {
  /** In lower case. */
  readonly name: string;
  readonly arguments: readonly string[];
  /** It sets a variable that the `if` around it found unset, so whoever runs CMake has the last word. */
  readonly isFallback: boolean;
}

/** The values that `set` gives to each variable, in any file and on any branch. */
type Variables = ReadonlyMap<string, readonly string[]>;

/** The commands that can set a standard. `if`, `message` and `check_cxx_compiler_flag` only speak of one. */
const SETTERS = new Set([
  "add_compile_options",
  "add_definitions",
  "list",
  "set",
  "set_property",
  "set_source_files_properties",
  "set_target_properties",
  "string",
  "target_compile_features",
  "target_compile_options",
]);

const STANDARD_PROPERTY = /^(?:CMAKE_)?(C|CXX|CUDA)_STANDARD$/;
const STANDARD_FEATURE = /\b(c|cxx|cuda)_std_(\d\d)\b/g;
const MOST_VALUES = 16;
const MOST_SUBSTITUTIONS = 4;

/** The standards that each of a project's CMake files asks for. They are read together, since they share variables. */
export function cmakeStandards(texts: readonly string[]): Demand[][] {
  const files = texts.map((text) => commandsOf(text).filter(isSetter));
  const variables = new Map<string, string[]>();
  for (const {
    name,
    arguments: [variable, value],
  } of files.flat()) {
    if (name !== "set" || variable === undefined || value === undefined) continue;
    const values = variables.get(variable) ?? [];
    if (values.length < MOST_VALUES && !values.includes(value)) variables.set(variable, [...values, value]);
  }
  return files.map((commands) =>
    commands.flatMap((command) =>
      standardsOf(command, variables).map((demand) => (command.isFallback ? { ...demand, isFallback: true } : demand)),
    ),
  );
}

/** `CMAKE_REQUIRED_FLAGS` is for configure checks, and `string(REPLACE …)` or `list(REMOVE_ITEM …)` takes a flag out. */
function isSetter({ name, arguments: [first = "", second] }: Command): boolean {
  if (!SETTERS.has(name) || first === "CMAKE_REQUIRED_FLAGS" || second === "CMAKE_REQUIRED_FLAGS") return false;
  return (name !== "string" && name !== "list") || /^(?:APPEND|PREPEND|INSERT|CONCAT)$/.test(first);
}

function standardsOf(command: Command, variables: Variables): Demand[] {
  return command.arguments.flatMap((argument, index) => {
    const isHelpText = command.arguments[index - 2] === "CACHE";
    if (isHelpText) return [];
    const property = STANDARD_PROPERTY.exec(command.arguments[index - 1] ?? "");
    if (property) return valuesOf(argument, variables).flatMap((value) => standardOf(property[1], value));
    if (!argument.includes("std")) return [];
    return valuesOf(argument, variables).flatMap((value) => [
      ...standardsInFlags(value),
      ...[...value.matchAll(STANDARD_FEATURE)].flatMap(([, language, version]) => standardOf(language, version)),
    ]);
  });
}

function standardOf(language = "", version = ""): Demand | [] {
  return standardOfVersion(language.toLowerCase() === "c" ? "c" : "c++", version) ?? [];
}

/** What an argument can stand for. Only a number can complete a standard's name, so other values are left out. */
function valuesOf(argument: string, variables: Variables, depth = 0): string[] {
  const reference = /\$\{([\w.-]+)\}(?![\w}])/g;
  for (const match of depth < MOST_SUBSTITUTIONS ? argument.matchAll(reference) : []) {
    const values = variables.get(match[1] ?? "")?.filter((value) => /^(?:\d\w|\$\{[\w.-]+\})$/.test(value)) ?? [];
    const others = values.filter((value) => value !== match[0]).slice(0, MOST_SUBSTITUTIONS);
    if (others.length === 0) continue;
    return others.flatMap((value) => valuesOf(argument.split(match[0]).join(value), variables, depth + 1));
  }
  return [argument];
}

function commandsOf(text: string): Command[] {
  const commands: Command[] = [];
  let words: string[] = [];
  let name = "";
  let depth = 0;
  for (const token of tokensOf(text)) {
    if (token === "(") {
      if (depth++ === 0) words = [];
    } else if (token === ")") {
      if (depth === 1) commands.push(commandAfter(commands.at(-1), name.toLowerCase(), words));
      depth = Math.max(0, depth - 1);
    } else if (depth === 0) name = token;
    else words.push(token.startsWith('"') ? token.slice(1, -1) : token);
  }
  return commands;
}

function commandAfter(previous: Command | undefined, name: string, words: readonly string[]): Command {
  const isFallback =
    name === "set" && previous?.name === "if" && previous.arguments.join(" ") === `NOT DEFINED ${words[0]}`;
  return { name, arguments: words, isFallback };
}

/** Brackets, words and quoted arguments, without the comments. */
function* tokensOf(text: string): Generator<string> {
  const start = /#?\[(=*)\[|#.*|[()"]|\\[^]|[^\s()#"\\]+/g;
  for (let match; (match = start.exec(text));) {
    const [token, equals] = match;
    if (equals !== undefined) start.lastIndex = endOf(text, `]${equals}]`, start.lastIndex);
    else if (token === '"') start.lastIndex = endOfQuoted(text, start.lastIndex);
    if (!token.startsWith("#")) yield text.slice(match.index, start.lastIndex);
  }
}

function endOf(text: string, closer: string, from: number): number {
  const at = text.indexOf(closer, from);
  return at < 0 ? text.length : at + closer.length;
}

function endOfQuoted(text: string, from: number): number {
  let at = from;
  while (at < text.length && text[at] !== '"') at += text[at] === "\\" ? 2 : 1;
  return Math.min(text.length, at + 1);
}
