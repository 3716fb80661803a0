// Each function here knows one format and nothing of stdattr.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** New bytes for some of a file's bytes. */
export interface Splice {
  path: string;
  start: number;
  end: number;
  bytes: Buffer;
}

/** Identical splices apply once, and any other overlap is an error. */
export function applySplices(root: string, splices: Splice[]) {
  const distinct = [...new Map(splices.map((splice) => [JSON.stringify(splice), splice])).values()];
  for (const path of new Set(distinct.map((splice) => splice.path))) {
    const old = readFileSync(join(root, path));
    const pieces = [];
    let offset = 0;
    const own = distinct.filter((splice) => splice.path === path).sort((a, b) => a.start - b.start || a.end - b.end);
    for (const { start, end, bytes } of own) {
      if (start < offset) throw new Error(`edits overlap in ${path} at byte ${start}`);
      pieces.push(old.subarray(offset, start), bytes);
      offset = end;
    }
    writeFileSync(join(root, path), Buffer.concat([...pieces, old.subarray(offset)]));
  }
}

/** The fixes of a JSON report. */
export function jsonFixes(report: string): Splice[][] {
  const encode = (text, encoding) =>
    encoding === "utf-16be" ? Buffer.from(text, "utf16le").swap16() : Buffer.from(text, encoding);
  return JSON.parse(report)
    .findings.filter(({ fix }) => fix)
    .map(({ fix }) =>
      fix.edits.map(({ path, start, end, text, encoding }) => ({ path, start, end, bytes: encode(text, encoding) })),
    );
}

/** The fixes of a SARIF log. */
export function sarifFixes(report: string, root: string): Splice[][] {
  const [{ results, newlineSequences }] = JSON.parse(report).runs;
  const splicesOf = ({ artifactLocation, replacements }) => {
    const path = decodeURIComponent(artifactLocation.uri);
    const text = readFileSync(join(root, path), "utf8");
    const breaks = [...text.matchAll(new RegExp(newlineSequences.join("|"), "g"))];
    const starts = [text.startsWith("\ufeff") ? 1 : 0, ...breaks.map((match) => match.index + match[0].length)];
    const byteAt = (line, column) => Buffer.byteLength(text.slice(0, starts[line - 1] + column - 1));
    return replacements.map(({ deletedRegion: region, insertedContent: content }) => ({
      path,
      start: region.byteOffset ?? byteAt(region.startLine, region.startColumn),
      end: region.startLine ? byteAt(region.endLine, region.endColumn) : region.byteOffset + region.byteLength,
      bytes: content.text === undefined ? Buffer.from(content.binary, "base64") : Buffer.from(content.text),
    }));
  };
  return results.flatMap(({ fixes = [] }) => fixes.map((fix) => fix.artifactChanges.flatMap(splicesOf)));
}

/** The suggestions of an rdjson report, taken as a code host takes them: each replaces whole lines. */
export function rdjsonFixes(report: string, root: string): Splice[][] {
  return JSON.parse(report).diagnostics.flatMap(({ location: { path }, suggestions = [] }) => {
    const lines = readFileSync(join(root, path), "latin1").split(/(?<=\n)/);
    const after = (count) => lines.slice(0, count).join("").length;
    return suggestions.map(({ range, text }) => {
      const ending = /\r?\n$/.exec(lines[range.end.line - 1])?.[0] ?? "";
      return [
        {
          path,
          start: after(range.start.line - 1),
          end: after(range.end.line),
          bytes: Buffer.from(text && text + ending),
        },
      ];
    });
  });
}
