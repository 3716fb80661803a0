import { readdirSync } from "node:fs";
import { join, parse, resolve } from "node:path";
import { isToolFolder } from "./names.js";
import { orNull } from "./or-null.js";
import { statsOf } from "./probe.js";
import { UserError } from "./user-error.js";

const WILDCARD = /[*?]/;

/**
 * Expands `*`, `?` and `**` on Windows, whose shells leave that to the program and whose file names cannot hold them.
 * Elsewhere the shell has done it.
 */
export function expandWildcards(cwd: string, paths: readonly string[], platform = process.platform): string[] {
  if (platform !== "win32") return [...paths];
  return paths.flatMap((path) => {
    // The root may hold a question mark: \\?\C:\
    const { root } = parse(path);
    const rest = path.slice(root.length);
    if (!WILDCARD.test(rest)) return path;
    const parts = rest.split(/[\\/]+/).filter((part) => part !== "");
    const found = [...new Set(pathsMatching(resolve(cwd, root), parts))];
    if (found.length === 0) throw new UserError(`${path}: no file or folder matches it`);
    return found;
  });
}

function pathsMatching(from: string, [part, ...rest]: readonly string[]): string[] {
  if (part === undefined) return statsOf(from) ? [from] : [];
  if (!WILDCARD.test(part)) return pathsMatching(join(from, part), rest);
  // As in a shell, a folder that may not be listed has no matches.
  const listed = orNull(() => readdirSync(from, { withFileTypes: true })) ?? [];
  const entries = listed.filter(({ name }) => !isToolFolder(name));
  if (part === "**") {
    const folders = rest.length > 0 ? entries.filter((entry) => entry.isDirectory()) : [];
    const deeper = folders.flatMap(({ name }) => pathsMatching(join(from, name), [part, ...rest]));
    return [...pathsMatching(from, rest), ...deeper];
  }
  const source = part.replace(/[.+^${}()|[\]]/g, "\\$&").replace(/\*+/g, ".*");
  const pattern = new RegExp(`^${source.replaceAll("?", ".")}$`, "iu");
  return entries.flatMap(({ name }) => (pattern.test(name) ? pathsMatching(join(from, name), rest) : []));
}
