import { lstatSync, statSync } from "node:fs";
import { join } from "node:path";
import { upwardsFrom } from "../source/paths.js";
import { statsOf } from "../source/probe.js";
import type { Tree } from "../source/tree.js";
import type { FileError } from "../source/user-error.js";
import { JOURNAL } from "./journal-name.js";

/**
 * Every run calls this before it reads a file: a killed `--verify-with` may have left unchecked fixes there.
 * That run's root may lie above or below ours. Returns what to tell the user.
 */
export async function recover(tree: Tree): Promise<FileError[]> {
  const folders = [...upwardsFrom(tree.root), ...foldersBelowRoot(tree)].filter(holdsJournal);
  if (folders.length === 0) return [];
  const { recoverIn } = await import("./journal.js");
  return folders.flatMap((folder) => recoverIn(folder, tree.root));
}

function foldersBelowRoot({ root, files }: Tree): string[] {
  const folders = new Set<string>();
  for (const { path } of files) {
    if (path.startsWith("../")) continue;
    for (let end = path.lastIndexOf("/"); end > 0; end = path.lastIndexOf("/", end - 1)) {
      if (folders.has(path.slice(0, end))) break;
      folders.add(path.slice(0, end));
    }
  }
  return [...folders].map((folder) => join(root, folder));
}

/** In a shared folder such as /tmp, anyone can leave a file of that name. */
function holdsJournal(folder: string): boolean {
  const path = join(folder, JOURNAL);
  if (!statsOf(path)?.isFile()) return false;
  return [process.getuid?.(), 0, statSync(folder).uid].includes(lstatSync(path).uid);
}
