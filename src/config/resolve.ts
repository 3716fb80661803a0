import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { basename, join, relative, resolve } from "node:path";
import type { RuleInfo } from "../model/migration.js";
import { resolveToolchain } from "../toolchain/resolve-toolchain.js";
import type { Settings } from "../engine/settings.js";
import { discover } from "../files/discover.js";
import { findRoot } from "../files/root.js";
import { type FileError, UserError } from "../files/user-error.js";
import { recover } from "../verify/recover.js";
import { CONFIG_FILE, listOf, type OneOrMany, type Options, type ProjectOptions, type Unsaved } from "./options.js";
import { selectRules } from "./select-rules.js";

export interface ResolvedOptions {
  readonly settings: Settings;
  /** The globs in force. They are spent on the tree, and are kept to be shown. */
  readonly exclude: readonly string[];
  /** Undefined when the number of cores decides. */
  readonly jobs: number | undefined;
  readonly hasConfig: boolean;
  /** What was done about a killed `--verify-with`. */
  readonly recovered: readonly FileError[];
}

const DEFINITION = /^[A-Za-z_$][\w$]*(?:\([\w$\s,.]*\))?(?:=.*)?$/;
const MACRO_PATTERN = /^[\p{ID_Continue}$*]+$/u;

/** Lays the options over `stdattr.json` and the defaults, and finds the files and the toolchain. */
export async function resolveOptions(
  options: Options,
  rules: readonly RuleInfo[],
  unsaved?: Unsaved,
  onFound?: (files: number, jobs: number) => void,
): Promise<ResolvedOptions> {
  const cwd = resolve(options.cwd ?? ".");
  const named = unsaved ? [unsaved.filename] : listOf(options.paths);
  const paths = named.length > 0 ? named : ["."];
  const root = findRoot(cwd, paths);
  const found = await configIn(root, cwd, rules);
  const config = found ?? {};

  const selected = selectRules(rules, [config, options]);
  const defines = [...notOverridden(config.define, options.define, macroOf), ...listOf(options.define)];
  const malformed = defines.find((define) => !DEFINITION.test(define));
  if (malformed !== undefined) {
    throw new UserError(`"${malformed}" is no definition; write it like NAME=TEXT or NAME(x)=(void)(x)`);
  }

  const macros = listOf(options.macro ?? config.macro);
  const misnamed = macros.find((macro) => !MACRO_PATTERN.test(macro));
  if (misnamed !== undefined) throw new UserError(`"${misnamed}" is no macro's name; write it like UNUSED or LIB_*`);

  const include = [...listOf(options.include), ...listOf(config.include).map((folder) => resolve(root, folder))];
  const exclude = [...listOf(config.exclude), ...listOf(options.exclude)];
  const jobs = options.jobs ?? config.jobs;
  const threads = jobs ?? availableParallelism();
  const onProgress = (files: number): void => onFound?.(files, threads);
  const tree = discover({ cwd, root, paths, include, exclude, unsaved: unsaved?.filename, onProgress });
  const recovered = await recover(tree);
  const overlaid = tree.files.find((file) => file.named);
  const toolchain = resolveToolchain({
    tree,
    std: [
      ...notOverridden(config.std, options.std, languageOf).map((value) => ({ value, origin: CONFIG_FILE })),
      ...listOf(options.std).map((value) => ({ value, origin: "--std" })),
    ],
    oldest: [...listOf(options.oldest), ...notOverridden(config.oldest, options.oldest, compilerOf)],
  });

  const settings: Settings = {
    tree,
    toolchain,
    rules: selected,
    params: (options.params ?? config.params ?? "comment") as Settings["params"],
    macros,
    defines,
    retireMacros: options.retireMacros ?? config.retireMacros ?? false,
    clangFormat: formatterOf(options, cwd),
    jobs: threads,
    overlay: unsaved && overlaid ? { path: overlaid.path, bytes: unsaved.bytes } : null,
  };
  return { settings, exclude, jobs, hasConfig: found !== null, recovered };
}

async function configIn(root: string, cwd: string, rules: readonly RuleInfo[]): Promise<ProjectOptions | null> {
  const path = join(root, CONFIG_FILE);
  if (!existsSync(path)) return null;
  const { readConfig } = await import("./config-file.js");
  const names = rules.map((rule) => rule.name);
  return readConfig(path, relative(cwd, path), names);
}

/** As in a shell, a bare name is looked for on the PATH. */
function formatterOf({ clangFormat, clangFormatPath: path }: Options, cwd: string): string | null {
  if (!(clangFormat ?? path !== undefined)) return null;
  if (path === undefined) return "clang-format";
  return basename(path) === path ? path : resolve(cwd, path);
}

/** The configured values whose subject (a language, a compiler, a macro) no given value speaks of. */
function notOverridden(
  configured: OneOrMany | undefined,
  given: OneOrMany | undefined,
  subjectOf: (value: string) => string,
): string[] {
  const subjects = new Set(listOf(given).map(subjectOf));
  return listOf(configured).filter((value) => !subjects.has(subjectOf(value)));
}

const languageOf = (std: string): string => (std.includes("++") ? "c++" : "c");
const compilerOf = (oldest: string): string =>
  oldest
    .toLowerCase()
    .replace("g++", "gcc")
    .replace(/[+-].*/, "");
const macroOf = (define: string): string => define.replace(/[(=].*/, "");
