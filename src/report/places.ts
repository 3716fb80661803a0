import { remembered } from "../files/remembered.js";
import { renderFixes, type Rewrite } from "../edit/render.js";
import { SourceFile } from "../files/source-file.js";
import type { Finding } from "../model/finding.js";
import type { FileLine } from "../model/migration.js";
import { offsetAfter } from "../edit/edited-spans.js";
import { lineBreaksIn } from "../edit/white-space.js";
import type { Report } from "./report.js";

// Findings hold the places at which the text was read. After a write, a person needs those at which it now stands.

/** Gives a function that writes any of these places as `path:line`. */
export function placeNamer(report: Report, places: readonly FileLine[]): (place: FileLine) => string {
  const rewrites = writtenRewrites(report, places);
  return ({ path, line }) => {
    const rewrite = rewrites.get(path);
    if (!rewrite) return `${path}:${line}`;
    const { file, edits } = rewrite;
    const added = edits
      .filter(({ end }) => file.position(end).line <= line)
      .reduce((sum, { start, end, text }) => sum + lineBreaksIn(text) - lineBreaksIn(file.text.slice(start, end)), 0);
    return `${path}:${line + added}`;
  };
}

/** The sites with their present lines and columns. Their offsets stay those of `migration.files`. */
export function withPresentPositions(report: Report, sites: readonly Finding[]): Finding[] {
  const rewrites = writtenRewrites(report, sites);
  const newFiles = new Map<string, SourceFile>();
  return sites.map((site) => {
    const rewrite = rewrites.get(site.path);
    if (!rewrite) return site;
    const file = remembered(newFiles, site.path, () => new SourceFile(site.path, rewrite.bytes));
    return { ...site, ...file.position(offsetAfter(rewrite.edits, site.start)) };
  });
}

/** None when no file of these places was written. */
function writtenRewrites({ migration, fixes, written }: Report, places: readonly FileLine[]): Map<string, Rewrite> {
  const paths = new Set(written?.written);
  const rewrites = places.some(({ path }) => paths.has(path)) ? renderFixes(migration.files, fixes) : [];
  return new Map(rewrites.filter(({ deleted }) => !deleted).map((rewrite) => [rewrite.file.path, rewrite]));
}
