import { join } from "node:path";
import { fileKindOf } from "../../files/file-kinds.js";
import { type BuildSystem, buildSystemOf } from "../../files/build-systems.js";
import { treePath } from "../../files/paths.js";
import { optionalText } from "../../files/probe.js";
import type { Tree } from "../../files/tree.js";
import { UserError } from "../../files/user-error.js";
import type { Language, Standard } from "../../model/toolchain.js";
import { cmakeStandards } from "./cmake.js";
import { type CompileCommand, findCompileCommands, readCompileCommands } from "./compile-commands.js";
import { mesonStandards } from "./meson.js";
import { msbuildStandards } from "./msbuild.js";
import { type Demand, standardsInFlags } from "./standard-names.js";

export type Standards = Partial<Record<Language, Standard>>;

/** What GCC and Clang compile when they are given no standard, and what stdattr assumes when it finds none. */
export const DEFAULT_YEAR = 2017;

const READERS: readonly (readonly [BuildSystem, (texts: readonly string[]) => Demand[][]])[] = [
  ["cmake", cmakeStandards],
  ["meson", (texts) => texts.map(mesonStandards)],
  ["msbuild", (texts) => texts.map(msbuildStandards)],
];

/** For each language, the oldest standard that the project's own CMake, Meson and MSBuild files ask for. */
export function standardsInBuildFiles(tree: Tree): Standards {
  // Of the files that agree, the one nearest the root is named as the origin.
  const own = tree.buildFiles.filter((path) => !isVendored(tree, path)).sort((a, b) => depthOf(a) - depthOf(b));
  const standards: Standards = {};
  const fallbacks: Standards = {};
  for (const [system, read] of READERS) {
    const paths = own.filter((path) => buildSystemOf(path) === system);
    const demands = read(paths.map((path) => optionalText(join(tree.root, path))));
    paths.forEach((path, index) => {
      for (const demand of demands[index] ?? []) keepOldest(demand.isFallback ? fallbacks : standards, demand, path);
    });
  }
  for (const language of ["c++", "c"] as const) {
    const fallback = fallbacks[language];
    if (fallback)
      standards[language] ??= fallback.year < DEFAULT_YEAR ? { year: DEFAULT_YEAR, origin: null, fallback } : fallback;
  }
  return standards;
}

/** For each language, the oldest standard with which compile_commands.json compiles one of the project's own files. */
export function standardsInCompileCommands(tree: Tree): Standards {
  const database = findCompileCommands(tree.root);
  if (database === null) return {};
  const origin = treePath(tree.root, database);
  const standards: Standards = {};
  const leftToTheCompiler = new Set<Language>();
  for (const command of commandsIn(database)) {
    if (isVendored(tree, treePath(tree.root, command.file))) continue;
    const demand = standardsInFlags(command.arguments.filter((word) => /^(?:--?|\/)std[=:]/.test(word)).join(" ")).at(
      -1,
    );
    const kind = fileKindOf(command.file);
    if (demand) keepOldest(standards, demand, origin);
    else if (kind === "c-source" || kind === "c++-source") leftToTheCompiler.add(kind === "c-source" ? "c" : "c++");
  }
  // One file that is built as C23 says nothing for those that are built with no such flag.
  for (const language of leftToTheCompiler) {
    if (standards[language]) keepOldest(standards, { language, year: DEFAULT_YEAR }, origin);
  }
  return standards;
}

/** A database that is broken, or half written by a build that is running, tells nothing. */
function commandsIn(database: string): CompileCommand[] {
  try {
    return readCompileCommands(database);
  } catch (error) {
    if (error instanceof UserError) return [];
    throw error;
  }
}

function keepOldest(standards: Standards, { language, year }: Demand, origin: string): void {
  if (year < (standards[language]?.year ?? Infinity)) standards[language] = { year, origin };
}

/** CMake's FetchContent puts what it downloads under `_deps` in the build folder. */
function isVendored(tree: Tree, path: string): boolean {
  return path.includes("/_deps/") || (tree.vendoredFolders?.some((folder) => path.startsWith(`${folder}/`)) ?? false);
}

function depthOf(path: string): number {
  return path.split("/").length;
}
