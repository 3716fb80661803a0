import type { SourceFile, Span } from "../files/source-file.js";

const LONGEST_EXCERPT = 100;
/** How far to read on each side of a site, in a line that may be a whole minified file. */
const MOST_READ = 1000;
/** An excerpt stops at these, so that it holds one parameter or statement and no half of a bracket pair. */
const SEPARATOR = /[()[\]{},;]/;

/**
 * A site on one line, for a list. It shows the whole of the site's lines where they are short and their brackets
 * match. Else it shows the site and the words next to it, with `...` for what is left out.
 */
export function siteExcerpt(file: SourceFile, site: Span): string {
  const start = Math.max(file.lineAt(site.start).start, site.start - MOST_READ);
  const end = Math.min(file.lineAt(Math.max(site.start, site.end - 1)).end, site.end + MOST_READ);
  const text = (from: number, to: number): string =>
    file.readable(file.text.slice(from, to)).replace(/(?:\\(?=[\r\n])|\s)+/g, " ");
  const [before, own, after] = [text(start, site.start), text(site.start, site.end), text(site.end, end)];
  const lines = (before + own + after).replace(/\\$/, "").trim();
  if (lines.length <= LONGEST_EXCERPT && hasMatchingBrackets(lines)) return lines;

  const near = (words = ""): string => (words.length <= LONGEST_EXCERPT / 3 ? words : "");
  const [left, right] = [near(before.split(SEPARATOR).at(-1)), near(after.split(SEPARATOR)[0])];
  const shown = own.length <= LONGEST_EXCERPT ? own : own.replace(/\(.*/, "(...)").slice(0, LONGEST_EXCERPT);
  const dots = (whole: string, part: string): string => (whole.trim() === part.trim() ? "" : "...");
  return `${dots(before, left)} ${(left + shown + right).trim()} ${dots(after, right)}`.trim();
}

function hasMatchingBrackets(text: string): boolean {
  let depth = 0;
  for (const [bracket] of text.matchAll(/[()[\]]/g)) {
    depth += "([".includes(bracket) ? 1 : -1;
    if (depth < 0) return false;
  }
  return depth === 0;
}
