import { editedSlice } from "../edit/edit-builder.js";
import { markLength } from "../files/encoding.js";
import { runsOf } from "../model/grouping.js";
import type { Rewrite } from "../edit/render.js";
import { Lines, type Reader } from "./lines.js";

export interface HunkLine {
  readonly sign: " " | "-" | "+";
  /** From `hunksOf`, in the file's code units, with the line's ending if it has one. */
  readonly text: string;
}

export interface Hunk {
  readonly oldStart: number;
  readonly oldLines: number;
  readonly newStart: number;
  readonly newLines: number;
  readonly lines: readonly HunkLine[];
}

export interface HunkOptions {
  readonly reader: Reader;
  readonly context?: number;
}

/** The old lines from index `from` up to `to` give way to `added`. */
interface Block {
  readonly from: number;
  to: number;
  readonly added: string[];
}

/** The hunks for sorted, disjoint edits. They say where the file changes, so no search for differences is needed. */
export function hunksOf(
  { file, edits }: Pick<Rewrite, "file" | "edits">,
  { reader, context = 3 }: HunkOptions,
): Hunk[] {
  const split = (text: string): string[] => new Lines(text, 0, reader).slice(0, Infinity);
  const begin = reader === "person" ? markLength(file.text) : 0;
  const old = new Lines(file.text, begin, reader);
  // The end of the file counts as a part of its last line.
  const indexAt = (offset: number): number => Math.max(0, Math.min(old.indexAt(offset), old.length - 1));

  const blocks: Block[] = [];
  for (const run of runsOf(edits, (last, edit) => indexAt(edit.start) <= indexAt(last.end))) {
    const from = indexAt(run.first.start);
    const to = Math.min(old.length, indexAt(run.last.end) + 1);
    const text = editedSlice(file.text, old.start(from), old.start(to), run.items);
    addBlock(blocks, trimmed({ from, to, added: split(text) }, old));
  }

  let shift = 0;
  return runsOf(blocks, (last, block) => block.from - last.to <= 2 * context).map(({ first, last, items }) => {
    const from = Math.max(0, first.from - context);
    const to = Math.min(old.length, last.to + context);
    const lines = linesOf(old, from, to, items);
    const newLines = lines.filter((line) => line.sign !== "-").length;
    const hunk = { oldStart: from + 1, oldLines: to - from, newStart: from + 1 + shift, newLines, lines };
    shift += newLines - hunk.oldLines;
    return hunk;
  });
}

/** The hunks to show to people: each line is readable text, without its ending. */
export function readableHunks(edited: Pick<Rewrite, "file" | "edits">, context?: number): Hunk[] {
  return hunksOf(edited, { reader: "person", context }).map((hunk) => ({
    ...hunk,
    lines: hunk.lines.map(({ sign, text }) => ({ sign, text: edited.file.readable(text.replace(/\r?\n$|\r$/, "")) })),
  }));
}

/** The block without the lines at either end that stay as they are. */
function trimmed({ from, to, added }: Block, old: Lines): Block {
  const most = Math.min(to - from, added.length);
  let tail = 0;
  while (tail < most && old.at(to - 1 - tail) === added[added.length - 1 - tail]) tail++;
  let head = 0;
  while (head < most - tail && old.at(from + head) === added[head]) head++;
  return { from: from + head, to: to - tail, added: added.slice(head, added.length - tail) };
}

/** Blocks that touch become one, so that the removed lines stand together above the added ones. */
function addBlock(blocks: Block[], block: Block): void {
  if (block.from === block.to && block.added.length === 0) return;
  const last = blocks.at(-1);
  if (last?.to !== block.from) {
    blocks.push(block);
    return;
  }
  last.to = block.to;
  for (const line of block.added) last.added.push(line);
}

function linesOf(old: Lines, from: number, to: number, blocks: readonly Block[]): HunkLine[] {
  const lines: HunkLine[] = [];
  const add = (sign: HunkLine["sign"], texts: readonly string[]): void => {
    for (const text of texts) lines.push({ sign, text });
  };
  let index = from;
  for (const block of blocks) {
    add(" ", old.slice(index, block.from));
    add("-", old.slice(block.from, block.to));
    add("+", block.added);
    index = block.to;
  }
  add(" ", old.slice(index, to));
  return lines;
}
