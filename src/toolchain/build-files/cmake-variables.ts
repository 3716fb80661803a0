import type { BuildFile, BuildText } from "../setting.js";
import type { CMakeCommand } from "./cmake-commands.js";
import { cachedValues, type ValuesOf } from "./variables.js";

/** The commands of the files that hold some text. */
export type CommandsWith = (clue: string) => CMakeCommand[];

/** A project's own wrappers of `option` and `set`: `our_option(STD "The standard" 14)`, `set_default(STD 14)`. */
const SETS_A_DEFAULT = /option$|^set_(?!property|\w+_properties)|_set$/;

/** Every value that a project's CMake files and presets give to a variable. */
export function cmakeValues(commandsWith: CommandsWith, presets: readonly BuildFile[]): ValuesOf {
  return cachedValues((variable) => [
    ...commandsWith(variable).flatMap((command) => valuesGiven(variable, command, commandsWith)),
    ...positionalArguments(variable, commandsWith),
    ...keywordArguments(variable, commandsWith),
    ...presets.flatMap((file) => presetValues(variable, file)),
  ]);
}

export function withoutHelpText(words: readonly BuildText[]): readonly BuildText[] {
  const cache = words.findIndex(({ text }) => text === "CACHE");
  return cache < 0 ? words : words.slice(0, cache);
}

/** The values that `set_property(CACHE name PROPERTY STRINGS …)` offers to whoever configures the build. */
export function choicesIn({ name, arguments: words }: CMakeCommand): BuildText[] {
  return name === "set_property" && words[3]?.text === "STRINGS" ? words.slice(4).flatMap(listItems) : [];
}

/** What one command gives to a variable: by `set`, as a loop's items, or as a function's parameter. */
function valuesGiven(variable: string, command: CMakeCommand, commandsWith: CommandsWith): BuildText[] {
  const { name, arguments: words } = command;
  const position = words.findIndex(({ text }) => text === variable);
  const rest = words.slice(position + 1);
  if (position === 0 && (name === "set" || SETS_A_DEFAULT.test(name))) return withoutHelpText(rest).flatMap(listItems);
  if (position === 1 && name === "list" && words[0]?.text === "APPEND") return rest.flatMap(listItems);
  if (position === 1 && name === "set_property") return choicesIn(command);
  if (position === 0 && name === "foreach") {
    const areLists = rest[1]?.text === "LISTS";
    return areLists ? rest.slice(2).map((list) => ({ ...list, text: `\${${list.text}}` })) : rest.flatMap(listItems);
  }
  if (position < 1 || (name !== "function" && name !== "macro")) return [];
  return callsOf(command, commandsWith).flatMap((call) => call.arguments[position - 1] ?? []);
}

/** What the callers pass for `ARGV0`, `ARGV1`… to the functions that make a standard of it. */
function positionalArguments(variable: string, commandsWith: CommandsWith): BuildText[] {
  const position = /^ARGV(\d)$/.exec(variable)?.[1];
  if (position === undefined) return [];
  const usesIt = ({ arguments: words }: CMakeCommand): boolean =>
    words.some(({ text }) => text.includes(variable)) && words.some(({ text }) => /std|standard/i.test(text));
  return callsReaching(commandsWith(variable), usesIt, commandsWith).flatMap(
    (call) => call.arguments[Number(position)] ?? [],
  );
}

/** What follows `STD` in the calls of a function that reads it as `ARG_STD`, through `cmake_parse_arguments(ARG …)`. */
function keywordArguments(variable: string, commandsWith: CommandsWith): BuildText[] {
  const parsesIt = ({ name, arguments: words }: CMakeCommand): boolean =>
    name === "cmake_parse_arguments" && words.slice(0, 3).some(({ text }) => variable.startsWith(`${text}_`));
  return callsReaching(commandsWith(variable), parsesIt, commandsWith).flatMap(({ arguments: words }) =>
    words.filter((_, index) => index > 0 && variable.endsWith(`_${words[index - 1]?.text}`)),
  );
}

/** The calls of the functions and macros whose bodies hold a command that passes the test. */
function callsReaching(
  commands: readonly CMakeCommand[],
  test: (command: CMakeCommand) => boolean,
  commandsWith: CommandsWith,
): CMakeCommand[] {
  const definitions = new Set<CMakeCommand>();
  let open: CMakeCommand | undefined;
  for (const command of commands) {
    if (command.name === "function" || command.name === "macro") open = command;
    else if (command.name === "endfunction" || command.name === "endmacro") open = undefined;
    else if (open && test(command)) definitions.add(open);
  }
  return [...definitions].flatMap((definition) => callsOf(definition, commandsWith));
}

function callsOf(definition: CMakeCommand, commandsWith: CommandsWith): CMakeCommand[] {
  const callee = definition.arguments[0]?.text.toLowerCase() ?? "";
  return commandsWith(callee).filter(({ name }) => name === callee);
}

function presetValues(variable: string, file: BuildFile): BuildText[] {
  const key = variable.replaceAll(".", "\\.");
  const entry = new RegExp(String.raw`"${key}"\s*:\s*(?:\{[^{}]{0,200}?"value"\s*:\s*)?"?([\w+]+)`, "g");
  return [...file.text.matchAll(entry)].map(({ 1: text = "", index }) => ({ file, offset: index, text }));
}

function listItems(word: BuildText): BuildText[] {
  return word.text.split(";").map((text) => ({ ...word, text }));
}
