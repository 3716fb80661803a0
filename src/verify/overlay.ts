import * as fs from "node:fs";
import { dirname, isAbsolute, join, parse, sep } from "node:path";

/** GCC would read one in place of its header, and it was made from the unchanged files. */
const PRECOMPILED = /\.gch$/;
const ABSOLUTE_INCLUDE = /^([ \t]*#[ \t]*(?:include|import)[ \t]*["<])((?:\/|[A-Za-z]:[\\/])[^">\r\n]*)/gm;

/**
 * A folder that looks like the whole file system, in which some files have other bytes. It is made of links to the
 * real files. Only the folders on the way to a replaced file are opened: made as real folders, of links.
 * Nothing is ever written through a link. One compiler at a time may use it.
 */
export class Overlay {
  readonly #opened = new Set<string>();
  #overrides: ReadonlyMap<string, Buffer> = new Map();

  /** @param base By real path, the bytes of the files that always differ. */
  constructor(
    readonly folder: string,
    private readonly base: ReadonlyMap<string, Buffer>,
  ) {
    for (const [path, bytes] of base) this.#put(path, bytes);
  }

  /** Where a path leads into the overlay. A relative one does so already, since the compiler runs there. */
  pathOf(path: string): string {
    // Not `join`: after a link, `..` does not undo the name before it.
    return isAbsolute(path) ? this.folder + path.replace(/^([A-Za-z]):/, `${sep}$1`) : path;
  }

  /** The inverse of `pathOf`; null for a path outside the overlay. */
  originOf(path: string): string | null {
    if (!path.startsWith(this.folder + sep)) return null;
    const rest = path.slice(this.folder.length);
    return sep === "/" ? rest : rest.replace(/^\\([A-Za-z])/, "$1:");
  }

  /** A file's bytes, with each `#include` of an absolute path led into the overlay. */
  redirectIncludes(bytes: Buffer): Buffer {
    const inOverlay = (path: string): string =>
      Buffer.from(this.pathOf(Buffer.from(path, "latin1").toString())).toString("latin1");
    const text = bytes.toString("latin1");
    return Buffer.from(
      text.replace(ABSOLUTE_INCLUDE, (_, opening: string, path: string) => opening + inOverlay(path)),
      "latin1",
    );
  }

  /** Shows these bytes, by real path, in place of those of the last call. */
  show(overrides: ReadonlyMap<string, Buffer>): void {
    for (const path of this.#overrides.keys()) if (!overrides.has(path)) this.#put(path, this.base.get(path));
    for (const [path, bytes] of overrides) if (!this.#overrides.get(path)?.equals(bytes)) this.#put(path, bytes);
    this.#overrides = overrides;
  }

  /** Makes an absolute path stay in the overlay, through each `..` and each link on its way. */
  reveal(path: string): void {
    let at = parse(path).root;
    for (const name of path.slice(at.length).split(sep === "/" ? "/" : /[\\/]/)) {
      this.open(at);
      const entry = join(at, name);
      at = fs.realpathSync.native(entry);
      if (at === entry || !fs.lstatSync(entry).isSymbolicLink()) continue;
      this.open(dirname(at));
      this.#link(entry, this.pathOf(at));
    }
  }

  /** @param folder A real path. */
  open(folder: string): void {
    if (this.#opened.has(folder)) return;
    if (dirname(folder) !== folder) this.open(dirname(folder));
    this.#opened.add(folder);
    this.#unlink(folder);
    fs.mkdirSync(this.pathOf(folder), { recursive: true });
    for (const name of namesIn(folder)) {
      const entry = join(folder, name);
      if (!PRECOMPILED.test(name)) fs.symlinkSync(entry, this.pathOf(entry));
    }
  }

  #put(path: string, bytes: Buffer | undefined): void {
    this.open(dirname(path));
    if (!bytes) return this.#link(path, path);
    this.#unlink(path);
    fs.writeFileSync(this.pathOf(path), bytes, { flag: "wx" });
    // For `#pragma once`, GCC takes two files with the same bytes and the same time for one.
    const { atime, mtime } = fs.statSync(path);
    fs.utimesSync(this.pathOf(path), atime, mtime);
  }

  #link(path: string, target: string): void {
    this.#unlink(path);
    fs.symlinkSync(target, this.pathOf(path));
  }

  #unlink(path: string): void {
    const entry = fs.lstatSync(this.pathOf(path), { throwIfNoEntry: false });
    if (entry && !entry.isDirectory()) fs.unlinkSync(this.pathOf(path));
  }
}

/** A folder above the project, such as /home, may let us through and yet not be listed. */
function namesIn(folder: string): string[] {
  try {
    // Names that are not UTF-8 cannot be spelled as strings.
    return fs.readdirSync(folder).filter((name) => !name.includes("\ufffd"));
  } catch {
    return [];
  }
}
