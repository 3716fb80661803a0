import { lstatSync, statSync } from "node:fs";
import { join } from "node:path";
import { JOURNAL } from "../files/names.js";
import { upwardsFrom } from "../files/paths.js";
import { statsOf } from "../files/probe.js";
import type { Tree } from "../files/tree.js";
import type { FileError } from "../files/user-error.js";

/**
 * Every run calls this before it reads a file: a killed `--verify-with` may have left unchecked fixes there.
 * That run's root may lie above or below ours. Returns what to tell the user.
 */
export async function recover(tree: Tree): Promise<FileError[]> {
  const folders = [...new Set([...upwardsFrom(tree.root), ...(tree.journalFolders ?? [])])].filter(holdsJournal);
  if (folders.length === 0) return [];
  const { recoverIn } = await import("./journal.js");
  return folders.flatMap((folder) => recoverIn(folder, tree.root));
}

/** In a shared folder such as /tmp, anyone can leave a file of that name. */
function holdsJournal(folder: string): boolean {
  const path = join(folder, JOURNAL);
  if (!statsOf(path)?.isFile()) return false;
  return [process.getuid?.(), 0, statSync(folder).uid].includes(lstatSync(path).uid);
}
