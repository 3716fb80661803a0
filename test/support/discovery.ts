import { discover } from "../../src/files/discover.js";
import { findRoot } from "../../src/files/root.js";
import { makeTree } from "./command.js";

/** A temporary folder with these empty files, and those with content. */
export function treeOf(empty: string[], others: Record<string, string | Buffer> = {}) {
  return makeTree({ ...Object.fromEntries(empty.map((path) => [path, ""])), ...others });
}

export function discoverIn(cwd: string, { paths = ["."], include = [] as string[], exclude = [] as string[] } = {}) {
  return discover({ cwd, root: findRoot(cwd, paths), paths, include, exclude });
}

/** What becomes of each file that is found: its exemption, or "rewrite". */
export function fates(...args: Parameters<typeof discoverIn>) {
  return Object.fromEntries(discoverIn(...args).files.map((file) => [file.path, file.exemption ?? "rewrite"]));
}
