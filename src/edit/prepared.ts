import type { Change, Edit } from "../model/change.js";
import type { SourceFile } from "../files/source-file.js";

/**
 * A file's tidy edits, worked out by the thread that searched it, on the guess that all its fixes will be chosen.
 * They serve only for exactly the same changes.
 */
export interface Prepared {
  readonly changes: readonly Change[];
  readonly edits: readonly Edit[];
}

const prepared = new WeakMap<SourceFile, Prepared>();

export function offerPrepared(file: SourceFile, edits: Prepared): void {
  prepared.set(file, edits);
}

export function preparedFor(file: SourceFile, changes: readonly Change[]): readonly Edit[] | undefined {
  const offered = prepared.get(file);
  const isOffered = (change: Change, i: number): boolean =>
    change === offered?.changes[i] || JSON.stringify(change) === JSON.stringify(offered?.changes[i]);
  return offered?.changes.length === changes.length && changes.every(isOffered) ? offered.edits : undefined;
}
