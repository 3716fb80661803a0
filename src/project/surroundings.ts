// `shape.inl` is compiled after the class that `shape.h` declares above its #include, so it uses more than it includes.
import { LRUCache } from "lru-cache";
import { fileKindOf } from "../files/file-kinds.js";
import { FileSet } from "./file-set.js";
import type { IncludeGraph } from "./includes.js";

const FRAGMENT_NAME = /\.(?:inl|inc|ipp|tcc|tpp|txx|icc)$|[-_.](?:inl|inline|impl)\.h\w*$/i;
/** With more includers, a file is taken to compile on its own. The manual lists this among the assumptions. */
const MOST_INCLUDERS = 8;

/** Which files' declarations the code of a file may use. */
export class Surroundings {
  /** For a fragment, all that its includers reach. False for any other file. */
  readonly #around = new LRUCache<number, FileSet | false>({ max: 64, memoMethod: (file) => this.#find(file) });

  constructor(private readonly includes: IncludeGraph) {}

  /** Whether one file reaches another, or is a fragment of a file that does. */
  sees(from: number, to: number): boolean {
    if (this.includes.reaches(from, to)) return true;
    const around = !this.includes.isUnit(from) && this.#around.memo(from);
    return around && around.has(to);
  }

  #find(file: number): FileSet | false {
    const { includes } = this;
    const files = new Set([file]);
    for (const one of files) if (this.#isFragment(one)) for (const from of includes.includersOf(one)) files.add(from);
    if (files.size === 1) return false;
    const around = new FileSet(includes.tree.files.length);
    for (const one of files) around.addAll(includes.reachOf(one));
    return around;
  }

  #isFragment(file: number): boolean {
    const { includes } = this;
    const path = includes.tree.files[file]?.path ?? "";
    const looksLikeFragment =
      FRAGMENT_NAME.test(path) || fileKindOf(path) === null || includes.includesOf(file).length === 0;
    return !includes.isUnit(file) && looksLikeFragment && includes.includersOf(file).length <= MOST_INCLUDERS;
  }
}
