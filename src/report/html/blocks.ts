import type { Rewrite } from "../../edit/render.js";
import { firstIndexWhere } from "../../files/search.js";
import type { SourceFile, Span } from "../../files/source-file.js";
import { markChangedWords, type LinePart } from "../changed-words.js";
import { type Hunk, type HunkLine, readableHunks } from "../hunks.js";
import { printable } from "../printable.js";
import type { CodeBlock, CodeLine, Mark } from "./page-data.js";

/** The page draws whole blocks, so a longer hunk is split: at an unchanged line if there is one within twice this. */
const LONG_BLOCK = 60;
const LONGEST_LINE = 400;
/** What a line that is too long keeps in front of its first mark. */
const BEFORE_MARK = 80;
const KEPT_CONTEXT = 2;
const MOST_SITE_LINES = 6;

/** Where a change of the fix with this index begins. */
interface FixOffset {
  readonly offset: number;
  readonly fix: number;
}

/** A file's hunks, each with the fixes that it shows. */
export function diffBlocks(rewrite: Rewrite, changes: readonly FixOffset[]): CodeBlock[] {
  const { file } = rewrite;
  const byLine = changes
    .map(({ offset, fix }) => ({ line: file.lineAt(offset).number, fix }))
    .sort((a, b) => a.line - b.line);
  const firstFrom = (line: number): number => firstIndexWhere(byLine, (change) => change.line >= line);

  return readableHunks(rewrite)
    .flatMap(splitHunk)
    .map(({ oldStart, oldLines, newStart, lines }) => {
      const [from, to] = [firstFrom(oldStart), firstFrom(oldStart + oldLines)];
      // A hunk in which no change begins holds the tidying of those next to it.
      const own = from < to ? byLine.slice(from, to) : byLine.slice(Math.max(0, from - 1), to + 1);
      return {
        kind: "diff",
        oldStart,
        newStart,
        fixes: [...new Set(own.map(({ fix }) => fix))],
        lines: markChangedWords(lines).map(({ sign, pieces }) => codeLine(sign, pieces)),
      };
    });
}

function splitHunk(hunk: Hunk): Hunk[] {
  const groups: HunkLine[][] = [];
  const lastChanged = hunk.lines.findLastIndex(({ sign }) => sign !== " ");
  hunk.lines.forEach((line, index) => {
    const group = groups.at(-1);
    const limit = line.sign === " " ? LONG_BLOCK : 2 * LONG_BLOCK;
    if (group && (group.length < limit || index > lastChanged)) group.push(line);
    else groups.push([line]);
  });
  let { oldStart, newStart } = hunk;
  return groups.map((lines) => {
    const without = (sign: string): number => lines.filter((line) => line.sign !== sign).length;
    const part = { oldStart, newStart, oldLines: without("+"), newLines: without("-"), lines };
    oldStart += part.oldLines;
    newStart += part.newLines;
    return part;
  });
}

/** A kept site, marked, between the lines around it. */
export function keptBlock(file: SourceFile, site: Span, index: number): CodeBlock {
  const first = file.lineAt(site.start).number;
  const last = Math.min(file.lineAt(Math.max(site.start, site.end - 1)).number, first + MOST_SITE_LINES - 1);
  const oldStart = Math.max(1, first - KEPT_CONTEXT);
  const lines: CodeLine[] = [];
  for (let number = oldStart; number <= Math.min(last + KEPT_CONTEXT, file.lineCount); number++) {
    const { start, end, next } = file.line(number);
    if (start === next) break;
    const isSite = number >= first && number <= last;
    const [from, to] = isSite ? [Math.max(start, site.start), Math.min(end, site.end)] : [start, start];
    // A generated line can hold thousands of sites, so only what may be shown is decoded.
    const reach = 4 * LONGEST_LINE;
    const pieces = [
      { text: file.readable(file.slice(Math.max(start, from - reach), from)), changed: false },
      { text: file.readable(file.slice(from, to)), changed: true },
      { text: file.readable(file.slice(to, Math.min(end, to + reach))), changed: false },
    ];
    lines.push(codeLine(isSite ? "!" : " ", pieces));
  }
  return { kind: "kept", oldStart, site: index, lines };
}

function codeLine(sign: CodeLine[0], pieces: readonly LinePart[]): CodeLine {
  let text = "";
  const marks: Mark[] = [];
  for (const piece of pieces) {
    const shown = printable(piece.text);
    const words = shown.trim();
    const start = text.length + shown.indexOf(words);
    if (piece.changed && words) marks.push([start, start + words.length]);
    text += shown;
  }
  if (text.length > LONGEST_LINE) return shortened(sign, text, marks);
  return marks.length > 0 ? [sign, text, marks] : [sign, text];
}

/** The part of a long line around its first mark. */
function shortened(sign: CodeLine[0], text: string, marks: readonly Mark[]): CodeLine {
  const from = Math.max(0, Math.min((marks[0]?.[0] ?? 0) - BEFORE_MARK, text.length - LONGEST_LINE));
  const to = from + LONGEST_LINE;
  const opening = from > 0 ? "…" : "";
  const moved = (offset: number): number => Math.min(offset, to) - from + opening.length;
  return [
    sign,
    opening + text.slice(from, to) + (to < text.length ? "…" : ""),
    marks.filter(([start]) => start < to).map(([start, end]) => [moved(start), moved(end)]),
  ];
}
