import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import type { SourceFile } from "../files/source-file.js";
import type { Migration } from "../model/migration.js";

/** Notices when the files of a migration change on the disk. A file is read only when its time or size is new. */
export class ChangedFiles {
  readonly #stamps = new Map<string, string>();

  constructor(private readonly migration: Pick<Migration, "root" | "files">) {}

  /** The files that have been saved with other content, or deleted, since the last call. */
  take(): string[] {
    return [...this.migration.files.values()].filter((file) => this.#hasChanged(file)).map(({ path }) => path);
  }

  #hasChanged({ path, bytes }: SourceFile): boolean {
    const absolute = resolve(this.migration.root, path);
    try {
      const stats = statSync(absolute, { bigint: true });
      const isNew = this.#isNewStamp(path, `${stats.ino} ${stats.size} ${stats.mtimeNs} ${stats.ctimeNs}`);
      return isNew && !(stats.isFile() && readFileSync(absolute).equals(bytes));
    } catch {
      return this.#isNewStamp(path, "unreadable");
    }
  }

  #isNewStamp(path: string, stamp: string): boolean {
    const isNew = this.#stamps.get(path) !== stamp;
    this.#stamps.set(path, stamp);
    return isNew;
  }
}
