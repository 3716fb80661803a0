/** The names of each build system's files. The first row that matches decides. */
const FILE_NAMES = {
  "cmake-presets": String.raw`CMake(?!User)[\w.-]*Presets[\w.-]*\.json`,
  cmake: String.raw`CMakeLists\.txt|.*\.cmake`,
  meson: String.raw`meson\.build|meson\.options|meson_options\.txt`,
  msbuild: String.raw`.*\.(?:vcxproj|vcxitems|props|targets)`,
  make: String.raw`(?:GNU|BSD)?[Mm]akefile(?:[._-].*)?|Kbuild|[Mm]ake\.(?:inc[\w.-]*|linux[\w.-]*)|Make\.\w+|Makevars(?:\.\w+)?|.*\.(?:mk|mak|make|am|[Mm]akefile)`,
  autoconf: String.raw`configure\.(?:ac|in)`,
  // `ax_*` and aclocal.m4 are copies from the Autoconf Archive, whose macros call each other with every standard.
  m4: String.raw`(?!ax_|aclocal\.m4).*\.m4`,
  bazel: String.raw`.*\.bazelrc|bazel\.rc|BUCK|BUILD|BUILD\.bazel|.*\.bzl`,
  qmake: String.raw`.*\.pr[oi]|\.qmake\.conf`,
  scons: String.raw`S[Cc]onstruct|S[Cc]onscript(?:\.\w+)?|SCsub|wscript|setup\.py`,
  premake: String.raw`premake\d?\.lua|genie\.lua|xmake\.lua`,
  xcode: String.raw`project\.pbxproj|.*\.xcconfig`,
  platformio: String.raw`platformio\.ini`,
  gn: String.raw`.*\.gni?`,
  gyp: String.raw`.*\.gypi?`,
  gradle: String.raw`build\.gradle(?:\.kts)?`,
  soong: String.raw`Android\.bp`,
  qbs: String.raw`.*\.qbs`,
  "swift-package": String.raw`Package\.swift`,
  cocoapods: String.raw`.*\.podspec`,
  jam: String.raw`[Jj]am(?:file|root)(?:\.v2|\.jam)?|(?:build|project-root)\.jam`,
  conan: String.raw`conanfile\.py`,
  cargo: String.raw`build\.rs`,
  zig: String.raw`build\.zig`,
  script: String.raw`(?:build|compile|make)\.(?:sh|bat|cmd)`,
  "compile-flags": String.raw`compile_flags\.txt`,
} as const;

export type BuildSystem = keyof typeof FILE_NAMES;

const SYSTEMS = Object.keys(FILE_NAMES) as BuildSystem[];
const BUILD_FILE = new RegExp(`^(?:(${Object.values(FILE_NAMES).join(")|(")}))$`);
/** Prose about a build file, and the copies that editors and `patch` leave. */
const NOT_READ_BY_A_BUILD = /\.(?:md|rst|html|orig|rej|bak|old|patch|diff)$|~$/;

/** @param path A file's name, or its path with forward slashes. */
export function buildSystemOf(path: string): BuildSystem | null {
  const name = path.slice(path.lastIndexOf("/") + 1);
  const match = BUILD_FILE.exec(name);
  if (!match || NOT_READ_BY_A_BUILD.test(name)) return null;
  return SYSTEMS.find((_, index) => match[index + 1] !== undefined) ?? null;
}
