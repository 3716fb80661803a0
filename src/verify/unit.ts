import { readFileSync } from "node:fs";
import { basename, join, resolve, sep } from "node:path";
import { renderFixes } from "../edit/render.js";
import type { Fix } from "../model/finding.js";
import type { Migration } from "../model/migration.js";
import { isWithin, realPath, treePath } from "../files/paths.js";
import { changedSymbols, type Code, codeOf, readableSymbol } from "./assembly.js";
import { type Job, type Output, Uncheckable } from "./job.js";
import type { CommandLine } from "../toolchain/database/command-line.js";
import { complaintIn, type Diagnostic, newWarnings, readDiagnostics } from "./diagnostics.js";
import type { Dialect } from "./dialect.js";
import { cluesIn, type Failure, quoted } from "./failure.js";
import { type Keep, withOldPlaces } from "./old-places.js";
import type { Survey } from "./survey.js";

/** Clang names a lambda or an unnamed type by its place, in `__PRETTY_FUNCTION__`. */
const NAME_WITH_COLUMN = /\((?:lambda|unnamed|anonymous)[a-z ]* at /;

interface Baseline {
  readonly warnings: readonly Diagnostic[];
  readonly code: Code["hashes"];
  readonly hasColumns: boolean;
}

/** A translation unit that reads files with fixes, and can be compiled with any of them. */
export class Unit {
  #baseline: Baseline | undefined;

  constructor(
    private readonly migration: Migration,
    readonly job: Job,
    readonly command: CommandLine,
    readonly dialect: Dialect,
    private readonly flags: readonly string[],
    private readonly survey: Survey,
    /** The files with fixes that it reads: for each path of the migration, the real one. */
    readonly files: ReadonlyMap<string, string>,
  ) {}

  /** @throws Uncheckable when it does not compile as it is. */
  async compileAsItIs(): Promise<void> {
    const { fault, log, text } = await this.#compile([], "lines");
    if (fault !== null) throw new Uncheckable(`it fails before any fix: ${complaintIn(log) ?? fault}`);
    const hasColumns = this.survey.readsColumns || NAME_WITH_COLUMN.test(text);
    this.#baseline = { warnings: readDiagnostics(log), code: codeOf(text).hashes, hasColumns };
  }

  /** Null when these fixes give no new error, no new warning and the same code. */
  async judge(fixes: readonly Fix[]): Promise<Failure | null> {
    const baseline = this.#baseline;
    if (!baseline) throw new Error("a unit must be compiled as it is before it is judged");
    const compiler = basename(this.command.program);
    const unit = treePath(this.migration.root, realPath(this.command.file));
    const { fault, log, text } = await this.#compile(fixes, "lines");
    const diagnostics = readDiagnostics(log);
    if (fault !== null) {
      const account = `${compiler} rejects ${unit}: ${this.#quote(complaintIn(log) ?? fault)}`;
      return { kind: "error", account, ...cluesIn(diagnostics.filter(({ severity }) => severity === "error")) };
    }
    const warnings = newWarnings(baseline.warnings, diagnostics);
    if (warnings[0]) {
      const account = `${compiler} gives a new warning for ${unit}: ${this.#quote(warnings[0].text)}`;
      return { kind: "warning", account, ...cluesIn(warnings) };
    }
    let symbols = changedSymbols(baseline.code, codeOf(text));
    if (symbols && baseline.hasColumns && fixes.length > 0) {
      const aligned = await this.#compile(fixes, "lines-and-columns");
      if (aligned.fault === null) symbols = changedSymbols(baseline.code, codeOf(aligned.text));
    }
    if (!symbols) return null;
    const names = symbols.map(readableSymbol);
    const account = `${compiler} compiles ${unit} to different code${names[0] ? `, in \`${quoted(names[0])}\`` : ""}`;
    return { kind: "code", account, places: [], names: names.flatMap((name) => name.split("::").slice(-1)) };
  }

  #compile(fixes: readonly Fix[], keep: Keep): Promise<Output> {
    const { mirror } = this.job;
    const shown = new Map<string, Buffer>();
    for (const [path, real] of this.files) {
      const file = this.migration.files.get(path);
      if (file) shown.set(real, file.bytes);
    }
    const parts = fixes.map((fix) => ({
      ...fix,
      requires: [],
      changes: fix.changes.filter(({ path }) => this.files.has(path)),
    }));
    for (const rewrite of renderFixes(this.migration.files, parts)) {
      shown.set(this.files.get(rewrite.file.path) ?? "", withOldPlaces(rewrite, keep));
    }
    for (const real of this.survey.redirected)
      shown.set(real, mirror.redirectIncludes(shown.get(real) ?? readFileSync(real)));
    mirror.show(shown);
    return this.job.compile(this.command, this.dialect, this.flags);
  }

  #quote(line: string): string {
    return quoted(inUsersTerms(line, this.job, this.command, this.migration.root));
  }
}

/** A compiler's line, with the mirror's paths written as the report writes them. */
export function inUsersTerms(line: string, { mirror }: Job, { directory }: CommandLine, root: string): string {
  const text = line.replaceAll(mirror.pathOf(join(root, sep)), "").replaceAll(mirror.folder, "");
  const [{ path = "" } = {}] = readDiagnostics(line);
  const absolute = resolve(directory, path);
  return /^\.\.?[\\/]/.test(path) && isWithin(root, absolute)
    ? treePath(root, absolute) + text.slice(path.length)
    : text;
}
