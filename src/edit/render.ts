import MagicString from "magic-string";
import { type Change, type Edit, startOf } from "../model/change.js";
import { applicable, type Fix } from "../model/finding.js";
import type { SourceFile } from "../files/source-file.js";
import { fileAt } from "../model/migration.js";
import { touches } from "./compose.js";
import { inOrder } from "./edit-builder.js";
import { groupBy } from "../model/grouping.js";
import { tidy, withPath } from "./tidy.js";

/** What some fixes make of one file. */
export interface Rewrite {
  readonly file: SourceFile;
  /** The file is to be deleted. Its one edit then removes all of its text. */
  readonly deleted: boolean;
  /** Sorted and disjoint. */
  readonly edits: readonly Edit[];
  /** In the file's code units. */
  readonly text: string;
  readonly bytes: Buffer;
}

/** The tidied result of exactly these fixes, sorted by path. */
export function renderFixes(files: ReadonlyMap<string, SourceFile>, fixes: readonly Fix[]): Rewrite[] {
  const chosen = applicable(fixes);
  const formatter = chosen.find((fix) => fix.formatter)?.formatter;
  const changes = chosen.flatMap((fix) => fix.changes);
  return byFile(files, changes).map(([file, own]) => {
    if (own.some((change) => change.kind === "delete-file")) return deletion(file);
    const edits = withManualEdits(file, own);
    return rewrite(file, formatter?.layOut(file, edits) ?? edits);
  });
}

/** What some changes make of their files, with no formatter. */
export function renderChanges(files: ReadonlyMap<string, SourceFile>, changes: readonly Change[]): Rewrite[] {
  return renderFixes(files, [{ id: "", title: "", why: "", changes }]);
}

/** What some fixes do in some files, to be rendered without the rest. */
export function partsIn(paths: Pick<ReadonlySet<string>, "has">, fixes: readonly Fix[]): Fix[] {
  return fixes.flatMap((fix) => {
    const changes = fix.changes.filter(({ path }) => paths.has(path));
    return changes.length > 0 ? { ...fix, requires: [], changes } : [];
  });
}

function withManualEdits(file: SourceFile, changes: readonly Change[]): readonly Edit[] {
  let { edits } = tidy(file, changes);
  for (const manual of changes.filter((change) => change.kind === "manual-edit")) {
    const isNeeded = manual.text !== file.text.slice(manual.start, manual.end);
    edits = inOrder([...edits.filter((edit) => !touches(edit, manual)), ...(isNeeded ? withPath(file, [manual]) : [])]);
  }
  return edits;
}

/** Changes by the file that they lie in, each once. */
export function byFile(files: ReadonlyMap<string, SourceFile>, changes: readonly Change[]): [SourceFile, Change[]][] {
  const grouped = groupBy(changes, ({ path }) => path);
  return [...grouped.keys()].sort().map((path) => [fileAt({ files }, path), eachOnce(grouped.get(path) ?? [])]);
}

/** Few changes share a place, and only those are compared. */
function eachOnce(changes: readonly Change[]): Change[] {
  const counts = new Map<number, number>();
  for (const change of changes) counts.set(startOf(change), (counts.get(startOf(change)) ?? 0) + 1);
  const seen = new Set<string>();
  const isNew = (key: string): boolean => !seen.has(key) && Boolean(seen.add(key));
  return changes.filter((change) => counts.get(startOf(change)) === 1 || isNew(JSON.stringify(change)));
}

function deletion(file: SourceFile): Rewrite {
  const edits = [{ path: file.path, start: 0, end: file.text.length, text: "" }];
  return { file, deleted: true, edits, text: "", bytes: Buffer.alloc(0) };
}

function rewrite(file: SourceFile, edits: readonly Edit[]): Rewrite {
  let text: string | undefined;
  return {
    file,
    deleted: false,
    edits,
    get text() {
      return (text ??= applyEdits(file.text, edits));
    },
    get bytes() {
      // A UTF-16 file that was cut off ends in half a unit.
      return Buffer.concat([file.encode(this.text), file.bytes.subarray(file.byteOffset(file.text.length))]);
    },
  };
}

function applyEdits(text: string, edits: readonly Edit[]): string {
  const edited = new MagicString(text);
  for (const edit of edits) {
    if (edit.start === edit.end) edited.appendLeft(edit.start, edit.text);
    else edited.update(edit.start, edit.end, edit.text);
  }
  return edited.toString();
}
