import { extname } from "node:path";
import { buildSystemOf } from "./build-systems.js";
import { fileKindOf } from "./file-kinds.js";

/** What `--verify-with` leaves in the root for as long as unchecked fixes are in place. */
export const JOURNAL = ".stdattr-verify.json";

/** New bytes for a file, written beside it by the process with this id. */
export const STAGED_FILE = /^\.stdattr-(\d+)-\d+\.tmp$/;

/** `_deps` is where CMake's FetchContent puts what it downloads. */
export const THIRD_PARTY_FOLDERS = new Set(
  "third_party third-party thirdparty 3rdparty vendor external extern deps _deps subprojects".split(" "),
);

const LICENCE_FILE = /^(?:(?:un)?licen[cs]e|copying)(?:[._-][\w.+-]*)?$/i;

/** They hold tools' copies of sources, and CMake's compiler probes, which would pass for C code of the project. */
const TOOL_FOLDERS = new Set([".git", ".hg", ".svn", ".bzr", ".jj", ".pc", "CMakeFiles"]);

/** `stdattr *` names these too, and a code sample in a README is not ours to rewrite. */
const FOREIGN_EXTENSIONS = new Set(
  [
    "adoc html md rst tex txt diff patch orig rej bak log",
    "json toml xml yaml yml ac am bazel bzl gn gyp m4 mk sln",
    "bat cs go java js kt pl ps1 py rb rs sh swift ts",
    "a dll dylib exe lib o obj so gif gz ico jpg pdf png svg zip",
  ].flatMap((row) => row.split(" ").map((extension) => `.${extension}`)),
);

/** Whether a file with none of the extensions of C and C++ may still be included, as a table for X-macros is. */
export function mayBeHeader(name: string): boolean {
  return /^[^.]+$|\.(?:defs?|tbl|tab|data?|impl?|inline|incl|include|gen|x|xmacro|list)$/.test(name);
}

export function isLicenceFile(name: string): boolean {
  return LICENCE_FILE.test(name);
}

export function isThirdPartyFolder(name: string): boolean {
  return THIRD_PARTY_FOLDERS.has(name.toLowerCase());
}

export function isToolFolder(name: string): boolean {
  return TOOL_FOLDERS.has(name);
}

/** Whether the file's name says that it is not C or C++. */
export function isForeign(path: string): boolean {
  if (fileKindOf(path) !== null) return false;
  return FOREIGN_EXTENSIONS.has(extname(path).toLowerCase()) || buildSystemOf(path) !== null;
}
