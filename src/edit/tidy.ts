import type { SourceFile, Span } from "../files/source-file.js";
import { isWordCharacter } from "../lexer/characters.js";
import { lexFile } from "../lexer/lexed-file.js";
import type { Change, Edit } from "../model/change.js";
import { realign } from "./alignment.js";
import { attachExactly, moveAttributes, withoutRepeats } from "./attributes.js";
import { realignBackslashes } from "./backslashes.js";
import { joinSemicolons, removeBlankLines } from "./blank-lines.js";
import { noteStaleCommentsAbove, removeCommentsAbove } from "./comments-above.js";
import { removeEmptiedBranches } from "./conditionals.js";
import { EditBuilder, inOrder, type Removal, type TextEdit } from "./edit-builder.js";
import { closeGapsInMacros } from "./macro-bodies.js";
import { applyRemovals, removeExactly } from "./removals.js";

export interface Tidied {
  /** Sorted and disjoint. */
  readonly edits: readonly Edit[];
  /** Comments that stay, though the edits may have made them untrue. */
  readonly staleComments: readonly Span[];
}

/** A run asks for the same changes several times: to show them, to write them, and to sum them up. */
const lastResults = new WeakMap<SourceFile, { changes: readonly Change[]; tidied: Tidied }>();

/** The changes, with the white space, comments and lines that they leave without a purpose. */
export function tidy(file: SourceFile, changes: readonly Change[]): Tidied {
  const last = lastResults.get(file);
  if (last?.changes.length === changes.length && last.changes.every((one, i) => one === changes[i])) return last.tidied;

  const builder = new EditBuilder(lexFile(file));
  applyChanges(builder, changes);
  removeCommentsAbove(builder);
  removeEmptiedBranches(builder);
  // A comment may have stood above a conditional that is now gone.
  removeCommentsAbove(builder);
  noteStaleCommentsAbove(builder);
  closeGapsInMacros(builder);
  removeBlankLines(builder);
  joinSemicolons(builder);

  let edits = builder.finish();
  edits = inOrder([...realign(builder.file, edits), ...edits]);
  edits = inOrder([...edits, ...realignBackslashes(builder.file, edits)]);
  const tidied = { edits: withPath(file, edits), staleComments: inOrder(builder.staleComments) };
  lastResults.set(file, { changes, tidied });
  return tidied;
}

function applyChanges(builder: EditBuilder, changes: readonly Change[]): void {
  const removals: Removal[] = [];
  for (const change of changes) {
    if (change.kind === "replace") replaceApart(builder, change);
    if (change.kind === "remove-statement") removals.push({ ...change, kind: "statement" });
    if (change.kind === "remove-definition") removals.push({ ...change, kind: "definition" });
  }
  const removed = changes.flatMap((change) => (change.kind === "remove-attribute" ? [change.written] : []));
  const attached = changes.filter((change) => change.kind === "attach");
  applyRemovals(builder, removals.concat(moveAttributes(builder, removed, attached)));
}

/** Without its bracket, the name in `UNUSED(n)END` would join the next word. */
function replaceApart(builder: EditBuilder, { start, end, text }: TextEdit): void {
  const source = builder.file.source.text;
  const last = text === "" ? source.charCodeAt(start - 1) : text.charCodeAt(text.length - 1);
  const joins = start < end && source[end - 1] === ")" && [last, source.charCodeAt(end)].every(isWordCharacter);
  builder.replace({ start, end }, joins ? `${text} ` : text);
}

/** The changes and nothing around them. Compilers accept the empty items that this leaves in a list of attributes. */
export function bareEdits(file: SourceFile, changes: readonly Change[]): Edit[] {
  const builder = new EditBuilder(lexFile(file));
  const attached = changes.filter((change) => change.kind === "attach");
  for (const attach of withoutRepeats(attached)) attachExactly(builder, attach);
  for (const change of changes) {
    if (change.kind === "replace") replaceApart(builder, change);
    if (change.kind === "remove-statement") removeExactly(builder, change);
    if (change.kind === "remove-definition") builder.replace(change, "");
    if (change.kind === "remove-attribute") {
      const { specifier, list } = change.written;
      removeExactly(builder, list?.items[list.index] ?? specifier);
    }
  }
  return withPath(file, builder.finish());
}

export function withPath({ path }: SourceFile, edits: readonly TextEdit[]): Edit[] {
  return edits.map(({ start, end, text }) => ({ path, start, end, text }));
}
