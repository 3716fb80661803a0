import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { upwardsFrom } from "../files/paths.js";
import type { Settings } from "../engine/settings.js";
import type { FileError } from "../files/user-error.js";

const STYLE_FILES = [".clang-format", "_clang-format"];

/** Whether clang-format would find a style of the project's for any of these files. */
export function hasFormatStyle(root: string, paths: readonly string[]): boolean {
  const folders = new Set(paths.map((path) => posix.dirname(path)));
  for (const folder of folders) folders.add(posix.dirname(folder));
  return [...folders].some((folder) => STYLE_FILES.some((name) => existsSync(join(root, folder, name))));
}

/** Says that `--clang-format` did nothing, when there is no style in the project or in a folder above it. */
export function missingStyleHints({ clangFormat, tree }: Settings, paths: readonly string[]): FileError[] {
  if (clangFormat === null || paths.length === 0) return [];
  if (hasFormatStyle(tree.root, paths) || upwardsFrom(tree.root).some((folder) => hasFormatStyle(folder, ["."])))
    return [];
  return [{ path: ".clang-format", message: "not found, so --clang-format has no style to apply" }];
}
