import { Parser } from "yargs/helpers";
import { didYouMean } from "../config/nearest.js";
import { UserError } from "../files/user-error.js";
import { type Flag, type FlagName, FLAGS } from "./flags.js";

/** A command line in which every flag is known and has the kind of value that it takes. */
export interface CommandLine {
  readonly paths: readonly string[];
  /** In the order of the help. A switch has true or false (`--no-NAME`), any other flag all its values. */
  readonly flags: ReadonlyMap<FlagName, boolean | readonly string[]>;
}

const LONG_NAMES = [...FLAGS.keys()].map((name) => `--${name}`);

export function readFlags(args: readonly string[]): CommandLine {
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  const names = [...FLAGS.keys()];
  const valued = names.filter((name) => FLAGS.get(name)?.value);
  const { argv: parsed, error } = Parser.detailed(args.slice(0, end).map(spelledOut), {
    string: valued,
    boolean: names.filter((name) => !valued.includes(name)),
    narg: Object.fromEntries(valued.map((name) => [name, 1])),
    alias: Object.fromEntries([...FLAGS].flatMap(([name, { short }]) => (short ? [[name, short]] : []))),
    configuration: {
      "camel-case-expansion": false,
      "dot-notation": false,
      "parse-positional-numbers": false,
      "unknown-options-as-args": true,
    },
  });
  if (error) {
    throw new UserError(error.message.replace(/^Not enough arguments following: (.*)/, (_, name) => needsValue(name)));
  }

  const paths = parsed._.map(String);
  const unknown = paths.find((path) => path.startsWith("-"));
  if (unknown) throw new UserError(unknownFlag(unknown));
  const flags = new Map<FlagName, boolean | string[]>();
  for (const [name, flag] of FLAGS) {
    const value = parsed[name];
    if (value !== undefined) flags.set(name, flag.value ? valuesOf(name, flag, value) : value === true);
  }
  return { paths: [...paths, ...args.slice(end + 1)], flags };
}

/** Corrects what yargs would misread: `-Iinclude` as eight switches, `-only` as `-o nly`, and `--check=yes` as false. */
function spelledOut(arg: string): string {
  if (LONG_NAMES.includes(`-${arg.replace(/=.*/s, "")}`)) throw new UserError(unknownFlag(arg));
  for (const [name, { short, value }] of FLAGS) {
    if (value && short && arg.startsWith(`-${short}`) && arg.length > 2) {
      return `--${name}=${arg.slice(2).replace(/^=/, "")}`;
    }
    if (!value && arg.startsWith(`--${name}=`) && !/=(true|false)$/.test(arg)) {
      throw new UserError(`--${name} takes no value`);
    }
  }
  return arg;
}

function valuesOf(name: string, { choices }: Flag, parsed: unknown): string[] {
  return [parsed].flat().map((value) => {
    if (typeof value !== "string" || value === "") throw new UserError(needsValue(name));
    if (choices && !choices.includes(value)) {
      const nearest = didYouMean(value, choices);
      throw new UserError(
        `--${name} cannot be "${value}"; ${nearest ? `${nearest} It` : "it"} takes ${choices.join(", ")}`,
      );
    }
    return value;
  });
}

function needsValue(typed: string): string {
  const flag = [...FLAGS].find(([name, { short }]) => name === typed || short === typed)?.[1];
  const shown = typed.length === 1 ? `-${typed}` : `--${typed}`;
  return `${shown} needs a value: ${shown} ${flag?.value}`;
}

/** What people type out of habit from other tools. */
const HABITS: readonly (readonly [RegExp, string])[] = [
  [/^-$/, "to read standard input, say --stdin-filename NAME"],
  [/^(--dry-?run|-n)$/, "a dry run is the default"],
  [/^--(fix|apply|in-?place)$/, "the option that applies the fixes is --write"],
  [/^--(json|diff|sarif|html|markdown)$/, 'say "--format $1"'],
  [/^--(stats|summary|count)$/, 'did you mean "--statistics"?'],
  [/^--silent$/, 'did you mean "--quiet"?'],
  [/^--(rules?|select)$/, 'did you mean "--only"?'],
  [/^--config$/, "options are read from stdattr.json in the project root"],
  [/^--(no-)?colou?r$/, "set NO_COLOR or FORCE_COLOR in the environment"],
  [/^--list$/, "say --list-rules or --list-macros"],
  [/^-D.*/s, 'did you mean "--define"?'],
  [/^-[vV]$/, 'did you mean "--version"?'],
];

/** `--write` is never guessed: it changes files, and a user may take the guess without reading it. */
const GUESSABLE_NAMES = LONG_NAMES.filter((name) => name !== "--write");

function unknownFlag(arg: string): string {
  const typed = arg.replace(/=.*/s, "");
  return `unknown option ${typed}; ${adviceOnFlag(typed) ?? "--help lists the options"}`;
}

function adviceOnFlag(typed: string): string | undefined {
  const habit = HABITS.find(([pattern]) => pattern.test(typed));
  if (habit) return typed.replace(...habit);
  if (LONG_NAMES.includes(`-${typed}`)) return `did you mean "-${typed}"?`;
  return didYouMean(typed, GUESSABLE_NAMES);
}
