import { readFileSync } from "node:fs";
import { basename, join, resolve, sep } from "node:path";
import { partsIn, renderFixes } from "../edit/render.js";
import type { Fix } from "../model/finding.js";
import type { Migration } from "../model/migration.js";
import { isWithin, realPath, treePath } from "../files/paths.js";
import { changedSymbols, type Code, codeOf, readableSymbol } from "./assembly.js";
import { type CompilerRunner, type CompilerOutput, UncheckableUnit } from "./compiler-runner.js";
import type { UnitCommand } from "../toolchain/database/unit-command.js";
import { type Diagnostic, errorsIn, mainErrorIn, newWarnings, readDiagnostics } from "./diagnostics.js";
import type { Driver } from "./drivers.js";
import { mentionsIn, type Failure, shortQuote } from "./failure.js";
import { type KeptPositions, withOldPositions } from "./old-positions.js";
import type { UnitInputs } from "./unit-inputs.js";

/** Clang names a lambda or an unnamed type by its place, in `__PRETTY_FUNCTION__`. */
const NAME_WITH_COLUMN = /\((?:lambda|unnamed|anonymous)[a-z ]* at /;

interface Baseline {
  readonly warnings: readonly Diagnostic[];
  readonly code: Code["hashes"];
  readonly hasColumns: boolean;
}

/** A translation unit that reads files with fixes, and can be compiled with any of them. */
export class TranslationUnit {
  #baseline: Baseline | undefined;

  constructor(
    private readonly migration: Migration,
    readonly runner: CompilerRunner,
    readonly command: UnitCommand,
    readonly driver: Driver,
    private readonly flags: readonly string[],
    private readonly inputs: UnitInputs,
    /** The files with fixes that it reads: for each path of the migration, the real one. */
    readonly files: ReadonlyMap<string, string>,
  ) {}

  /** @throws UncheckableUnit when it does not compile as it is. */
  async compileBaseline(): Promise<void> {
    const { fault, log, text } = await this.#compile([], "lines");
    if (fault !== null) throw new UncheckableUnit(`it fails before any fix: ${mainErrorIn(log) ?? fault}`);
    const hasColumns = this.inputs.readsColumns || NAME_WITH_COLUMN.test(text);
    this.#baseline = { warnings: readDiagnostics(log), code: codeOf(text).hashes, hasColumns };
  }

  /** Null when these fixes give no new error, no new warning and the same code. */
  async check(fixes: readonly Fix[]): Promise<Failure | null> {
    const baseline = this.#baseline;
    if (!baseline) throw new Error("a unit must be compiled as it is before it is checked");
    const compiler = basename(this.command.program);
    const unit = treePath(this.migration.root, realPath(this.command.file));
    const { fault, log, text } = await this.#compile(fixes, "lines");

    if (fault !== null) {
      const description = `${compiler} rejects ${unit}: ${this.#quote(mainErrorIn(log) ?? fault)}`;
      return { kind: "error", description, ...mentionsIn(errorsIn(log)) };
    }
    const warnings = newWarnings(baseline.warnings, readDiagnostics(log));
    if (warnings[0]) {
      const description = `${compiler} gives a new warning for ${unit}: ${this.#quote(warnings[0].text)}`;
      return { kind: "warning", description, ...mentionsIn(warnings) };
    }
    let symbols = changedSymbols(baseline.code, codeOf(text));
    if (symbols && baseline.hasColumns && fixes.length > 0) {
      const aligned = await this.#compile(fixes, "lines-and-columns");
      if (aligned.fault === null) symbols = changedSymbols(baseline.code, codeOf(aligned.text));
    }
    if (!symbols) return null;
    const names = symbols.map(readableSymbol);
    const description = `${compiler} compiles ${unit} to different code${names[0] ? `, in \`${shortQuote(names[0])}\`` : ""}`;
    return { kind: "code", description, places: [], names: names.flatMap((name) => name.split("::").slice(-1)) };
  }

  #compile(fixes: readonly Fix[], keep: KeptPositions): Promise<CompilerOutput> {
    const { overlay } = this.runner;
    const shown = new Map<string, Buffer | null>();
    for (const [path, real] of this.files) {
      const file = this.migration.files.get(path);
      if (file) shown.set(real, file.bytes);
    }
    for (const rewrite of renderFixes(this.migration.files, partsIn(this.files, fixes))) {
      shown.set(this.files.get(rewrite.file.path) ?? "", rewrite.deleted ? null : withOldPositions(rewrite, keep));
    }
    for (const real of this.inputs.redirected) {
      const bytes = shown.get(real);
      if (bytes !== null) shown.set(real, overlay.redirectIncludes(bytes ?? readFileSync(real)));
    }
    overlay.show(shown);
    return this.runner.compile(this.command, this.driver, this.flags);
  }

  #quote(line: string): string {
    return shortQuote(withReportPaths(line, this.runner, this.command, this.migration.root));
  }
}

/** A compiler's line, with the overlay's paths written as the report writes them. */
export function withReportPaths(
  line: string,
  { overlay }: CompilerRunner,
  { directory }: UnitCommand,
  root: string,
): string {
  const text = overlay.withRealPaths(line.replaceAll(overlay.pathOf(join(root, sep)), ""));
  const [{ path = "" } = {}] = readDiagnostics(line);
  const absolute = resolve(directory, path);
  return /^\.\.?[\\/]/.test(path) && isWithin(root, absolute)
    ? treePath(root, absolute) + text.slice(path.length)
    : text;
}
