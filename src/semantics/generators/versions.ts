import { Cache } from "../../model/cache.js";
import {
  type AskedVersion,
  oldestVersionAsked,
  type Package,
  QT_VERSION_TESTS,
  versionsTested,
} from "../../toolchain/build-files/package-versions.js";
import { buildFilesOf } from "../build-files.js";
import type { Project } from "../project.js";

/** By the macro that holds its version. A CMake variable often chooses the major version in Qt's name. */
const PACKAGES = {
  QT_VERSION: { names: /^Qt(?:(4)|\$\{\w+\})?\w*$/i, versions: /^[4-9]/, assumed: 0x050f00 },
  SWIG_VERSION: { names: /^SWIG$/i, versions: /^\d/, assumed: 0x040000 },
} satisfies Record<string, Package>;

const asked = new Cache<string, AskedVersion>();

/** The oldest version of a generator that must read the project: by `--define`, else by its build files. */
export function oldestVersionOf(macro: keyof typeof PACKAGES, project: Project): AskedVersion {
  return asked.get(project, macro, () => {
    const given = Number(project.table.options.get(macro)?.[0]?.body[0]?.text);
    if (given > 0) return { number: given, origin: "--define" };
    const tested = (macro === "QT_VERSION" ? (["qmake", "meson"] as const) : []).flatMap((system) =>
      versionsTested(QT_VERSION_TESTS[system], buildFilesOf(system, project)),
    );
    const required = oldestVersionAsked(PACKAGES[macro], buildFilesOf("cmake", project));
    return tested.reduce((oldest, one) => (one.number < oldest.number ? one : oldest), required);
  });
}
