import type { BuildFile } from "../setting.js";
import { cmakeCommandsOf, valuesOfArgument } from "./cmake-commands.js";

/** A tool that CMake finds with `find_package`. */
export interface Package {
  /** Its first group may give a major version, as the name `Qt4` does. */
  readonly names: RegExp;
  /** Tells the tool's own versions from those of a library with a similar name. */
  readonly versions: RegExp;
  /** The version to take where none is named. */
  readonly assumed: number;
}

export interface AskedVersion {
  /** 0x050c01 for 5.12.1, as Qt and SWIG number theirs. */
  readonly number: number;
  /** The build file or the option that names it; null when it is assumed. */
  readonly origin: string | null;
}

/** The oldest version of a package that some CMake files take, as in `find_package(Qt5 5.12)`. */
export function oldestVersionAsked({ names, versions, assumed }: Package, files: readonly BuildFile[]): AskedVersion {
  const unnamed = { number: assumed, origin: null };
  const asked = files
    .filter(({ text }) => /find_package/i.test(text))
    .flatMap((file) =>
      cmakeCommandsOf(file).flatMap(({ name, arguments: [library, version] }): AskedVersion[] => {
        const match = name === "find_package" ? names.exec(library?.text ?? "") : null;
        if (!match) return [];
        const written = [...valuesOfArgument(version?.text ?? "", files), match[1] ?? ""];
        const named = written.filter((text) => versions.test(text));
        return named.length > 0 ? named.map((text) => ({ number: versionNumber(text), origin: file.path })) : [unnamed];
      }),
    );
  return asked.sort((a, b) => a.number - b.number)[0] ?? unnamed;
}

/** Each gives a version of Qt in its first group. */
export const QT_VERSION_TESTS = {
  qmake: /^[^#\r\n]*?\b(?:versionAt(?:Least|Most)\(\s*QT_VERSION\s*,|minQtVersion\()\s*"?(\d[\d\s.,]*)/gm,
  meson: /\bdependency\(\s*'qt\d'[^)]*?\bversion\s*:[\s[]*'[>=\s]*(\d[\d.]*)/g,
};

/** The versions that some build files test for. A test may be no requirement, so it shows only that one so old may be used. */
export function versionsTested(test: RegExp, files: readonly BuildFile[]): AskedVersion[] {
  return files.flatMap(({ text, path }) =>
    [...text.matchAll(test)].map(([, version = ""]) => ({ number: versionNumber(version), origin: path })),
  );
}

function versionNumber(text: string): number {
  const [major = 0, minor = 0, patch = 0] = (text.match(/\d+/g) ?? []).map(Number);
  return (major << 16) | (minor << 8) | patch;
}
