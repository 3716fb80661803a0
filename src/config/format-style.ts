import { existsSync } from "node:fs";
import { join, posix } from "node:path";

const STYLE_FILES = [".clang-format", "_clang-format"];

/** Whether clang-format would find a style of the project's for any of these files. */
export function hasFormatStyle(root: string, paths: readonly string[]): boolean {
  const folders = new Set(paths.map((path) => posix.dirname(path)));
  for (const folder of folders) folders.add(posix.dirname(folder));
  return [...folders].some((folder) => STYLE_FILES.some((name) => existsSync(join(root, folder, name))));
}
