import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { basename, join, relative, resolve } from "node:path";
import type { RuleInfo } from "../model/migration.js";
import type { FileSettings } from "../project/file-settings.js";
import type { OverrideInfo } from "../report/report.js";
import { readProjectBuild } from "../toolchain/project-build.js";
import type { Settings } from "../engine/settings.js";
import { threadsThatFit } from "../files/address-space.js";
import { discover } from "../files/discover.js";
import { findRoot } from "../files/root.js";
import type { Tree } from "../files/tree.js";
import { type FileError, UserError } from "../files/user-error.js";
import { recover } from "../verify/recover.js";
import { latestValues, layeredSettings } from "./layers.js";
import { misnamedConfigs } from "./misnamed-config.js";
import { CONFIG_FILE, listOf, type Options, type Override, type ProjectOptions, type Unsaved } from "./options.js";
import { applyOverrides } from "./overrides.js";
import { selectRules } from "./select-rules.js";

export interface ResolvedOptions {
  readonly settings: Settings;
  /** The options in force that the settings do not hold as the user wrote them. */
  readonly written: Pick<ProjectOptions, "exclude" | "jobs" | "overrides">;
  readonly hasConfig: boolean;
  readonly overrides: readonly OverrideInfo[];
  /** About options that have no effect. */
  readonly hints: readonly FileError[];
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

  // A mistyped rule is refused now, not after the whole tree has been listed.
  selectRules(rules, [config, options]);
  const defines = latestValues(macroOf, config.define, options.define);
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
  const threads = Math.min(jobs ?? availableParallelism(), threadsThatFit());
  const onProgress = (files: number): void => onFound?.(files, threads);
  const tree = discover({ cwd, root, paths, include, exclude, unsaved: unsaved?.filename, onProgress });
  const recovered = await recover(tree);
  const overlaid = tree.files.find((file) => file.named);
  const build = await readProjectBuild(tree);
  const settingsWith = (matching: readonly Override[]): FileSettings =>
    layeredSettings([config, ...matching], options, rules, build);
  const overrides = options.overrides ?? config.overrides ?? [];
  const applied = overrides.length > 0 ? applyOverrides(tree, overrides, options, settingsWith) : null;

  const settings: Settings = {
    tree,
    ...settingsWith([]),
    ...(applied && { overridden: applied.overridden }),
    macros,
    defines,
    retireMacros: options.retireMacros ?? config.retireMacros ?? false,
    clangFormat: formatterOf(options, cwd),
    jobs: threads,
    overlay: unsaved && overlaid ? { path: overlaid.path, bytes: unsaved.bytes } : null,
  };
  const hints = [
    ...(found ? [] : misnamedConfigs(root, [root, cwd])),
    ...ignoredTreeHints(settings.tree),
    ...(applied?.hints ?? []),
  ];
  const written = { exclude, jobs, overrides };
  return { settings, written, hasConfig: found !== null, overrides: applied?.overrides ?? [], hints, recovered };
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

const macroOf = (define: string): string => define.replace(/[(=].*/, "");

/** A release's archive may keep a `.gitignore` that lists everything, and has no repository to say what is tracked. */
function ignoredTreeHints({ root, files }: Tree): FileError[] {
  if (files.length > 0 || !existsSync(join(root, ".gitignore"))) return [];
  const message = "the files that it lists are skipped, unless git tracks them or you name their folder";
  return [{ path: ".gitignore", message }];
}
