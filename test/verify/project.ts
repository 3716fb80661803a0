import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Finding, Fix } from "../../src/model/finding.js";
import type { Migration } from "../../src/model/migration.js";
import { SourceFile } from "../../src/files/source-file.js";
import { verify } from "../../src/verify/verify.js";

/** A path, the first text there to replace, and its replacement. Null deletes the file. */
export type Replacement = [path: string, from: string, to: string | null];

/** A migration with exactly these fixes, by id, so that a test can plant any fault. */
export function migrationOf(
  root: string,
  planned: Record<string, Replacement[]>,
  requires: Record<string, string[]> = {},
): Migration {
  const files = new Map<string, SourceFile>();
  const findings = Object.entries(planned).map(([id, replacements]): Finding => {
    const changes = replacements.map(([path, from, text]) => {
      const file = files.get(path) ?? new SourceFile(path, readFileSync(join(root, path)));
      files.set(path, file);
      if (text === null) return { kind: "delete-file" as const, path, start: 0, end: 0 };
      const start = file.text.indexOf(from);
      if (start < 0) throw new Error(`${path} lacks ${from}`);
      return { kind: "replace" as const, path, start, end: start + from.length, text };
    });
    const fix: Fix = { id, title: id, why: "", changes, requires: requires[id] };
    const { path, start, end } = changes[0];
    const position = files.get(path)?.position(start) ?? { line: 0, column: 0 };
    return { path, start, end, ...position, rule: "void-cast", spelling: id, fix, reason: null };
  });
  const standard = { year: 2017, origin: null };
  return {
    root,
    findings,
    files,
    errors: [],
    rules: [],
    toolchain: { standards: { "c++": standard, c: standard }, oldest: { gcc: 11, clang: 14, msvc: 2019 } },
    languages: ["c++"],
    searched: files.size,
    exempt: { excluded: 0, vendored: 0, generated: 0 },
    silenced: 0,
    retirements: [],
  };
}

/** Each command ends in its source file. */
export function writeDatabase(root: string, commands: string[], directory = root): void {
  const entries = commands.map((command) => ({ directory, command, file: command.split(" ").at(-1) }));
  writeFileSync(join(root, "compile_commands.json"), JSON.stringify(entries));
}

/** The outcomes and the reasons, by the id of each fix. */
export async function verifyFixes(migration: Migration, options: Partial<Parameters<typeof verify>[1]> = {}) {
  const defaults = { database: {}, command: null, cwd: migration.root, write: false, jobs: 2 };
  const { migration: result, verification } = await verify(migration, { ...defaults, ...options });
  const kept = result.findings.flatMap(({ spelling, reason }) => (reason ? [[spelling, reason] as const] : []));
  return { ...verification, outcomes: Object.fromEntries(verification.outcomes), reasons: Object.fromEntries(kept) };
}
