import type { RuleInfo } from "../model/migration.js";
import type { FileSettings } from "../project/file-settings.js";
import type { ProjectBuild } from "../toolchain/project-build.js";
import { resolveToolchain } from "../toolchain/resolve-toolchain.js";
import { CONFIG_FILE, type FileOptions, listOf, type OneOrMany } from "./options.js";
import { selectRules } from "./select-rules.js";

/**
 * Lays options over each other, the later over the earlier.
 * @param configured The top level of stdattr.json, then the overrides that match.
 * @param given The command line's, which come last.
 */
export function layeredSettings(
  configured: readonly FileOptions[],
  given: FileOptions,
  rules: readonly RuleInfo[],
  build: ProjectBuild,
): FileSettings {
  const layers = [...configured, given];
  const std = latestValues(languageOf, ...layers.map((layer) => layer.std)).map((value) => ({
    value,
    origin: listOf(given.std).includes(value) ? "--std" : CONFIG_FILE,
  }));
  const oldest = latestValues(compilerOf, ...layers.map((layer) => layer.oldest));
  return {
    toolchain: resolveToolchain({ build, std, oldest }),
    rules: selectRules(rules, layers),
    params: layers.findLast((layer) => layer.params)?.params ?? "comment",
  };
}

/** For each subject (a language, a compiler, a macro), the values of the last layer that names it. */
export function latestValues(subjectOf: (value: string) => string, ...layers: (OneOrMany | undefined)[]): string[] {
  return layers.map(listOf).reduce<string[]>((earlier, values) => {
    const subjects = new Set(values.map(subjectOf));
    return [...earlier.filter((value) => !subjects.has(subjectOf(value))), ...values];
  }, []);
}

export function languageOf(std: string): string {
  return std.includes("++") ? "c++" : "c";
}

export function compilerOf(oldest: string): string {
  return oldest
    .toLowerCase()
    .replace(/^g\+\+/, "gcc")
    .replace(/[+-].*/, "");
}
