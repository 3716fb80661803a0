import type { SourceFile, Span } from "../files/source-file.js";

const LONGEST_EXCERPT = 100;

/**
 * A site on one line, for a list. It shows the whole of the site's lines where they are short, and else the site alone,
 * with `...` for what is left out: a cut at any other place would leave brackets unmatched.
 */
export function siteExcerpt(file: SourceFile, site: Span): string {
  const start = file.lineAt(site.start).start;
  const end = file.lineAt(Math.max(site.start, site.end - 1)).end;
  const text = (from: number, to: number): string =>
    file
      .readable(file.text.slice(from, Math.min(to, from + 20 * LONGEST_EXCERPT)))
      .replace(/\\?\r?\n|\s/g, " ")
      .replace(/ +/g, " ")
      .trim();
  const lines = text(start, end);
  if (lines.length <= LONGEST_EXCERPT) return lines;

  const own = text(site.start, site.end);
  const shown = own.length <= LONGEST_EXCERPT ? own : own.replace(/\(.*/, "(...)").slice(0, LONGEST_EXCERPT);
  return [text(start, site.start) && "...", shown, text(site.end, end) && "..."].join(" ").trim();
}
