import { type Finding, type Fix, fixesOf } from "../../model/finding.js";
import type { Formatter } from "../../model/change.js";
import type { Migration } from "../../model/migration.js";
import { renderFixes } from "../render.js";
import { ClangFormatter } from "./formatter.js";
import { ClangFormatProgram } from "./program.js";

/**
 * The step that gives a migration's fixes their formatter. Whatever can go wrong does so early: a missing program
 * throws here, before the search, and a failing one throws in the step, before anything is shown or written.
 */
export function clangFormatStep(
  command: string,
  onProgress?: (stage: string, done: number, total: number) => void,
): (migration: Migration) => Migration {
  const program = new ClangFormatProgram(command);
  return (migration) => {
    const formatter = new ClangFormatter(program, migration.root);
    const rewrites = renderFixes(migration.files, fixesOf(migration.findings));
    for (const [index, { file, edits, deleted }] of rewrites.entries()) {
      if (!deleted) formatter.layOut(file, edits);
      onProgress?.("Formatting", index + 1, rewrites.length);
    }
    return { ...migration, findings: withFormatter(migration.findings, formatter) };
  };
}

function withFormatter(findings: readonly Finding[], formatter: Formatter): Finding[] {
  const formatted = new Map<Fix, Fix>(fixesOf(findings).map((fix) => [fix, { ...fix, formatter }]));
  return findings.map((finding) =>
    finding.fix ? { ...finding, fix: formatted.get(finding.fix) ?? finding.fix } : finding,
  );
}
