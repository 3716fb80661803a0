import { basename, dirname, join } from "node:path";
import { isWithin, treePath } from "./paths.js";
import type { TreeFile } from "./tree.js";

/** The files of a tree as they are found, each real one once. All real paths are absolute and have no links. */
export class FoundFiles {
  /** By real folder, then by name: hashing each file's whole path would take a third of the walk's time. */
  readonly #folders = new Map<string, Map<string, TreeFile>>();

  /** The files of one folder by name, to be read or added to. */
  in(realFolder: string): Map<string, TreeFile> {
    const files = this.#folders.get(realFolder) ?? new Map<string, TreeFile>();
    this.#folders.set(realFolder, files);
    return files;
  }

  get(real: string): TreeFile | undefined {
    return this.#folders.get(dirname(real))?.get(basename(real));
  }

  set(real: string, file: TreeFile): void {
    this.in(dirname(real)).set(basename(real), file);
  }

  /** Records that a link, given as a path of the tree, leads to a file that is known already. */
  addFileAlias(real: string, link: string): void {
    const file = this.get(real);
    if (file && file.path !== link) this.set(real, { ...file, aliases: [...(file.aliases ?? []), link] });
  }

  /** The same, for each known file below a folder. */
  addFolderAlias(real: string, link: string): void {
    for (const [folder, files] of this.#folders) {
      if (!folder.startsWith(real) || !isWithin(real, folder)) continue;
      const way = folder === real ? link : `${link}/${treePath(real, folder)}`;
      for (const name of files.keys()) this.addFileAlias(join(folder, name), `${way}/${name}`);
    }
  }

  sorted(): TreeFile[] {
    const all: TreeFile[] = [];
    for (const files of this.#folders.values()) for (const file of files.values()) all.push(file);
    return all.sort((a, b) => (a.path < b.path ? -1 : 1));
  }
}
