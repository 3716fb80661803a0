import { type Dirent, existsSync, readdirSync } from "node:fs";
import { sep } from "node:path";
import { buildSystemOf } from "./build-systems.js";
import { fileKindOf, isTranslationUnit, templateOutputOf } from "./file-kinds.js";
import { FoundFiles } from "./found-files.js";
import type { AttributeRules } from "./git-attributes.js";
import { submodulesOf } from "./git-folders.js";
import { IgnoreRules } from "./git-ignore.js";
import { isLicenceFile, isThirdPartyFolder, isToolFolder, JOURNAL, mayBeHeader } from "./names.js";
import { isWithin, realPath } from "./paths.js";
import { startsLikeHeader, statsOf } from "./probe.js";
import type { Exemption, LicensedFolder, TreeFile, VendoredFolder } from "./tree.js";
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
  readonly attributes: AttributeRules;
  readonly inRepository: boolean;
  /** It is searched for `#include`s alone: its sources are of no use, and a header may lack an extension, as Qt's do. */
  readonly headersOnly: boolean;
}

/** Lists folders, each real one once, with one system call for a folder and none for a file. */
export class Walk {
  readonly files = new FoundFiles();
  readonly otherFiles: TreeFile[] = [];
  readonly buildFiles: string[] = [];
  readonly tupleHeaders: string[] = [];
  readonly vendoredFolders: (Entry & VendoredFolder)[] = [];
  readonly licensedFolders: (Entry & LicensedFolder)[] = [];
  /** The real folders with a file that is named like the journal of `--verify-with`. */
  readonly journalFolders: string[] = [];
  readonly errors: FileError[] = [];
  #fileCount = 0;
  readonly #visited = new Set<string>();
  readonly #submodules: Set<string>;
  readonly #links: { readonly folder: Folder; readonly name: string }[] = [];

  /**
   * @param adjust Applies the user's options to each folder. They can lift an exemption or add one.
   * @param onProgress Is told after each folder how many files have been found.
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
        else if (isWanted(folder, name)) this.files.set(real, treeFile(folder, name, "outside"));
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
      if (folder.inRepository && folder.path !== "") folder = this.#vendored(folder, "submodule");
      folder = { ...folder, inRepository: true, rules: IgnoreRules.ofRepository(folder.real) };
    }
    if (has(".gitmodules")) for (const submodule of submodulesOf(folder.real)) this.#submodules.add(submodule);
    if (has(".gitattributes")) {
      folder = { ...folder, attributes: folder.attributes.with(`${folder.real}${sep}.gitattributes`) };
    }
    // A library's generated headers are ignored by its repository, and they are headers all the same.
    if (this.adjust(folder).headersOnly) return { ...folder, rules: IgnoreRules.none };
    if (!has(".gitignore")) return folder;
    return { ...folder, rules: this.adjust(folder).rules.with(`${folder.real}${sep}.gitignore`) };
  }

  #enter(parent: Folder, name: string): void {
    if (isToolFolder(name) || parent.rules.ignores(`${name}/`)) return;
    const [rules, attributes] = [parent.rules.inside(name), parent.attributes.inside(name)];
    const folder = { ...parent, ...childOf(parent, name), rules, attributes };
    const marked = attributes.get("linguist-vendored");
    if (this.#submodules.has(folder.real)) this.visit(this.#vendored(folder, "submodule"));
    else if (marked !== false && isThirdPartyFolder(name)) this.visit(this.#vendored(folder, "name"));
    else {
      // Each file is exempted by its own attributes, since a later line may take some back.
      if (marked) this.vendoredFolders.push({ ...folder, evidence: "gitattributes" });
      this.visit(folder);
    }
  }

  #vendored(folder: Folder, evidence: VendoredFolder["evidence"]): Folder {
    this.vendoredFolders.push({ ...folder, evidence });
    return { ...folder, exemption: folder.exemption ?? "vendored" };
  }

  #addFile(folder: Folder, name: string): void {
    const isSource = isWanted(folder, name);
    if (isSource) this.#addSource(folder, name);
    if (name === "tuple") this.tupleHeaders.push(pathIn(folder, name));
    // `Makefile.inc` has the name of a source and that of a build file.
    if (isSource && (folder.exemption === "outside" || !name.endsWith(".inc"))) return;
    if (folder.exemption === "outside") this.#addOther(folder, name);
    else if (name === JOURNAL) this.journalFolders.push(folder.real);
    else if (isLicenceFile(name)) this.licensedFolders.push({ ...folder, licence: name });
    else if (buildSystemOf(name) === null) this.#addOther(folder, name);
    else if (!folder.rules.ignores(name) && markedAs(folder, name) === null) this.buildFiles.push(pathIn(folder, name));
  }

  /** A header such as `Eigen/Core` decides which macros the headers that it includes see, and in which namespace they lie. */
  #addOther(folder: Folder, name: string): void {
    if (fileKindOf(name) !== null || folder.rules.ignores(name)) return;
    const isHeader =
      folder.exemption !== "outside" && mayBeHeader(name) && startsLikeHeader(childOf(folder, name).real);
    const exemption = folder.exemption ?? "unknown-extension";
    if (isHeader) this.#addSource(folder, name, exemption);
    else this.otherFiles.push({ path: pathIn(folder, name), exemption, named: false });
  }

  #addSource(folder: Folder, name: string, exemption = folder.exemption): void {
    const files = this.files.in(folder.real);
    if (files.has(name) || folder.rules.ignores(name)) return;
    this.#fileCount++;
    files.set(name, treeFile(folder, name, exemption ?? markedAs(folder, name)));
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

function markedAs({ attributes }: Folder, name: string): Exemption | null {
  if (attributes.get("linguist-vendored", name)) return "vendored";
  return attributes.get("linguist-generated", name) ? "generated" : null;
}

function treeFile(folder: Folder, name: string, exemption: Exemption | null): TreeFile {
  const path = pathIn(folder, name);
  const output = templateOutputOf(name);
  if (output === null) return { path, exemption, named: false };
  return { path, exemption: exemption ?? "template", named: false, aliases: [pathIn(folder, output)] };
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
