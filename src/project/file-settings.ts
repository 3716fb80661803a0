import { fileKindOf } from "../files/file-kinds.js";
import type { ParameterStyle } from "../model/finding.js";
import type { Compiler, Language, Standard, Toolchain } from "../model/toolchain.js";
import type { IncludeGraph } from "./includes.js";

/** The settings that `overrides` in stdattr.json can change for some files. */
export interface FileSettings {
  readonly toolchain: Toolchain;
  /** The names of the rules to run. */
  readonly rules: readonly string[];
  readonly params: ParameterStyle;
}

/** The settings of most files, and those of the others. */
export interface TreeSettings extends FileSettings {
  /** By path, for each file that an override matches. */
  readonly overridden?: ReadonlyMap<string, FileSettings>;
}

/** The names of the rules that run on any file. */
export function rulesInUse({ rules, overridden }: TreeSettings): string[] {
  return [...new Set([...rules, ...[...new Set(overridden?.values())].flatMap((own) => own.rules)])];
}

/**
 * One file's settings. A header is compiled as a part of each file that reaches it, so it is held to the oldest of
 * their standards and compilers. Its rules and its parameter style are its own.
 */
export function settingsOfFile(settings: TreeSettings, includes: IncludeGraph, file: number): FileSettings {
  const { overridden } = settings;
  if (!overridden?.size) return settings;
  const pathOf = (one: number): string => includes.tree.files[one]?.path ?? "";
  const { toolchain, rules, params } = overridden.get(pathOf(file)) ?? settings;
  const reaching = includes.reaching(file).map((one) => ({
    kind: fileKindOf(pathOf(one)),
    ...(overridden.get(pathOf(one)) ?? settings).toolchain,
  }));

  const oldestStandard = (language: Language): Standard =>
    reaching
      .filter(({ kind }) => kind !== (language === "c" ? "c++-source" : "c-source"))
      .map(({ standards }) => standards[language])
      .reduce((oldest, next) => (next.year < oldest.year ? next : oldest), toolchain.standards[language]);
  const oldestVersion = (compiler: Compiler): number =>
    reaching.reduce((version, { oldest }) => Math.min(version, oldest[compiler]), Infinity);
  return {
    rules,
    params,
    toolchain: {
      ...toolchain,
      standards: { "c++": oldestStandard("c++"), c: oldestStandard("c") },
      oldest: { gcc: oldestVersion("gcc"), clang: oldestVersion("clang"), msvc: oldestVersion("msvc") },
      named: [...new Set(reaching.flatMap(({ named }) => named ?? []))],
    },
  };
}
