import { extname } from "node:path";

export type BuildSystem = "cmake" | "meson" | "msbuild";

const BUILD_FILES: readonly (readonly [BuildSystem, RegExp])[] = [
  ["cmake", /(?:^|\/)CMakeLists\.txt$|\.cmake$/i],
  ["meson", /(?:^|\/)meson\.build$/],
  ["msbuild", /\.(?:vcxproj|vcxitems|props|targets)$/i],
];

/** What `--verify-with` leaves in the root for as long as unchecked fixes are in place. */
export const JOURNAL = ".stdattr-verify.json";

const THIRD_PARTY_FOLDERS = new Set(["third_party", "third-party", "3rdparty", "vendor", "external"]);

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

export function buildSystemOf(path: string): BuildSystem | null {
  return BUILD_FILES.find(([, pattern]) => pattern.test(path))?.[0] ?? null;
}

export function isThirdPartyFolder(name: string): boolean {
  return THIRD_PARTY_FOLDERS.has(name.toLowerCase());
}

export function isToolFolder(name: string): boolean {
  return TOOL_FOLDERS.has(name);
}

/** Whether the file's name says that it is not C or C++. */
export function isForeign(path: string): boolean {
  return FOREIGN_EXTENSIONS.has(extname(path).toLowerCase()) || buildSystemOf(path) !== null;
}
