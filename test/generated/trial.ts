import { createHash } from "node:crypto";
import { standaloneEdits } from "../../src/edit/standalone.js";
import { type Finding, type Fix, fixesOf } from "../../src/model/finding.js";
import type { Migration } from "../../src/model/migration.js";
import { applyEdits } from "../support/apply-edits.js";
import { type Files, mapFiles } from "../support/files.js";
import { filesAfter, migrateFiles } from "../support/migrate-files.js";
import { PROBE, type Program, SDK } from "./program.js";

export interface Fault {
  readonly program: Program;
  /** What went wrong, without names or places: a shrunk program must give the same. */
  readonly kind: string;
  readonly detail: string;
  /** The files that show it. */
  readonly output?: Files;
}

/** A program, and what stdattr made of it. */
export interface Trial {
  readonly program: Program;
  readonly input: Files;
  readonly all: Files;
  readonly subset: Files;
  readonly findings: readonly Finding[];
}

export const inputOf = ({ files }: Program): Files => mapFiles(files, (text) => Buffer.from(text.replace(/[«»]/g, "")));

const visible = (files: Files) =>
  Object.fromEntries(Object.entries(files).filter(([path]) => path !== SDK && path !== PROBE));

/** Migrates the program, and makes the checks that need no compiler. */
export async function tryOut(program: Program): Promise<Trial | Fault> {
  const input = inputOf(program);
  const fault = (kind: string, detail: string, output?: Files): Fault => ({ program, kind, detail, output });
  try {
    const migration = await migrateFiles(visible(input), program.options);
    const [error] = migration.errors;
    if (error) return fault(`a file was refused: ${error.message}`, error.path);
    const all = filesAfter(input, migration);
    const missed = unreportedSite(program, migration.findings);
    if (missed) return fault("a site has no finding", missed, all);
    const lost = lostNote(input, all);
    if (lost) return fault("a comment was lost", lost, all);
    const again = (await migrateFiles(visible(all), program.options)).findings.find(({ fix }) => fix);
    if (again) return fault("a second run has more to fix", `${again.path}:${again.line}: ${again.fix?.title}`, all);
    return { program, input, all, subset: subsetOf(program, input, migration), findings: migration.findings };
  } catch (error) {
    return fault(`a crash: ${String(error).replace(/\d+/g, "N")}`, error instanceof Error ? `${error.stack}` : "");
  }
}

function unreportedSite({ files }: Program, findings: readonly Finding[]): string | null {
  for (const [path, text] of Object.entries(files)) {
    for (const [i, { index, 1: spelling = "" }] of [...text.matchAll(/«([^»]*)»/g)].entries()) {
      const start = index - 2 * i;
      const end = start + spelling.length;
      if (!findings.some((found) => found.path === path && found.start < end && found.end > start)) {
        return `${path}: ${spelling}`;
      }
    }
  }
  return null;
}

function lostNote(input: Files, output: Files): string | undefined {
  const notesIn = (files: Files): string[] =>
    Object.values(files)
      .join("")
      .match(/note \d+\./g) ?? [];
  const left = notesIn(output);
  return notesIn(input).find((note) => !left.includes(note));
}

/** Half the fixes: for even seeds as a review applies them, in any style; for odd seeds as a reader of the JSON does. */
function subsetOf({ seed }: Program, input: Files, migration: Migration): Files {
  // Drawn from the site's own line, so that the choice stays while the program around it shrinks.
  const draw = (fix: Fix) => {
    const finding = migration.findings.find((finding) => finding.fix === fix);
    const line = finding && input[finding.path]?.toString().split("\n")[finding.line - 1];
    return createHash("sha1").update(`${seed} ${finding?.column} ${line}`).digest().readUInt16LE();
  };
  const fixes = fixesOf(migration.findings);
  const chosen = fixes.filter((fix) => draw(fix) % 2 === 0);
  if (seed % 2 === 0) {
    const styled = chosen.map((fix) => ({ ...fix, ...fix.styles?.[(draw(fix) >> 1) % fix.styles.length] }));
    return filesAfter(input, migration, styled);
  }
  const edits = standaloneEdits(migration.files, fixes);
  return applyEdits(
    input,
    chosen.flatMap((fix) => edits.get(fix) ?? []),
  );
}
