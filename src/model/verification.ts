import type { FileError } from "../files/user-error.js";

/** What `--verify` and `--verify-with` can say of one fix. Only `held-back` stops it. */
export type VerifyStatus =
  /** A compiler read all of its edits, and gave no new error, no new warning and the same code. */
  | "verified"
  /** The same, but by an MSVC-style driver, whose code is not compared. */
  | "diagnostics-only"
  /** A compiler read and passed some of its edits. No compiler read the others. */
  | "partly-seen"
  /** No unit of the database reads its file. */
  | "no-unit"
  /** Its file was compiled, but the preprocessor left its lines out. */
  | "inactive-branch"
  /** The only units that read it could not be checked: most often, they failed before any fix. */
  | "unit-skipped"
  /** There was no database. The user's command passed with it, but may not have compiled it. */
  | "command-passed"
  /** It is a kept site now. */
  | "held-back";

/** What the compiler, or the user's command, made of a run's fixes. */
export interface Verification {
  /** The compile_commands.json that was read, written like a report's paths. Null without `--verify`. */
  readonly database: string | null;
  /** Null without `--verify-with`. */
  readonly command: string | null;
  /** By the id of each fix that the run had before any was held back. */
  readonly outcomes: ReadonlyMap<string, VerifyStatus>;
  /** How many units were compiled before and after. */
  readonly checkedUnits: number;
  /** The units that a fix may reach and that could not be checked, each with the cause. */
  readonly skippedUnits: readonly FileError[];
  /** How often a compiler ran in full, how often only its preprocessor, and how often the user's command. */
  readonly runs: { readonly compiler: number; readonly preprocessor: number; readonly command: number };
}
