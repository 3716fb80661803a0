import type { Options } from "../config/options.js";
import type { FormatName } from "../report/formats.js";
import { UserError } from "../files/user-error.js";
import type { FlagName } from "./flags.js";
import { launcherOf } from "./launcher.js";
import type { CommandLine } from "./read-flags.js";

/** What a command line asks for. */
export interface Request {
  readonly options: Options;
  readonly check: boolean;
  readonly interactive: boolean;
  readonly statistics: boolean;
  readonly quiet: boolean;
  /** A question to answer in place of a migration. */
  readonly query: Query | undefined;
  /** The rule or reason to explain. */
  readonly explain: string | undefined;
  readonly format: FormatName | undefined;
  readonly output: string | undefined;
  readonly stdinFilename: string | undefined;
  /** The command line that applies the same fixes. */
  readonly applyCommand: readonly string[];
}

const QUERIES = ["list-macros", "list-rules", "explain", "print-config"] as const;
export type Query = (typeof QUERIES)[number];

const ACTIONS = ["write", "interactive", "check", "since", "verify", "verify-with", "stdin-filename"] as const;

/** No flag on the left makes sense with another on the right. */
const CONFLICTS: readonly (readonly [readonly FlagName[], readonly FlagName[], string])[] = [
  [QUERIES, QUERIES, "each prints its answer and exits"],
  [QUERIES, [...ACTIONS, "statistics"], "the first only prints its answer and exits"],
  [["quiet"], ["statistics"], "--quiet prints only errors"],
  [["check"], ["write", "interactive"], "--check writes nothing"],
  [["interactive"], ["format", "output", "statistics", "quiet"], "a review has no report"],
  [["interactive"], ["verify-with"], "the command needs the fixes in place before you have chosen them"],
  [["stdin-filename"], ["write", "interactive"], "the result goes to standard output"],
  [["stdin-filename"], ["since", "verify", "verify-with"], "git and the compiler see only the files on disk"],
];

/** They say what to do with the fixes, not which fixes there are. */
const NOT_FOR_APPLYING: readonly FlagName[] = [
  "write",
  "interactive",
  "check",
  "format",
  "output",
  "statistics",
  "quiet",
  "jobs",
  "stdin-filename",
];

export function requestOf(line: CommandLine): Request {
  const { flags } = line;
  const launcher = launcherOf();
  const paths = line.paths.length > 0 || flags.has("stdin-filename") ? line.paths : launcher.defaultPaths;
  const has = (name: FlagName): boolean => Boolean(flags.get(name));
  const all = (name: FlagName): readonly string[] | undefined => {
    const values = flags.get(name);
    return typeof values === "object" ? values : undefined;
  };
  const last = (name: FlagName): string | undefined => all(name)?.at(-1);
  const listed = (name: FlagName): string[] | undefined => all(name)?.flatMap((value) => commaSeparated(name, value));

  rejectConflicts(has);
  if (has("stdin-filename") && paths.length > 0) throw new UserError("--stdin-filename cannot be used with paths");
  const format = last("format") as FormatName | undefined;
  const query = QUERIES.find(has);
  if (query && format && format !== "pretty" && format !== "json") {
    throw new UserError(`--${query} has no ${format} format; it has pretty and json`);
  }

  const options: Options = {
    paths,
    write: has("write"),
    params: last("params") as Options["params"],
    std: listed("std"),
    oldest: listed("oldest"),
    only: listed("only"),
    enable: listed("enable"),
    disable: listed("disable"),
    macro: listed("macro"),
    define: all("define"),
    include: all("include"),
    exclude: all("exclude"),
    retireMacros: flags.has("retire-macros") ? has("retire-macros") : undefined,
    jobs: jobsOf(last("jobs")),
    since: last("since"),
    verify: has("verify"),
    buildDir: last("build-dir"),
    verifyWith: last("verify-with"),
    clangFormat: flags.has("clang-format") ? has("clang-format") : undefined,
    clangFormatPath: last("clang-format-path"),
  };
  const stdinFilename = last("stdin-filename");
  const applyCommand = [
    ...launcher.command,
    ...applying({ flags, paths: stdinFilename === undefined ? paths : [stdinFilename] }),
  ];
  return {
    options,
    check: has("check"),
    interactive: has("interactive"),
    statistics: has("statistics"),
    quiet: has("quiet"),
    query,
    explain: last("explain"),
    format,
    output: last("output"),
    stdinFilename,
    applyCommand,
  };
}

function rejectConflicts(has: (flag: FlagName) => boolean): void {
  for (const [left, right, why] of CONFLICTS) {
    const first = left.find(has);
    const second = right.find((flag) => flag !== first && has(flag));
    if (first && second) throw new UserError(`--${first} cannot be used with --${second}: ${why}`);
  }
  if (has("build-dir") && !has("verify")) throw new UserError("-p names the database for --verify; add --verify");
}

function commaSeparated(flag: FlagName, value: string): string[] {
  const items = value.split(/[\s,]+/).filter(Boolean);
  if (items.length === 0) throw new UserError(`--${flag} needs a value`);
  return items;
}

function jobsOf(value: string | undefined): number | undefined {
  if (value === undefined) return undefined;
  if (!/^[1-9]\d*$/.test(value))
    throw new UserError(`--jobs cannot be "${value}"; it must be a whole number from 1 up`);
  return Number(value);
}

/** The arguments that apply the fixes of a command line. */
function applying({ paths, flags }: CommandLine): string[] {
  const words = [...flags].flatMap(([name, value]) => {
    if (NOT_FOR_APPLYING.includes(name)) return [];
    if (typeof value === "boolean") return value ? `--${name}` : `--no-${name}`;
    return value.flatMap((one) => (one.startsWith("-") ? `--${name}=${one}` : [`--${name}`, one]));
  });
  return [...paths.map((path) => (path.startsWith("-") ? `./${path}` : path)), ...words, "--write"];
}
