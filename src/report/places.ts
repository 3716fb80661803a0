import { renderFixes } from "../edit/render.js";
import type { FileLine } from "../model/migration.js";
import type { Report } from "./report.js";

/** Writes places as `path:line`. After a write, the line is where the text now stands, and not where it was read. */
export function placeNamer(
  { migration, fixes, written }: Report,
  places: readonly FileLine[],
): (place: FileLine) => string {
  const paths = new Set(places.map(({ path }) => path));
  const applied = written?.written.some((path) => paths.has(path)) ? fixes : [];
  const rewrites = new Map(renderFixes(migration.files, applied).map((rewrite) => [rewrite.file.path, rewrite]));
  return ({ path, line }) => {
    const rewrite = rewrites.get(path);
    if (!rewrite) return `${path}:${line}`;
    const { file, edits } = rewrite;
    const added = edits
      .filter(({ end }) => file.position(end).line <= line)
      .reduce((sum, { start, end, text }) => sum + breaksIn(text) - breaksIn(file.text.slice(start, end)), 0);
    return `${path}:${line + added}`;
  };
}

function breaksIn(text: string): number {
  return text.match(/\r\n?|\n/g)?.length ?? 0;
}
