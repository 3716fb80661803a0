import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { renderFixes } from "../edit/render.js";
import type { Fix } from "../model/finding.js";
import type { Migration } from "../model/migration.js";
import { isWithin, realPath } from "../files/paths.js";
import { causeOf, UserError } from "../files/user-error.js";
import { checkReplaceable } from "../files/write.js";
import { contentHash, type JournalEntry, restoreOriginals, setContent, writeJournal } from "./journal.js";

/** The user's own files, changed in place for a trial, with a journal from which they can always be put back. */
export class TrialTree {
  /** What each changed file holds now; null once it is deleted. */
  readonly #written = new Map<string, Buffer | null>();
  /** The permissions of each file that a trial has deleted. */
  readonly #modes = new Map<string, number>();
  #journal: JournalEntry[] = [];

  constructor(private readonly migration: Migration) {}

  /** Only the files that differ from the last trial are written, so that a build does no more than it must. */
  show(fixes: readonly Fix[]): void {
    const { root, files } = this.migration;
    const wanted = new Map(
      renderFixes(files, fixes).map(({ file, bytes, deleted }) => [file.path, deleted ? null : bytes]),
    );
    const steps = [...files.values()].flatMap(({ path, bytes: original }) => {
      const [now = original, next = original] = [this.#written.get(path), wanted.get(path)];
      return this.#written.has(path) || wanted.has(path) ? { path, original, now, next } : [];
    });
    if (steps.length === 0) return;
    for (const { path, now, next } of steps) {
      this.#attempt(path, (absolute) => {
        if (!isWithin(root, realPath(absolute))) throw new Error("it is a link out of the project root");
        if (now !== null) checkReplaceable(absolute, now);
        else if (existsSync(absolute)) throw new Error("it was deleted for a trial, and something has made it again");
        if (now !== null && next === null) this.#modes.set(path, statSync(absolute).mode);
      });
    }
    this.#journal = steps.map(({ path, original, now, next }) => {
      const trials = [now, next].map(contentHash);
      return { path, original: original.toString("base64"), trials, mode: this.#modes.get(path) };
    });
    writeJournal(root, this.#journal);
    for (const { path, original, now, next } of steps) {
      const isSame = next && now ? next.equals(now) : next === now;
      if (!isSame) this.#attempt(path, (absolute) => setContent(absolute, next, this.#modes.get(path)));
      if (next?.equals(original)) this.#written.delete(path);
      else this.#written.set(path, next);
    }
  }

  /** @throws UserError when the user has edited one of the files meanwhile. The others are put back all the same. */
  restore(): void {
    if (this.#journal.length === 0) return;
    const notes = restoreOriginals(this.migration.root, this.#journal);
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
