import { existsSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { isWithin, realPath, treePath } from "../../files/paths.js";
import { findRoot } from "../../files/root.js";
import { shellLine } from "../../files/shell-line.js";
import { groupBy } from "../../model/grouping.js";
import { printable } from "../printable.js";
import type { Report } from "../report.js";
import type { CommandParts, Entries } from "./page-data.js";

const RULE_FLAG = /^--(only|enable|disable)(=|$)/;
const MACRO_FLAG = /^--macro(=|$)/;
const IDENTIFIER = /^[\p{ID_Continue}$]+$/u;
const GLOB_SYNTAX = /[*?[\]{}()!+@|\\"]/;

interface Invocation {
  readonly root: string;
  readonly cwd: string;
  /** As they were typed. */
  readonly paths: readonly string[];
  /** Each flag with its value. */
  readonly flags: readonly (readonly string[])[];
}

/** @param cwd The folder in which the command was given. */
export function commandPartsOf({ migration, fixes, written, command }: Report, cwd: string): CommandParts | null {
  if (written || fixes.length === 0 || command.length === 0) return null;
  // The launcher is `stdattr`, or `npm start --`.
  const launcher = command.slice(0, Math.max(0, command.indexOf("--")) + 1);
  const invocation = { root: migration.root, cwd: realPath(cwd), ...splitArguments(command.slice(launcher.length)) };
  const flagsWhere = (test: (name: string) => boolean): string =>
    printable(shellLine(invocation.flags.filter(([name = ""]) => test(name)).flat()));

  const fixable = migration.findings.filter(({ fix }) => fix);
  const macros = fixable.map(({ spelling }) => spelling).filter((spelling) => IDENTIFIER.test(spelling));
  return {
    launcher: printable(shellLine(launcher)),
    given: {
      paths: printable(shellLine(invocation.paths)),
      rules: flagsWhere((name) => RULE_FLAG.test(name)),
      macros: flagsWhere((name) => MACRO_FLAG.test(name)),
      others: flagsWhere((name) => !RULE_FLAG.test(name) && !MACRO_FLAG.test(name)),
    },
    places: quoted(placeArguments(new Set(fixable.map(({ path }) => path)), invocation)),
    macros: quoted(new Map(macros.map((macro) => [macro, ["--macro", macro]]))),
    folder: isWithin(invocation.root, invocation.cwd) ? printable(treePath(invocation.root, invocation.cwd)) : null,
  };
}

/** In a report's command the paths come first, and only a flag starts with a dash. */
function splitArguments(words: readonly string[]): Pick<Invocation, "paths" | "flags"> {
  const paths: string[] = [];
  const flags: string[][] = [];
  for (const word of words) {
    if (word.startsWith("-")) flags.push([word]);
    else (flags.at(-1) ?? paths).push(word);
  }
  return { paths, flags };
}

/** A name with a control character is left out: what the page shows of it would be another name. */
function quoted(choices: ReadonlyMap<string, readonly string[] | null>): Entries {
  return [...choices].flatMap(([name, words]) =>
    words && printable(name) === name ? [[name, printable(shellLine(words))] as const] : [],
  );
}

/** The arguments for each place that the page can filter by: a file, a folder, or the files directly in a folder. */
function placeArguments(files: ReadonlySet<string>, invocation: Invocation): Map<string, string[] | null> {
  const folders = new Set([...files].flatMap(foldersAbove));
  const subfolders = groupBy(folders, (folder) => foldersAbove(folder.slice(0, -1)).at(-1) ?? "");
  const places = new Map([...files, ...folders].map((place) => [place, selecting(place, invocation)]));
  for (const folder of ["", ...folders]) {
    const whole = folder === "" ? invocation.paths : places.get(folder);
    const below = (subfolders.get(folder) ?? []).map((subfolder) => `./${subfolder}`);
    const excludes = below.length > 0 ? excluding(below, invocation) : [];
    places.set(`${folder || "./"}*`, whole && excludes ? [...whole, ...excludes] : null);
  }
  return places;
}

/** `a/` and `a/b/` for `a/b/c.cpp`. */
function foldersAbove(path: string): string[] {
  return [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index + 1));
}

/** The arguments that narrow the run to one folder or file, and leave the project's root where it is. */
function selecting(place: string, invocation: Invocation): string[] | null {
  const { root, cwd, paths } = invocation;
  const target = join(root, place);
  const narrowed = (paths.length > 0 ? paths : ["."]).flatMap((path) => {
    const named = realPath(resolve(cwd, path));
    if (isWithin(target, named)) return [path];
    if (!isWithin(named, target)) return [];
    return [join(path, relative(named, target)).replaceAll(sep, "/").replace(/^-/, "./-")];
  });
  if (narrowed.length > 0 && findRoot(cwd, narrowed) === root) return [...new Set(narrowed)];

  // The root would follow the paths, and the rest of the project's headers would go unread. Globs leave it alone,
  // but a `!glob` would also take back what stdattr.json excludes.
  const onlyPlace = existsSync(join(root, "stdattr.json")) ? null : excluding([`!./${place}`], invocation);
  return onlyPlace && [...paths, "--exclude", "**", ...onlyPlace];
}

/** Null if a name would be read as a pattern, or if a `!glob` of the user's, which comes later, could undo these. */
function excluding(globs: readonly string[], { flags }: Invocation): string[] | null {
  const takesBack = flags.some(([name, value]) => name === "--exclude" && value?.startsWith("!"));
  if (takesBack || globs.some((glob) => GLOB_SYNTAX.test(glob.slice(1)))) return null;
  return globs.flatMap((glob) => ["--exclude", glob]);
}
