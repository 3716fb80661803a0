import MagicString from "magic-string";
import { type Change, type Edit, startOf } from "../model/change.js";
import { applicable, type Fix } from "../model/finding.js";
import type { SourceFile } from "../files/source-file.js";
import { type LexedFile, lexFile } from "../lexer/lexed-file.js";
import { realign } from "./alignment.js";
import { attachExactly, moveAttributes, withoutRepeats } from "./attributes.js";
import { cutExactly, sweepCuts } from "./cuts.js";
import { type Cut, Draft, type Splice } from "./draft.js";
import { removeEmptied } from "./emptied.js";
import { type Prepared, preparedFor } from "./prepared.js";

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
  const changes = applicable(fixes).flatMap((fix) => fix.changes);
  return byFile(files, changes).map(([file, own]) =>
    own.some((change) => change.kind === "delete-file")
      ? deletion(file)
      : rewrite(file, preparedFor(file, own) ?? tidyEdits(file, own)),
  );
}

/** What `renderFixes` would make of one file, while its tokens are at hand. */
export function prepareEdits(lexed: LexedFile, fixes: readonly Fix[]): Prepared {
  const { source } = lexed;
  const changes = fixes.flatMap((fix) => fix.changes).filter(({ path }) => path === source.path);
  const own = byFile(new Map([[source.path, source]]), changes)[0]?.[1] ?? [];
  return { changes: own, edits: tidyEdits(source, own, lexed) };
}

/** Changes by the file that they lie in, each once. */
export function byFile(files: ReadonlyMap<string, SourceFile>, changes: readonly Change[]): [SourceFile, Change[]][] {
  const grouped = new Map<string, Change[]>();
  for (const change of changes) {
    const own = grouped.get(change.path);
    if (own) own.push(change);
    else grouped.set(change.path, [change]);
  }
  return [...grouped.keys()].sort().map((path) => {
    const file = files.get(path);
    if (!file) throw new Error(`${path} has a fix but was not read`);
    return [file, eachOnce(grouped.get(path) ?? [])];
  });
}

/** Few changes share a place, and only those are compared. */
function eachOnce(changes: readonly Change[]): Change[] {
  const counts = new Map<number, number>();
  for (const change of changes) counts.set(startOf(change), (counts.get(startOf(change)) ?? 0) + 1);
  const seen = new Set<string>();
  const isNew = (key: string): boolean => !seen.has(key) && Boolean(seen.add(key));
  return changes.filter((change) => counts.get(startOf(change)) === 1 || isNew(JSON.stringify(change)));
}

/** The changes, with the white space and the lines that they leave without a purpose. */
export function tidyEdits(file: SourceFile, changes: readonly Change[], lexed = lexFile(file)): Edit[] {
  const draft = new Draft(lexed);
  const cuts: Cut[] = [];
  for (const change of changes) {
    if (change.kind === "replace") draft.replace(change, change.text);
    if (change.kind === "remove-statement") cuts.push({ kind: "statement", start: change.start, end: change.end });
    if (change.kind === "remove-definition") cuts.push({ kind: "definition", start: change.start, end: change.end });
  }
  const removed = changes.flatMap((change) => (change.kind === "remove-attribute" ? [change.written] : []));
  const attached = changes.filter((change) => change.kind === "attach");
  sweepCuts(draft, cuts.concat(moveAttributes(draft, removed, attached)));
  removeEmptied(draft);
  const splices = draft.finish();
  const aligned = realign(draft.file, splices).concat(splices);
  return inFile(
    file,
    aligned.sort((a, b) => a.start - b.start || a.end - b.end),
  );
}

/** The changes and nothing around them. Compilers accept the empty items that this leaves in a list of attributes. */
export function bareEdits(file: SourceFile, changes: readonly Change[]): Edit[] {
  const draft = new Draft(lexFile(file));
  for (const attach of withoutRepeats(changes.filter((change) => change.kind === "attach")))
    attachExactly(draft, attach);
  for (const change of changes) {
    if (change.kind === "replace") draft.replace(change, change.text);
    if (change.kind === "remove-statement") cutExactly(draft, change);
    if (change.kind === "remove-definition") draft.replace(change, "");
    if (change.kind === "remove-attribute") {
      const { specifier, list } = change.written;
      cutExactly(draft, list?.items[list.index] ?? specifier);
    }
  }
  return inFile(file, draft.finish());
}

function inFile({ path }: SourceFile, splices: readonly Splice[]): Edit[] {
  return splices.map(({ start, end, text }) => ({ path, start, end, text }));
}

function deletion(file: SourceFile): Rewrite {
  const edits = inFile(file, [{ start: 0, end: file.text.length, text: "" }]);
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
