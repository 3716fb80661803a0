import { resolve } from "node:path";
import { renderFixes } from "../edit/render.js";
import { applicable, fixesOf } from "../model/finding.js";
import type { Migration } from "../model/migration.js";
import { rulesInUse } from "../project/file-settings.js";
import { changedPaths, type Report } from "../report/report.js";
import { WorkerPool } from "../engine/worker-pool.js";
import { startScanWorkers, runMigration } from "../engine/runner.js";
import type { Settings } from "../engine/settings.js";
import { writeFixes } from "../engine/write-fixes.js";
import type { Rule } from "../rule-api/rule.js";
import { hasFormatStyle, missingStyleHints } from "./format-style.js";
import type { Options, Unsaved } from "./options.js";
import { resolveOptions } from "./resolve.js";

/** What a run found and did: a report, less the way to show it. */
export type Result = Omit<Report, "command" | "color">;

/** What a caller may ask for beside the user's options. */
export interface Purpose {
  readonly unsaved?: Unsaved | undefined;
  /** The fixes are for a review, which offers their other styles. */
  readonly isReview?: boolean;
}

/** The steps that the command and the library share: find the fixes, narrow and verify them, and write them if asked. */
export async function runCodemod(
  options: Options,
  rules: readonly Rule[],
  { unsaved, isReview = false }: Purpose = {},
): Promise<Result> {
  const pool = new WorkerPool();
  try {
    const { settings, recovered, hints, overrides } = await resolveOptions(options, rules, unsaved, (files, jobs) => {
      startScanWorkers(pool, files, jobs);
      options.onProgress?.("Finding files", files, 0);
    });
    const verify = await verifierFor(settings, options);
    const format = await formatStepFor(settings, options);
    const found = await find({ ...settings, offersStyles: isReview }, rules, pool, options);
    const { migration, verification } = await verify(format(found));
    const fixes = applicable(fixesOf(migration.findings));
    const written = options.write ? writeFixes(migration, fixes) : null;
    const inUse = rulesInUse(settings);
    const context = {
      recovered,
      hints: [...hints, ...missingStyleHints(settings, changedPaths(fixes))],
      overrides,
      disabledRules: rules.map(({ name }) => name).filter((name) => !inUse.includes(name)),
      hasUnusedStyle: settings.clangFormat === null && hasFormatStyle(migration.root, changedPaths(fixes)),
    };
    return { migration, verification, written, fixes: written?.applied ?? fixes, ...context };
  } finally {
    pool.stop();
  }
}

/** What becomes of unsaved content. It is the only file that the run may edit. */
export function migratedBytes({ migration, fixes }: Result, unsaved: Unsaved): Buffer {
  return renderFixes(migration.files, fixes)[0]?.bytes ?? Buffer.from(unsaved.bytes);
}

async function find(
  settings: Settings,
  rules: readonly Rule[],
  pool: WorkerPool,
  options: Options,
): Promise<Migration> {
  if (options.since === undefined) return runMigration(settings, rules, pool, options.onProgress);
  const { changedLinesSince, narrowMigration, narrowTree } = await import("../engine/since.js");
  const changed = changedLinesSince(settings.tree.root, options.since);
  const narrowed = { ...settings, tree: narrowTree(settings.tree, changed) };
  return narrowMigration(await runMigration(narrowed, rules, pool, options.onProgress), changed);
}

async function formatStepFor(settings: Settings, options: Options): Promise<(migration: Migration) => Migration> {
  if (settings.clangFormat === null) return (migration) => migration;
  const { clangFormatStep } = await import("../edit/clang-format/format-migration.js");
  return clangFormatStep(settings.clangFormat, options.onProgress);
}

type Verifier = (migration: Migration) => Promise<Pick<Result, "migration" | "verification">>;

async function verifierFor({ tree, jobs }: Settings, options: Options): Promise<Verifier> {
  if (!options.verify && options.verifyWith === undefined) return async (migration) => ({ migration });
  const { checkVerifyOptions, verify } = await import("../verify/verify.js");
  const cwd = resolve(options.cwd ?? ".");
  const wanted = {
    database: options.verify ? { folder: options.buildDir && resolve(cwd, options.buildDir) } : null,
    command: options.verifyWith ?? null,
    cwd,
    write: options.write ?? false,
    jobs,
    onProgress: options.onProgress,
  };
  checkVerifyOptions(tree.root, wanted);
  return (migration) => verify(migration, wanted);
}
