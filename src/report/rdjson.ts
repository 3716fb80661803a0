import { type Finding, type Fix, fixesOf } from "../model/finding.js";
import { fileAt } from "../model/migration.js";
import { isWide } from "../files/encoding.js";
import type { SourceFile } from "../files/source-file.js";
import { prose } from "./markdown-text.js";
import { messageOf } from "./message.js";
import type { Report } from "./report.js";
import { repositoryPrefix } from "./repository-path.js";
import { type Suggestion, suggestionsFor } from "./suggestions.js";

/** A reviewdog `DiagnosticResult`. reviewdog posts each message as Markdown. */
export function rdjson({ migration }: Report): string {
  const prefix = repositoryPrefix(migration.root);
  const suggestions = new Map<Fix, Suggestion>();
  for (const suggestion of suggestionsFor(migration.files, fixesOf(migration.findings))) {
    for (const fix of suggestion.fixes) suggestions.set(fix, suggestion);
  }

  const offered = new Set<Suggestion>();
  const diagnostics = migration.findings.map((finding) => {
    const file = fileAt(migration, finding.path);
    const suggestion = finding.fix ? suggestions.get(finding.fix) : undefined;
    // Only the first of its sites carries a suggestion, so that it cannot be accepted twice.
    const carried = suggestion && !offered.has(suggestion) ? suggestion : undefined;
    if (carried) offered.add(carried);
    return {
      message: prose(messageOf(finding)) + (carried ? "" : howToApply(finding, suggestion)),
      location: {
        path: prefix + finding.path,
        range: { start: positionOf(file, finding.start), end: positionOf(file, finding.end) },
      },
      severity: finding.fix ? "WARNING" : "INFO",
      code: { value: finding.rule },
      ...(carried && { suggestions: [lineWise(carried)] }),
    };
  });
  return `${JSON.stringify({ source: { name: "stdattr" }, diagnostics }, null, 2)}\n`;
}

function howToApply(finding: Finding, suggestion: Suggestion | undefined): string {
  if (!finding.fix) return "";
  return suggestion ? " The suggestion above includes this." : " Run `stdattr --write` to apply this.";
}

function lineWise({ file, first, last, text }: Suggestion): object {
  return { range: { start: { line: first }, end: { line: last } }, text: file.readable(text) };
}

/** Columns count the bytes of the line, a byte-order mark included; those of a UTF-16 line as if it were UTF-8. */
function positionOf(file: SourceFile, offset: number): { line: number; column: number } {
  const { number, start } = file.lineAt(offset);
  const before = file.text.slice(number === 1 ? 0 : start, offset);
  return { line: number, column: (isWide(file.encoding) ? Buffer.byteLength(before) : before.length) + 1 };
}
