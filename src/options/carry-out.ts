import { resolve } from "node:path";
import { renderFixes } from "../edit/render.js";
import { applicable, fixesOf } from "../finding/finding.js";
import type { Migration } from "../finding/migration.js";
import type { Report } from "../report/report.js";
import { Crew } from "../run/crew.js";
import { hireForScan, runMigration } from "../run/runner.js";
import type { Settings } from "../run/settings.js";
import { writeFixes } from "../run/write-fixes.js";
import type { Transform } from "../site/transform.js";
import type { Options, Unsaved } from "./options.js";
import { resolveOptions } from "./resolve.js";

/** What a run found and did: a report, less the way to show it. */
export type Result = Omit<Report, "command" | "color">;

/** The steps that the command and the library share: find the fixes, narrow and verify them, and write them if asked. */
export async function carryOut(options: Options, transforms: readonly Transform[], unsaved?: Unsaved): Promise<Result> {
  const crew = new Crew();
  try {
    const { settings, recovered } = await resolveOptions(options, transforms, unsaved, (files, jobs) =>
      hireForScan(crew, files, jobs),
    );
    const verify = await verifierFor(settings, options);
    const { migration, verification } = await verify(await find(settings, transforms, crew, options));
    const fixes = applicable(fixesOf(migration.findings));
    const written = options.write ? writeFixes(migration, fixes) : null;
    return { migration, verification, recovered, written, fixes: written?.applied ?? fixes };
  } finally {
    crew.dismiss();
  }
}

/** What becomes of unsaved content. It is the only file that the run may edit. */
export function migratedBytes({ migration, fixes }: Result, unsaved: Unsaved): Buffer {
  return renderFixes(migration.files, fixes)[0]?.bytes ?? Buffer.from(unsaved.bytes);
}

async function find(
  settings: Settings,
  transforms: readonly Transform[],
  crew: Crew,
  options: Options,
): Promise<Migration> {
  if (options.since === undefined) return runMigration(settings, transforms, crew, options.onProgress);
  const { changedLinesSince, narrowMigration, narrowTree } = await import("../run/since.js");
  const changed = changedLinesSince(settings.tree.root, options.since);
  const narrowed = { ...settings, tree: narrowTree(settings.tree, changed) };
  return narrowMigration(await runMigration(narrowed, transforms, crew, options.onProgress), changed);
}

type Verifier = (migration: Migration) => Promise<Pick<Result, "migration" | "verification">>;

async function verifierFor({ tree, jobs }: Settings, options: Options): Promise<Verifier> {
  if (!options.verify && options.verifyWith === undefined) return async (migration) => ({ migration });
  const { checkOptions, verify } = await import("../verify/verify.js");
  const cwd = resolve(options.cwd ?? ".");
  const wanted = {
    database: options.verify ? { folder: options.buildDir && resolve(cwd, options.buildDir) } : null,
    command: options.verifyWith ?? null,
    cwd,
    write: options.write ?? false,
    jobs,
    onProgress: options.onProgress,
  };
  checkOptions(tree.root, wanted);
  return (migration) => verify(migration, wanted);
}
