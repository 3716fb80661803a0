import type { Fix } from "../model/finding.js";
import type { Migration } from "../model/migration.js";
import type { VerifyStatus, Verification } from "../model/verification.js";
import type { OnProgress } from "../engine/settings.js";
import { treePath } from "../files/paths.js";
import { type FileError, UserError } from "../files/user-error.js";
import { CommandCheck } from "./command-check.js";
import { CompilerCheck } from "./compiler-check.js";
import { findDatabase, readDatabase } from "./database.js";
import { inWorkspace } from "./process.js";
import { FixSelection } from "./fix-selection.js";

export interface VerifyOptions {
  /** For `--verify`. `folder` is what `-p` says, made absolute. */
  readonly database: { readonly folder?: string } | null;
  /** The shell command of `--verify-with`. */
  readonly command: string | null;
  /** Where that command runs: by default, in the current folder. */
  readonly cwd?: string;
  /** Whether files may be changed in place for the command. They are put back before `verify` returns. */
  readonly write: boolean;
  readonly jobs: number;
  readonly onProgress?: OnProgress;
}

/**
 * Throws what `verify` would over its options, so that a run need not search the tree first.
 * Returns the absolute path of the database, if one is wanted.
 */
export function checkVerifyOptions(
  root: string,
  { database, command, cwd = process.cwd(), write }: VerifyOptions,
): string | null {
  if (command !== null && !write)
    throw new UserError("--verify-with tries the fixes in your files, so it needs --write");
  // cmd.exe would only warn, and run the command in the Windows folder.
  if (command !== null && process.platform === "win32" && cwd.startsWith("\\\\")) {
    throw new UserError(
      `${cwd}: cmd.exe cannot run the command of --verify-with in a network folder; give it a drive letter with \`pushd\` first`,
    );
  }
  return database && findDatabase(root, cwd, database.folder);
}

/** Lets the compiler, the user's command or both check a migration. The fixes at fault become kept sites. */
export async function verify(
  migration: Migration,
  options: VerifyOptions,
): Promise<{ migration: Migration; verification: Verification }> {
  const { command, cwd = process.cwd(), jobs, onProgress = () => {} } = options;
  const databasePath = checkVerifyOptions(migration.root, options);
  const commands = databasePath === null ? null : readDatabase(databasePath);
  const shownDatabase = databasePath && treePath(migration.root, databasePath);
  const selection = new FixSelection(migration);

  return inWorkspace(onProgress, async (workspace) => {
    const byCompiler = commands && new CompilerCheck(selection, commands, workspace, jobs);
    const byCommand = command === null ? null : new CommandCheck(selection, command, cwd, workspace);
    if (selection.all.length > 0) await byCommand?.begin();
    // What one check holds back gives a set that the other has not seen.
    for (let checked: readonly Fix[] = []; checked !== selection.remaining; await byCommand?.holdBackFailing()) {
      await byCompiler?.holdBackFailing();
      if (byCompiler?.checkedUnits === 0 && selection.all.length > 0) {
        throw new UserError(whyNoUnitCompiled(shownDatabase ?? "", commands?.length ?? 0, byCompiler.skippedUnits));
      }
      checked = selection.remaining;
    }

    const remaining = new Set(selection.remaining);
    const outcomeOf = (fix: Fix): VerifyStatus =>
      remaining.has(fix) ? (byCompiler?.outcomeOf(fix) ?? "command-passed") : "held-back";
    const verification: Verification = {
      database: shownDatabase,
      command,
      outcomes: new Map(selection.all.map((fix) => [fix.id, outcomeOf(fix)])),
      checkedUnits: byCompiler?.checkedUnits ?? 0,
      skippedUnits: byCompiler?.skippedUnits ?? [],
      runs: {
        compiler: byCompiler?.runsOf("compiler") ?? 0,
        preprocessor: byCompiler?.runsOf("preprocessor") ?? 0,
        command: byCommand?.runs ?? 0,
      },
    };
    return { migration: selection.result(), verification };
  });
}

function whyNoUnitCompiled(database: string, entries: number, skipped: readonly FileError[]): string {
  const opening = `--verify could compile no unit of ${database}, so nothing was checked and nothing is written`;
  const [first] = skipped;
  if (entries === 0) return `${opening}: it has no command for a C or C++ file`;
  if (!first)
    return `${opening}: none of its commands reads a file that has a fix. Is it for another copy of the project?`;
  const others = skipped.length > 1 ? ` (the first of ${skipped.length} that could not be checked)` : "";
  return `${opening}. ${first.path}${others}: ${first.message}`;
}
