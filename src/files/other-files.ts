import { type Dirent, readdirSync } from "node:fs";
import { unitsOf } from "./encoding.js";
import { readerFor } from "./read.js";
import type { Tree } from "./tree.js";

/** Objective-C++, grammars, templates, X-macro tables, assembler and headers with no extension can all use a macro. */
const MAY_HOLD_C =
  /(?:^[^.]+|\.(?:mm|[yl]{1,2}|[yl]pp|in|cmakein|h\.cmake|def|tbl|x|rl|re|i|s|tpl|tmpl|cl|metal|ispc|sip))$/i;
const NEVER_SOURCE = /^(?:\.|node_modules$|README|NEWS|CHANGE|HISTORY|TODO)/i;

/** Where the files of the root that are not C or C++, but may hold some, spell one of the names. */
export function mentionsInOtherFiles(
  { root, files }: Tree,
  names: readonly string[],
): { name: string; path: string; line: number }[] {
  if (names.length === 0) return [];
  const known = new Set(files.map(({ path }) => path));
  const pattern = new RegExp(`(?<![\\w$])(?:${names.join("|").replaceAll("$", "\\$")})(?![\\w$])`, "g");
  const read = readerFor(root, null);
  return [...pathsUnder(root, "")]
    .filter((path) => !known.has(path))
    .flatMap((path) => {
      let text: string;
      try {
        text = unitsOf(read(path));
      } catch {
        return [];
      }
      const matches = text.includes("\0") ? [] : [...text.matchAll(pattern)];
      return matches.map(({ 0: name, index }) => ({ name, path, line: text.slice(0, index).split(/\r\n?|\n/).length }));
    });
}

function* pathsUnder(root: string, folder: string): Generator<string> {
  let entries: Dirent[];
  try {
    entries = readdirSync(`${root}/${folder}`, { withFileTypes: true });
  } catch {
    return;
  }
  for (const entry of entries
    .filter(({ name }) => !NEVER_SOURCE.test(name))
    .sort((a, b) => (a.name < b.name ? -1 : 1))) {
    if (entry.isDirectory()) yield* pathsUnder(root, `${folder}${entry.name}/`);
    else if (entry.isFile() && MAY_HOLD_C.test(entry.name)) yield folder + entry.name;
  }
}
