import { type Dirent, existsSync, readdirSync } from "node:fs";
import { sep } from "node:path";
import { fileKindOf, isTranslationUnit } from "./file-kinds.js";
import { FoundFiles } from "./found-files.js";
import { IgnoreRules, submodulesOf } from "./git-files.js";
import { buildSystemOf, isThirdPartyFolder, isToolFolder, JOURNAL } from "./names.js";
import { isWithin, realPath } from "./paths.js";
import { statsOf } from "./probe.js";
import type { Exemption } from "./tree.js";
import { causeOf, type FileError } from "./user-error.js";

/** A file or folder. */
export interface Entry {
  /** Absolute, with no links. */
  readonly real: string;
  /** As the tree shows it. */
  readonly path: string;
  readonly exemption: Exemption | null;
}

export interface Folder extends Entry {
  readonly rules: IgnoreRules;
  readonly inRepository: boolean;
  /** It is searched for `#include`s alone: its sources are of no use, and a header may lack an extension, as Qt's do. */
  readonly headersOnly: boolean;
}

/** Lists folders, each real one once, with one system call for a folder and none for a file. */
export class Walk {
  readonly files = new FoundFiles();
  readonly buildFiles: string[] = [];
  readonly vendoredFolders: Entry[] = [];
  /** The real folders with a file that is named like the journal of `--verify-with`. */
  readonly journalFolders: string[] = [];
  readonly errors: FileError[] = [];
  #fileCount = 0;
  readonly #visited = new Set<string>();
  readonly #submodules: Set<string>;
  readonly #links: { readonly folder: Folder; readonly name: string }[] = [];

  /**
   * @param adjust Has the last word on each folder: the user's options can lift an exemption or add one.
   * @param onProgress Hears after each folder how many files have been found.
   */
  constructor(
    private readonly adjust: (folder: Folder) => Folder,
    submodules: readonly string[],
    private readonly onProgress?: (files: number) => void,
  ) {
    this.#submodules = new Set(submodules);
  }

  hasVisited(real: string): boolean {
    return this.#visited.has(real);
  }

  visit(start: Folder): void {
    if (this.#visited.has(start.real)) return;
    this.#visited.add(start.real);
    const entries = this.#list(start);
    const folder = this.adjust(this.#withGitFiles(start, entries));
    for (const entry of entries) {
      const { name } = entry;
      if (name.includes("\ufffd") && this.#refusesName(folder, entry)) continue;
      if (entry.isFile()) this.#addFile(folder, name);
      else if (entry.isDirectory()) this.#enter(folder, name);
      else if (entry.isSymbolicLink() && !folder.rules.ignores(name)) this.#links.push({ folder, name });
    }
    this.onProgress?.(this.#fileCount);
  }

  /**
   * Reads what only a link leads to. This comes last, so that a file is known by its own path where it has one, and
   * nothing is ever rewritten through a link.
   */
  followLinks(root: string): void {
    for (const { folder, name } of this.#links) {
      const { real: link, path } = childOf(folder, name);
      const stats = statsOf(link);
      const real = realPath(link);
      if (stats?.isDirectory()) {
        // A link such as `include/lib -> ..` is a loop, and yet it is how `<lib/a.h>` is found.
        if (this.#visited.has(real)) this.files.addFolderAlias(real, path);
        else if (!isWithin(real, root) && !isWithin(real, folder.real))
          this.visit({ ...folder, real, path, exemption: "outside", rules: IgnoreRules.none });
      } else if (stats?.isFile()) {
        if (this.files.get(real)) this.files.addFileAlias(real, path);
        else if (isWanted(folder, name)) this.files.set(real, { path, exemption: "outside", named: false });
      }
    }
  }

  #list(folder: Folder): Dirent[] {
    try {
      return readdirSync(folder.real, { withFileTypes: true });
    } catch (error) {
      if (this.adjust(folder).exemption === null)
        this.errors.push({ path: folder.path || ".", message: causeOf(error) });
      return [];
    }
  }

  #withGitFiles(start: Folder, entries: readonly Dirent[]): Folder {
    const has = (name: string): boolean => entries.some((entry) => entry.name === name);
    let folder = start;
    if (has(".git")) {
      if (folder.inRepository && folder.path !== "") folder = this.#vendored(folder);
      folder = { ...folder, inRepository: true, rules: IgnoreRules.ofRepository(folder.real) };
    }
    if (has(".gitmodules")) for (const submodule of submodulesOf(folder.real)) this.#submodules.add(submodule);
    // A library's generated headers are ignored by its repository, and they are headers all the same.
    if (this.adjust(folder).headersOnly) return { ...folder, rules: IgnoreRules.none };
    return has(".gitignore") ? { ...folder, rules: folder.rules.with(`${folder.real}${sep}.gitignore`) } : folder;
  }

  #enter(parent: Folder, name: string): void {
    if (isToolFolder(name) || parent.rules.ignores(`${name}/`)) return;
    const folder = { ...parent, ...childOf(parent, name), rules: parent.rules.inside(name) };
    this.visit(isThirdPartyFolder(name) || this.#submodules.has(folder.real) ? this.#vendored(folder) : folder);
  }

  #vendored(folder: Folder): Folder {
    this.vendoredFolders.push(folder);
    return { ...folder, exemption: folder.exemption ?? "vendored" };
  }

  #addFile(folder: Folder, name: string): void {
    if (isWanted(folder, name)) {
      const files = this.files.in(folder.real);
      if (files.has(name) || folder.rules.ignores(name)) return;
      this.#fileCount++;
      files.set(name, { path: pathIn(folder, name), exemption: folder.exemption, named: false });
    } else if (name === JOURNAL) {
      if (folder.exemption !== "outside") this.journalFolders.push(folder.real);
    } else if (folder.exemption !== "outside" && buildSystemOf(name) !== null && !folder.rules.ignores(name)) {
      this.buildFiles.push(pathIn(folder, name));
    }
  }

  /** Node shows a name that is not UTF-8 with replacement characters, and cannot open it by that. */
  #refusesName(folder: Folder, entry: Dirent): boolean {
    const { real, path } = childOf(folder, entry.name);
    if (existsSync(real)) return false;
    const matters = entry.isDirectory()
      ? !folder.rules.ignores(`${entry.name}/`)
      : isWanted(folder, entry.name) && !folder.rules.ignores(entry.name);
    if (matters && folder.exemption === null) this.errors.push({ path, message: "its name is not UTF-8; rename it" });
    return true;
  }
}

function pathIn(folder: Entry, name: string): string {
  return folder.path === "" ? name : `${folder.path}/${name}`;
}

function childOf(folder: Entry, name: string): Entry {
  const real = folder.real.endsWith(sep) ? folder.real + name : folder.real + sep + name;
  return { real, path: pathIn(folder, name), exemption: folder.exemption };
}

function isWanted(folder: Folder, name: string): boolean {
  const kind = fileKindOf(name);
  if (!folder.headersOnly) return kind !== null;
  return kind === null ? !name.includes(".") : folder.exemption !== "outside" || !isTranslationUnit(kind);
}
