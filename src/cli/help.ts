import { wrapped } from "../report/wording.js";
import { type Flag, FLAG_GROUPS } from "./flags.js";

const WIDTH = 80;
const FLAG_WIDTH = 29;

const OPENING = `Usage: stdattr [paths...] [options]

Rewrites UNUSED(x), __attribute__, __declspec and your own macros for them to
standard C and C++ attributes. It needs no build. The default path is ".".`;

const EXAMPLES = `Examples:
  stdattr                              Preview the migration of this folder
  stdattr --statistics                 See where the sites are
  stdattr src --write                  Migrate src
  stdattr -i --only nodiscard          Decide on each fix of one rule
  stdattr --check --since origin/main  Fail when a branch adds a legacy spelling
  stdattr --format diff -o a.patch     Save the fixes as a patch
  stdattr --format html -o plan.html   Save a report to send to the team
  stdattr --define "SKIP(x)=(void)x"   Migrate a macro from outside the tree
  stdattr --macro OLD --retire-macros  Remove one macro
  stdattr --write --verify -p build    Apply what the compiler agrees with`;

const CLOSING = `stdattr.json in the project root holds options for every run.
Exit status: 0 done, 1 --check found pending fixes, 2 wrong usage or a file that
could not be read or written.`;

/** Laid out here because yargs cannot name a flag's value, as in `--since REF`. */
export function help(): string {
  const groups = Object.entries(FLAG_GROUPS).map(([title, flags]) =>
    [`${title}:`, ...Object.entries<Flag>(flags).map(([name, flag]) => flagLines(name, flag))].join("\n"),
  );
  return [OPENING, ...groups, EXAMPLES, CLOSING].join("\n\n") + "\n";
}

function flagLines(name: string, { short, value, help }: Flag): string {
  const usage = `  ${short ? `-${short},` : "   "} --${name} ${value ?? ""}`;
  const newRow = "\n" + " ".repeat(FLAG_WIDTH);
  const start = usage.length > FLAG_WIDTH - 2 ? usage + newRow : usage.padEnd(FLAG_WIDTH);
  return start + wrapped(help, WIDTH - FLAG_WIDTH).join(newRow);
}
