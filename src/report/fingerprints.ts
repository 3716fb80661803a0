import { createHash } from "node:crypto";
import type { Finding } from "../model/finding.js";
import { fileAt, type Migration } from "../model/migration.js";
import type { SourceFile } from "../files/source-file.js";

/**
 * The findings, each with the name by which a service tells a new one from an old one. It is made of the path, the rule,
 * the text of the line and which of the file's equal lines that is. So it survives a move, and `--since` does not change it.
 */
export function fingerprinted(migration: Migration): { finding: Finding; fingerprint: string }[] {
  const occurrenceOf = counter();
  let lines: ReturnType<typeof lineNamer> | undefined;
  return migration.findings.map((finding) => {
    if (lines?.path !== finding.path) lines = lineNamer(fileAt(migration, finding.path));
    const site = JSON.stringify([finding.path, finding.rule, lines.nameOf(finding.line)]);
    return { finding, fingerprint: hash(`${site}:${occurrenceOf(site)}`) };
  });
}

/** Names a file's lines by their text, white space aside. */
function lineNamer(file: SourceFile): { path: string; nameOf(line: number): string } {
  const textOf = (line: number): string => {
    const { start, end } = file.line(line);
    return file.text.slice(start, end).replace(/[ \t]+/g, "");
  };
  const occurrenceOf = counter();
  const occurrences = Array.from({ length: file.lineCount }, (_, index) => occurrenceOf(textOf(index + 1)));
  const names: string[] = [];
  return { path: file.path, nameOf: (line) => (names[line] ??= `${hash(textOf(line))}:${occurrences[line - 1]}`) };
}

/** Says how often it has been given each key, this time included. */
function counter(): (key: string) => number {
  const counts = new Map<string, number>();
  return (key) => {
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    return count;
  };
}

function hash(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 32);
}
