import { join } from "node:path";
import { renderFixes } from "../edit/render.js";
import type { Fix } from "../model/finding.js";
import type { Migration } from "../model/migration.js";
import { isWithin, realPath } from "../files/paths.js";
import { causeOf, UserError } from "../files/user-error.js";
import { checkReplaceable, replaceFile } from "../files/write.js";
import { hashOf, type JournalEntry, restore, writeJournal } from "./journal.js";

/** The user's own files, changed in place for a trial, with a journal from which they can always be put back. */
export class TrialTree {
  /** What each changed file holds now. */
  readonly #written = new Map<string, Buffer>();
  #journal: JournalEntry[] = [];

  constructor(private readonly migration: Migration) {}

  /** Only the files that differ from the last trial are written, so that a build does no more than it must. */
  show(fixes: readonly Fix[]): void {
    const { root, files } = this.migration;
    const wanted = new Map(renderFixes(files, fixes).map(({ file, bytes }) => [file.path, bytes]));
    const steps = [...files.values()].flatMap(({ path, bytes: original }) => {
      const [now, next] = [this.#written.get(path) ?? original, wanted.get(path) ?? original];
      return this.#written.has(path) || wanted.has(path) ? { path, original, now, next } : [];
    });
    if (steps.length === 0) return;
    for (const { path, now } of steps) {
      this.#attempt(path, (absolute) => {
        if (!isWithin(root, realPath(absolute))) throw new Error("it is a link out of the project root");
        checkReplaceable(absolute, now);
      });
    }
    this.#journal = steps.map(({ path, original, now, next }) => {
      return { path, original: original.toString("base64"), trials: [now, next].map(hashOf) };
    });
    writeJournal(root, this.#journal);
    for (const { path, original, now, next } of steps) {
      if (!next.equals(now)) this.#attempt(path, (absolute) => replaceFile(absolute, next));
      if (next.equals(original)) this.#written.delete(path);
      else this.#written.set(path, next);
    }
  }

  /** @throws UserError when the user has edited one of the files meanwhile. The others are put back all the same. */
  restore(): void {
    if (this.#journal.length === 0) return;
    const notes = restore(this.migration.root, this.#journal);
    this.#journal = [];
    this.#written.clear();
    if (notes.length > 0) throw new UserError(notes.map(({ path, message }) => `${path}: ${message}`).join("; "));
  }

  #attempt(path: string, action: (absolute: string) => unknown): void {
    try {
      action(join(this.migration.root, path));
    } catch (error) {
      throw new UserError(`${path}: --verify-with cannot try its fixes: ${causeOf(error)}. Nothing was migrated`);
    }
  }
}
