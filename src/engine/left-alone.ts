import { posix } from "node:path";
import type { Exemption, TreeFile } from "../files/tree.js";
import type { FileError } from "../files/user-error.js";
import type { Finding } from "../model/finding.js";
import type { Migration } from "../model/migration.js";
import type { TreeScan } from "../project/tree-scan.js";
import type { Project } from "../semantics/project.js";

/** The files and folders below the named paths that a run does not rewrite. */
export function leftAlone(project: Project, scan: TreeScan): Pick<Migration, "exempt" | "vendoredFolders"> {
  const entries = project.tree.files.map((_, file) => project.files.entry(file));
  const exempted = (wanted: Exemption): TreeFile[] => entries.filter(({ exemption }) => exemption === wanted);
  const vendored = exempted("vendored");
  const template = exempted("template").length;
  const unknownExtension = exempted("unknown-extension").length;
  const binary = scan.binary
    .map((file) => project.files.entry(file))
    .filter(({ exemption, named }) => exemption === null && !named).length;
  return {
    exempt: {
      excluded: exempted("excluded").length,
      vendored: vendored.length,
      generated: exempted("generated").length,
      ...(template > 0 && { template }),
      ...(unknownExtension > 0 && { unknownExtension }),
      ...(binary > 0 && { binary }),
    },
    vendoredFolders: vendoredFoldersOf(project, vendored),
  };
}

/** The files that the run should have searched and could not. A binary file is one only if the user named it. */
export function unreadableFiles({ files }: Project, { unreadable, binary }: TreeScan): FileError[] {
  return unreadable.flatMap(([file, message]) => {
    const { path, exemption, named, unchanged } = files.entry(file);
    return exemption === null && !unchanged && (named || !binary.includes(file)) ? { path, message } : [];
  });
}

/** The outermost folders with a fix in them and a licence file of their own. */
export function licensedFoldersOf({ tree }: Project, findings: readonly Finding[]): Migration["licensedFolders"] {
  const folders = new Map(tree.licensedFolders?.map((folder) => [folder.path, folder]));
  if (folders.size === 0) return [];
  const paths = new Set(findings.flatMap(({ path, fix }) => (fix ? path : [])));
  return [...new Set([...paths].flatMap((path) => outermostAround(path, folders) ?? []))];
}

function vendoredFoldersOf({ tree }: Project, files: readonly TreeFile[]): Migration["vendoredFolders"] {
  const known = new Map(tree.vendored?.map((folder) => [folder.path, folder]));
  const counted = new Map<string, NonNullable<Migration["vendoredFolders"]>[number]>();
  for (const { path } of files) {
    // .gitattributes may mark single files.
    const folder = outermostAround(path, known) ?? { path: posix.dirname(path), evidence: "gitattributes" };
    counted.set(folder.path, { ...folder, files: (counted.get(folder.path)?.files ?? 0) + 1 });
  }
  return [...counted.values()];
}

function outermostAround<T>(path: string, folders: ReadonlyMap<string, T>): T | undefined {
  for (let slash = path.indexOf("/"); slash >= 0; slash = path.indexOf("/", slash + 1)) {
    const folder = folders.get(path.slice(0, slash));
    if (folder) return folder;
  }
  return undefined;
}
