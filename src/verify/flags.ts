import { resolve } from "node:path";
import { fileKindOf, isTranslationUnit } from "../files/file-kinds.js";
import { statsOf } from "../files/probe.js";
import type { UnitCommand } from "../toolchain/database/unit-command.js";
import type { Driver } from "./drivers.js";

/** By the absolute path of a precompiled header, the file that the database makes it from. */
export type Precompiled = ReadonlyMap<string, string>;

const PRECOMPILED = /\.[gp]ch$/;
/** CMake hands these to Clang behind `-Xclang`. */
const FRONT_END_FLAG = /^-(?:include|include-pch|emit-pch|fno-pch-timestamp)$/;

export function precompiledIn(commands: readonly UnitCommand[]): Precompiled {
  return new Map(
    commands.flatMap(({ directory, file, arguments: words }) => {
      const output = words[words.indexOf("-o") + 1] ?? "";
      return PRECOMPILED.test(output) && !isTranslationUnit(fileKindOf(file))
        ? [[resolve(directory, output), file]]
        : [];
    }),
  );
}

/**
 * A unit's own flags and its source file, changed so that the compiler writes nothing, reads each header as text,
 * and gives code that can be compared. `redirect` takes each path into the overlay.
 */
export function flagsFor(
  command: UnitCommand,
  driver: Driver,
  precompiled: Precompiled,
  redirect: (path: string) => string,
): string[] {
  const words = withoutFrontEndPrefix(command.arguments);
  const flags: string[] = [];
  const included = new Set<string>();
  // CMake names a header and its precompiled form too.
  const include = (header: string | null): void => {
    if (header === null || included.has(resolve(command.directory, header))) return;
    included.add(resolve(command.directory, header));
    flags.push(...driver.include(redirect(header)));
  };
  let source = command.file;
  for (let at = 0; at < words.length; at++) {
    const word = words[at] ?? "";
    const valueOf = (flag: string): string => word.slice(flag.length) || (words[++at] ?? "");
    const droppedFlag = driver.droppedWithValue.exec(word)?.[0];
    const pathFlag = driver.path.exec(word)?.[0];
    if (resolve(command.directory, word) === command.file) source = word;
    else if (droppedFlag !== undefined) valueOf(droppedFlag);
    else if (word === "--" || driver.dropped.some((flag) => flag.test(word))) continue;
    else if (driver.withValue.test(word)) flags.push(word, valueOf(word));
    else if (word === "-x") flags.push(word, valueOf(word).replace(/-header$/, ""));
    else if (word === "-include-pch") include(headerBehind(valueOf(word), command, precompiled));
    else if (pathFlag === "-include") include(forcedHeader(valueOf(pathFlag), command, precompiled));
    else if (pathFlag === word) flags.push(word, redirect(valueOf(word)));
    else if (pathFlag !== undefined) flags.push(pathFlag + redirect(valueOf(pathFlag)));
    else if (!isOtherSource(word, command)) flags.push(respell(word, driver));
  }
  if (driver.makesCode) flags.push(...optimisation(flags), ...languageOfHeader(command, flags));
  return [...flags, ...driver.added, redirect(source)];
}

function withoutFrontEndPrefix(words: readonly string[]): string[] {
  const takesPath = (index: number): boolean => words[index - 1] === "-Xclang" && /^-include/.test(words[index] ?? "");
  return words.filter(
    (word, index) => word !== "-Xclang" || !(FRONT_END_FLAG.test(words[index + 1] ?? "") || takesPath(index - 1)),
  );
}

/** One command may compile several files. The database has an entry for each. */
function isOtherSource(word: string, { directory }: UnitCommand): boolean {
  return isTranslationUnit(fileKindOf(word)) && statsOf(resolve(directory, word)) !== null;
}

function respell(word: string, { respelled }: Driver): string {
  return respelled.reduce((flag, [from, to]) => flag.replace(from, to), word);
}

function headerBehind(path: string, { directory }: UnitCommand, precompiled: Precompiled): string | null {
  const absolute = resolve(directory, path);
  const header = precompiled.get(absolute) ?? absolute.replace(PRECOMPILED, "");
  return header !== absolute && statsOf(header) ? header : null;
}

/** Meson names a header that GCC finds only in its precompiled form, in one of the `-I` folders. */
function forcedHeader(name: string, command: UnitCommand, precompiled: Precompiled): string {
  const folders = command.arguments.flatMap((word) => (word.startsWith("-I") ? word.slice(2) : []));
  const candidates = [".", ...folders].map((folder) => resolve(command.directory, folder, `${name}.gch`));
  return candidates.map((path) => precompiled.get(path)).find((header) => header !== undefined) ?? name;
}

/** Unoptimised code loads a variable that is cast to void, and calls empty functions. The macros still say `-O0`. */
function optimisation(flags: readonly string[]): string[] {
  const level = flags.findLast((flag) => /^-O(?:\d*|[sgz]|fast)$/.test(flag)) ?? "-O0";
  if (level === "-O0") return ["-O1", "-U__OPTIMIZE__", "-D__NO_INLINE__"];
  return level === "-Og" ? ["-O1"] : [];
}

/** Given a header, a driver would precompile it. */
function languageOfHeader({ program, file }: UnitCommand, flags: readonly string[]): string[] {
  const kind = fileKindOf(file);
  if (kind === null || isTranslationUnit(kind) || flags.some((flag) => flag.startsWith("-x"))) return [];
  return ["-x", kind === "c++-header" || program.includes("++") ? "c++" : "c"];
}
