import { posix } from "node:path";
import { remembered } from "../../files/remembered.js";
import { type BuildFile, folderOfFile, type OpenBuildFile } from "../setting.js";
import { projectElementOf, type XmlElement } from "./xml.js";

/** `$([MSBuild]::GetPathOfFileAbove('x.props', …))`, `$([MSBuild]::GetDirectoryNameOfFileAbove(…, x.props))\…`. */
const FILE_ABOVE = /OfFileAbove\(.*?([\w.-]+\.(?:props|targets))/i;
/** These lead into Visual Studio or the user's profile. */
const SYSTEM_FOLDER = /^\$\((?:VCTargetsPath|UserRootDir|MSBuild(?:Extensions|Tools|Bin)Path)/i;

/** Finds and parses the files that projects import. */
export class PropertySheets {
  /** Each file that some project has read. */
  readonly parsed = new Map<BuildFile, XmlElement | null>();
  /** Windows ignores the case of a path. */
  readonly #byLowerCasePath: ReadonlyMap<string, BuildFile>;

  constructor(
    files: readonly BuildFile[],
    private readonly open: OpenBuildFile,
  ) {
    this.#byLowerCasePath = new Map(files.map((file) => [file.path.toLowerCase(), file]));
  }

  elementOf(file: BuildFile): XmlElement | null {
    return remembered(this.parsed, file, () => projectElementOf(file));
  }

  /** @param path With the known properties put in. A leading slash stands for the root of the tree. */
  find(path: string, from: BuildFile): BuildFile | null {
    if (SYSTEM_FOLDER.test(path)) return null;
    const written = path.trim().replaceAll("\\", "/");
    // A property such as `$(SolutionDir)` is unknown here, and most often names a folder above.
    const tail = FILE_ABOVE.exec(written)?.[1] ?? /^\$\(.*\)\/?([^()]+)$/.exec(written)?.[1];
    if (tail !== undefined) return this.above(tail, from);
    return this.#at(written.startsWith("/") ? written.slice(1) : folderOfFile(from) + written);
  }

  /** The nearest other file that `path` leads to from the folder of `from`, or from one above it. */
  above(path: string, from: BuildFile): BuildFile | null {
    for (let folder = folderOfFile(from); ; folder = folder.replace(/[^/]*\/$/, "")) {
      const file = this.#at(folder + path);
      if (file && file !== from) return file;
      if (folder === "") return null;
    }
  }

  #at(path: string): BuildFile | null {
    const normal = posix.normalize(path);
    return this.#byLowerCasePath.get(normal.toLowerCase()) ?? this.open(normal);
  }
}
