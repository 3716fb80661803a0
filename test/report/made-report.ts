import { type Finding, type Fix, fixesOf, type Reason } from "../../src/model/finding.js";
import type { Migration } from "../../src/model/migration.js";
import type { Report } from "../../src/report/report.js";
import { SourceFile } from "../../src/files/source-file.js";

export function sourceFile(path: string, content: string | Buffer) {
  return new SourceFile(path, Buffer.from(content));
}

function sitesOf(file: SourceFile, spelling: string) {
  const sites = [];
  for (let start = file.text.indexOf(spelling); start >= 0; start = file.text.indexOf(spelling, start + 1)) {
    const { path } = file;
    sites.push({ path, start, end: start + spelling.length, ...file.position(start), rule: "noreturn", spelling });
  }
  return sites;
}

/** A finding for each `spelling` in the file, whose fix puts `text` there. */
export function replacing(file: SourceFile, spelling: string, text: string, more: Partial<Fix> = {}): Finding[] {
  return sitesOf(file, spelling).map((site) => {
    const { path, start, end } = site;
    const changes = [{ kind: "replace", path, start, end, text } as const];
    const fix = { id: `${path}:${start}`, title: "Replace it", why: "It is old.", changes, ...more };
    return { ...site, fix, reason: null };
  });
}

export function keeping(file: SourceFile, spelling: string, reason: Reason): Finding[] {
  return sitesOf(file, spelling).map((site) => ({ ...site, fix: null, reason }));
}

/** The report of a dry run with these findings, made with no engine. */
export function reportOf(files: SourceFile[], findings: Finding[], more: Partial<Migration> = {}): Report {
  const migration: Migration = {
    root: "/project",
    findings,
    files: new Map(files.map((file) => [file.path, file])),
    errors: [],
    rules: [],
    toolchain: {
      standards: { "c++": { year: 2017, origin: null }, c: { year: 1999, origin: "CMakeLists.txt" } },
      oldest: { gcc: 11, clang: 14, msvc: 2019 },
    },
    languages: ["c++"],
    searched: files.length,
    exempt: { excluded: 0, vendored: 0, generated: 0 },
    silenced: 0,
    retirements: [],
    ...more,
  };
  return { migration, fixes: fixesOf(findings), written: null, command: ["stdattr", "--write"], color: false };
}
