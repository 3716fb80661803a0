import type { FileError } from "./user-error.js";

/** Why a file is read for its facts but not rewritten. */
export type Exemption =
  /** In the root, but outside the named paths. */
  | "not-named"
  | "excluded"
  /** In a git submodule or a third-party folder. */
  | "vendored"
  | "generated"
  /** The build makes a source from it: `config.h.in`. */
  | "template"
  /** Only its first line or an `#include` shows it to be a header: `Eigen/Core`, `shape.lxx`. */
  | "unknown-extension"
  /** Under an `-I` folder and outside the root, or reached by a link that leaves the named paths. */
  | "outside";

export interface TreeFile {
  /** Relative to the root, with forward slashes; it starts with `../` outside the root. */
  readonly path: string;
  /** Null for a file to rewrite. */
  readonly exemption: Exemption | null;
  /** The user named this very file, so it is rewritten even if it says that it is generated. */
  readonly named: boolean;
  /** Other paths at which an `#include` finds it, through a symbolic link or as the output of a template. */
  readonly aliases?: readonly string[];
  /** `--since` found no change in it, so it is not searched for sites. A fix from another file may still edit it. */
  readonly unchanged?: true;
  /** It was found through an `#include`, and comes after the sorted files. */
  readonly isAppended?: true;
}

/** A folder of other people's code. */
export interface VendoredFolder {
  readonly path: string;
  /** What shows it: a name such as `third_party`, a repository of its own, or `linguist-vendored`. */
  readonly evidence: "name" | "submodule" | "gitattributes";
}

export interface LicensedFolder {
  readonly path: string;
  /** The name of its licence file. */
  readonly licence: string;
}

/** The C and C++ files of a run. */
export interface Tree {
  /** Absolute. */
  readonly root: string;
  /** Each real file once. They are sorted by path, but for those appended. */
  readonly files: readonly TreeFile[];
  /** The files that do not seem to be C or C++. An `#include` may still name one. */
  readonly otherFiles?: readonly TreeFile[];
  /** The paths of those in the root that may include a header all the same, such as OpenCL kernels. */
  readonly foreignSources?: readonly string[];
  /** The `-I` folders, written like the files' paths; the root itself is "". */
  readonly includeFolders: readonly string[];
  /** The build files seen on the way (CMake, Meson, MSBuild), written like the files' paths. */
  readonly buildFiles: readonly string[];
  /** The root's submodules and third-party folders that hold no named path. Their standards are not the project's. */
  readonly vendored?: readonly VendoredFolder[];
  /** The folders to rewrite, below the named ones, that have a licence file. */
  readonly licensedFolders?: readonly LicensedFolder[];
  /** The files named `tuple`, which `#include <tuple>` may find before the library's. */
  readonly tupleHeaders?: readonly string[];
  /** Absolute. A killed `--verify-with` may have left its journal in them. */
  readonly journalFolders?: readonly string[];
  /** Folders and files below the named paths that could not be listed. */
  readonly errors: readonly FileError[];
}
