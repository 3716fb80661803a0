import { posix } from "node:path";
import { fileKindOf, isTranslationUnit } from "../files/file-kinds.js";
import type { Tree } from "../files/tree.js";
import type { Directive } from "../lexer/token.js";
import { wordSet } from "../lexer/words.js";
import { FileSet } from "./file-set.js";
import type { WordIndex } from "./word-index.js";

/** A project's `util/time.h` is not what `<time.h>` means. */
const SYSTEM_HEADERS = wordSet(`assert.h complex.h ctype.h dirent.h endian.h errno.h error.h fcntl.h features.h float.h
  io.h limits.h link.h locale.h malloc.h math.h memory.h poll.h process.h pthread.h sched.h search.h semaphore.h
  signal.h stddef.h stdint.h stdio.h stdlib.h string.h strings.h syslog.h threads.h time.h unistd.h windows.h`);

/** A target that the index knows by its header's name. */
const SPELLS_HEADER = /^["<][ -~]*[\w+]$/;

/** An `#include` in the form of the scan: `"a.h`, `<a.h`, or the name of a macro. */
export function includeTargetOf({ operand }: Directive): string {
  const target = /^["<]./.test(operand) ? operand.slice(0, -1) : operand;
  return /[\x80-\xff]/.test(target) ? Buffer.from(target, "latin1").toString() : target;
}

/** A path at which a file is found: its own, or that of a link to it. */
interface Location {
  readonly file: number;
  readonly path: string;
}

function isMacro(target: string): boolean {
  return target[0] !== '"' && target[0] !== "<";
}

function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1).toLowerCase();
}

function endsInPath(path: string, suffix: string): boolean {
  return path.endsWith(suffix) && (path.length === suffix.length || path[path.length - suffix.length - 1] === "/");
}

/** Which files include which. With no build to ask, an `#include` leads to every file that it could mean. */
export class IncludeGraph {
  readonly #byName = new Map<string, Location[]>();
  /** By target, wherever it is written. */
  readonly #found = new Map<string, readonly number[]>();
  readonly #edges: (readonly number[] | undefined)[];
  readonly #reaches = new Map<number, FileSet>();
  readonly #includers = new Map<number, readonly number[]>();
  #throughMacros: Map<number, number[]> | undefined;

  /** @param targetsOfMacro What `#include MACRO` may stand for. */
  constructor(
    readonly tree: Tree,
    readonly index: WordIndex,
    readonly targetsOfMacro: (name: string) => readonly string[],
  ) {
    this.#edges = tree.files.map(() => undefined);
    tree.files.forEach(({ path, aliases }, file) => {
      this.#addLocation(file, path);
      aliases?.forEach((alias) => this.#addLocation(file, alias));
    });
  }

  #addLocation(file: number, path: string): void {
    const name = nameOf(path);
    const locations = this.#byName.get(name);
    if (locations) locations.push({ file, path });
    else this.#byName.set(name, [{ file, path }]);
  }

  /** The names in the tree's `#include MACRO` lines. */
  get macros(): string[] {
    return [...new Set(this.index.includingAny.flatMap((file) => this.index.includeTargets(file).filter(isMacro)))];
  }

  includesOf(file: number): readonly number[] {
    const known = this.#edges[file];
    if (known) return known;
    const edges: number[] = [];
    for (const target of this.index.includeTargets(file))
      for (const next of this.resolve(file, target)) edges.push(next);
    return (this.#edges[file] = edges);
  }

  /** Backslashes and the wrong letter case are taken as Windows takes them. */
  resolve(from: number, target: string): readonly number[] {
    if (isMacro(target)) return this.#resolveMacro(from, target);
    if (target.startsWith('"')) {
      const name = target.slice(1).replaceAll("\\", "/");
      const beside = this.#exactly(posix.join(posix.dirname(this.tree.files[from]?.path ?? ""), name));
      if (beside.length > 0) return beside;
    }
    let found = this.#found.get(target);
    if (!found) this.#found.set(target, (found = this.#search(target)));
    return found;
  }

  #resolveMacro(from: number, name: string): readonly number[] {
    const known = this.#found.get(name);
    if (known) return known;
    const targets = this.targetsOfMacro(name);
    const found = targets.flatMap((target) => this.resolve(from, target));
    if (targets.every((target) => target.startsWith("<"))) this.#found.set(name, found);
    return found;
  }

