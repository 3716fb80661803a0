import { PARAMETER_STYLES } from "../config/options.js";
import { FORMATS } from "../report/formats.js";

export interface Flag {
  readonly short?: string;
  /** What the help calls the flag's value. A flag without one is a switch. */
  readonly value?: string;
  readonly choices?: readonly string[];
  readonly help: string;
}

/** The flags, under the headings of the help. */
export const FLAG_GROUPS = {
  "What to do (the default is a preview that writes nothing)": {
    write: { short: "w", help: "Apply the fixes" },
    interactive: { short: "i", help: "Ask about each fix, then apply those accepted" },
    check: { help: "Exit 1 when a fix is pending" },
  },
  "What to rewrite": {
    only: { value: "RULES", help: "Run these rules and no others (separated by commas)" },
    enable: { value: "RULES", help: "Run these rules too" },
    disable: { value: "RULES", help: "Do not run these rules" },
    macro: { value: "NAME", help: "Only this macro's sites; repeatable, and takes *" },
    params: {
      value: "STYLE",
      choices: PARAMETER_STYLES,
      help: "What a never-used parameter becomes:\ncomment    int /*x*/ (the default)\nspaced     int /* x */\nunnamed    int\nattribute  [[maybe_unused]] int x",
    },
    "retire-macros": { help: "Replace a macro's last uses too, then delete it" },
    exclude: { value: "GLOB", help: "Files not to rewrite; repeatable" },
    since: { value: "REF", help: "Only lines changed since the merge base with REF" },
  },
  "About the project (each is repeatable)": {
    std: { value: "STD", help: "The oldest standard that must build: c++98 to c++26, c89 to c23" },
    oldest: {
      value: "COMPILER",
      help: "The oldest compiler that must build: gcc-9, clang-12, msvc-2017, or msvc-none",
    },
    define: { value: "MACRO", help: "Say what a macro expands to, as -D does, and migrate it" },
    include: { short: "I", value: "DIR", help: "More headers to read, but not to rewrite" },
  },
  "Format the changed lines": {
    "clang-format": { help: "Run clang-format on them, in the project's style" },
    "clang-format-path": { value: "FILE", help: "Run this clang-format, not the one on the PATH" },
  },
  "Let the compiler check the fixes": {
    verify: { help: "Run compile_commands.json before and after, and hold back the fixes that make a difference" },
    "build-dir": { short: "p", value: "DIR", help: "The folder that holds compile_commands.json" },
    "verify-with": { value: "CMD", help: "Let this shell command check them" },
  },
  Output: {
    format: { value: "FORMAT", choices: Object.keys(FORMATS), help: Object.keys(FORMATS).join(", ") },
    statistics: { help: "Count the sites by folder, macro, rule and reason, in place of the diff" },
    quiet: { short: "q", help: "Print only errors" },
    output: { short: "o", value: "FILE", help: "Write the report to this file" },
    "stdin-filename": { value: "NAME", help: "Read one file from standard input and print it migrated" },
    jobs: { short: "j", value: "N", help: "Threads to use (the default is one for each core)" },
  },
  "Print and exit": {
    "list-macros": { help: "List the macros that were found, and what they mean" },
    "list-rules": { help: "List the rules" },
    explain: { value: "RULE", help: "Explain a rule, or a reason for keeping a site" },
    "print-config": { help: "Print the options in force, as a stdattr.json" },
    help: { short: "h", help: "Show this help" },
    version: { help: "Show the version" },
  },
} as const satisfies Record<string, Record<string, Flag>>;

type Group = keyof typeof FLAG_GROUPS;
export type FlagName = { [G in Group]: keyof (typeof FLAG_GROUPS)[G] }[Group];

export const FLAGS = new Map(Object.values(FLAG_GROUPS).flatMap((group) => Object.entries<Flag>(group))) as ReadonlyMap<
  FlagName,
  Flag
>;