  /** Whether one file is another, or includes it by any route. */
  reaches(from: number, to: number): boolean {
    return from === to || this.#reach(from).has(to);
  }

  /** The files from which a file can be reached, itself included. */
  reaching(file: number): number[] {
    const found = new Set([file]);
    for (const at of found) for (const includer of this.includersOf(at)) found.add(includer);
    return [...found];
  }

  includersOf(file: number): readonly number[] {
    const known = this.#includers.get(file);
    if (known) return known;
    const { path = "", aliases = [] } = this.tree.files[file] ?? {};
    const byName = [path, ...aliases]
      .flatMap((one) => this.index.including(posix.basename(one)))
      .filter((from) => this.includesOf(from).includes(file));
    const includers = [...new Set([...byName, ...(this.#includedThroughMacros().get(file) ?? [])])];
    this.#includers.set(
      file,
      includers.sort((a, b) => a - b),
    );
    return includers;
  }

  /** What the files with an `#include MACRO` include, each with those of them that do. */
  #includedThroughMacros(): ReadonlyMap<number, readonly number[]> {
    if (this.#throughMacros) return this.#throughMacros;
    const includers = new Map<number, number[]>();
    for (const from of this.index.includingAny) {
      for (const target of new Set(this.index.includeTargets(from))) {
        for (const to of SPELLS_HEADER.test(target) ? [] : this.resolve(from, target)) {
          const known = includers.get(to);
          if (!known) includers.set(to, [from]);
          else if (known.at(-1) !== from) known.push(from);
        }
      }
    }
    return (this.#throughMacros = includers);
  }

  /** Whether the file names a header in quotes that is not in the tree. */
  lacksOwnHeader(file: number): boolean {
    return this.index
      .includeTargets(file)
      .some((target) => target.startsWith('"') && !this.resolve(file, target).length);
  }

  #reach(from: number): FileSet {
    const known = this.#reaches.get(from);
    if (known) return known;
    const reach = new FileSet(this.tree.files.length);
    const pending = [from];
    for (let at = pending.pop(); at !== undefined; at = pending.pop()) {
      for (const next of this.includesOf(at)) if (reach.add(next)) pending.push(next);
    }
    if (this.#reaches.size * this.tree.files.length > 2 ** 28) this.#reaches.clear();
    this.#reaches.set(from, reach);
    return reach;
  }

  #named(path: string): readonly Location[] {
    return this.#byName.get(nameOf(path)) ?? [];
  }

  #exactly(path: string): number[] {
    const lower = path.toLowerCase();
    return this.#preferringCase(
      this.#named(path).filter((location) => location.path.toLowerCase() === lower),
      path,
    );
  }

  #preferringCase(locations: readonly Location[], suffix: string): number[] {
    const exact = locations.filter(({ path }) => path.endsWith(suffix));
    return [...new Set((exact.length > 0 ? exact : locations).map(({ file }) => file))];
  }

  #search(target: string): number[] {
    const name = target.slice(1).replace(/[\\/]+/g, "/");
    for (const folder of this.tree.includeFolders) {
      const found = this.#exactly(posix.join(folder, name));
      if (found.length > 0) return found;
    }
    const suffix = /(?:^|\/)\.|^$/.test(name) ? posix.normalize(name).replace(/^(?:\.\.\/)+/, "") : name;
    const lower = suffix.toLowerCase();
    if (target.startsWith("<") && SYSTEM_HEADERS.has(suffix)) {
      return this.#named(suffix)
        .filter((location) => /^(?:(?:.*\/)?include\/)?[^/]*$/.test(location.path.toLowerCase()))
        .map(({ file }) => file);
    }
    const named = this.#named(suffix);
    const found = named.filter(({ path }) => endsInPath(path, suffix));
    if (found.length > 0) return [...new Set(found.map(({ file }) => file))];
    return this.#preferringCase(
      named.filter(({ path }) => endsInPath(path.toLowerCase(), lower)),
      suffix,
    );
  }

  isUnit(file: number): boolean {
    return isTranslationUnit(fileKindOf(this.tree.files[file]?.path ?? ""));
  }
}
