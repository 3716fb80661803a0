import * as fs from "node:fs";
import { basename, dirname, isAbsolute, join, parse, resolve, sep } from "node:path";
import { fileKindOf } from "../files/file-kinds.js";
import { orNull } from "../files/or-null.js";
import { existingRealPath, isWithin, realPath } from "../files/paths.js";
import { entriesIn } from "../files/probe.js";
import { makeLink, type MakeLink } from "./links.js";
import { pathBelowOverlay, withoutOverlayFolder } from "./overlay-paths.js";

/** GCC would read one in place of its header, and it was made from the unchanged files. */
const PRECOMPILED = /\.gch$/;
/** Not worth a copy, since no compiler includes them. */
const BINARY = /\.(?:o|obj|a|lib|so|dll|exe|pch|pdb|ilk|idb|ipch|db|zip|7z|gz|png|jpg|pdf)$/i;
const IS_WINDOWS = process.platform === "win32";
const LARGEST_COPY_BYTES = 64 * 1024 * 1024;
const ABSOLUTE_INCLUDE = /^([ \t]*#[ \t]*(?:include|import)[ \t]*["<])((?:\/|\\\\|[A-Za-z]:[\\/])[^">\r\n]*)/gm;

/** By real path, the bytes that a file is to have. Null deletes it. */
export type OverlayFiles = ReadonlyMap<string, Buffer | null>;

/**
 * A folder that looks like the whole file system, in which some files have other bytes. It is made of links to the
 * real files, or of copies where no link can be made. Only the folders on the way to a replaced file are opened: made
 * as real folders. Nothing is ever written through a link. One compiler at a time may use it.
 */
export class Overlay {
  readonly #opened = new Set<string>();
  /** The project and its build folders. Elsewhere only C and C++ files are copied, and no folder. */
  readonly #copiedFolders: Set<string>;
  /** The opened folders that lack a folder which could be neither linked nor copied. */
  readonly #incomplete = new Set<string>();
  #overrides: OverlayFiles = new Map();

  /** @param base By real path, the bytes of the files that always differ. */
  constructor(
    private readonly folder: string,
    root: string,
    private readonly base: ReadonlyMap<string, Buffer>,
    private readonly link: MakeLink = makeLink,
  ) {
    this.#copiedFolders = new Set([realPath(root)]);
    for (const [path, bytes] of base) this.#put(path, bytes);
  }

  /** Where a path would lead into the overlay. A relative one does so already, since the compiler runs there. */
  pathOf(path: string): string {
    return isAbsolute(path) ? this.folder + pathBelowOverlay(path) : path;
  }

  /** What a compiler in `cwd` is given for a path: its place in the overlay, or the real one if that cannot be made. */
  redirect(path: string, cwd = "."): string {
    const absolute = usualName(resolve(cwd, path));
    if (!fs.existsSync(absolute)) return this.pathOf(path);
    const isMissing = (): boolean => !fs.existsSync(this.pathOf(absolute));
    if (isMissing()) {
      this.reveal(absolute);
      this.#add(realPath(absolute));
    }
    const isOfNoUse = this.#incomplete.has(absolute) && ![...this.base.keys()].some((file) => isWithin(absolute, file));
    return isMissing() || isOfNoUse ? absolute : this.pathOf(IS_WINDOWS ? absolute : path);
  }

  /** The inverse of `pathOf`; null for a path outside the overlay. */
  originOf(path: string): string | null {
    const origin = this.withRealPaths(path);
    return origin === path ? null : origin;
  }

  withRealPaths(text: string): string {
    return withoutOverlayFolder(text, this.folder);
  }

  /** A file's bytes, with each `#include` of an absolute path led into the overlay. */
  redirectIncludes(bytes: Buffer): Buffer {
    const inOverlay = (path: string): string =>
      Buffer.from(this.redirect(Buffer.from(path, "latin1").toString())).toString("latin1");
    const text = bytes.toString("latin1");
    return Buffer.from(
      text.replace(ABSOLUTE_INCLUDE, (_, opening: string, path: string) => opening + inOverlay(path)),
      "latin1",
    );
  }

  /** Shows these files in place of those of the last call. */
  show(overrides: OverlayFiles): void {
    for (const path of this.#overrides.keys()) if (!overrides.has(path)) this.#put(path, this.base.get(path));
    for (const [path, bytes] of overrides) {
      if (!bytes || !this.#overrides.get(path)?.equals(bytes)) this.#put(path, bytes);
    }
    this.#overrides = overrides;
  }

  /** Makes a folder ready for a compiler to run in. */
  enter(folder: string): void {
    const real = realPath(folder);
    if (!this.#isCopied(real)) {
      this.#copiedFolders.add(real);
      this.#opened.delete(real);
      this.#incomplete.delete(real);
    }
    this.reveal(`${usualName(folder)}${sep}.`);
  }

  /** Makes an absolute path stay in the overlay, through each `..` and each link on its way. */
  reveal(path: string): void {
    let at = parse(path).root;
    for (const name of path.slice(at.length).split(IS_WINDOWS ? /[\\/]/ : "/")) {
      this.#open(at);
      const entry = join(at, name);
      at = existingRealPath(entry);
      if (at === entry || !fs.lstatSync(entry).isSymbolicLink()) continue;
      this.#open(dirname(at));
      this.#remove(entry);
      this.link(this.pathOf(at), this.pathOf(entry));
    }
  }

  /** @param folder A real path. */
  #open(folder: string): void {
    if (this.#opened.has(folder)) return;
    const isTop = dirname(folder) === folder;
    if (!isTop) this.#open(dirname(folder));
    this.#opened.add(folder);
    this.#remove(folder);
    fs.mkdirSync(this.pathOf(folder), { recursive: true });
    // The top of a drive holds the system's locked files. What a command needs of it is added by `redirect`.
    if (isTop && IS_WINDOWS && !this.#isCopied(folder)) return;
    for (const name of namesIn(folder)) this.#add(join(folder, name));
  }

  /** Puts a real file or folder into its opened folder, unless it is there. */
  #add(path: string): void {
    const place = this.pathOf(path);
    if (PRECOMPILED.test(path) || entryAt(place) || this.link(path, place)) return;
    const entry = entryAt(path);
    if (entry?.isDirectory()) {
      if (!this.#isCopied(path)) this.#incomplete.add(dirname(path));
      else if (!basename(path).startsWith(".")) this.#open(path);
    } else if (entry?.isFile() && entry.size <= LARGEST_COPY_BYTES) {
      const isWanted = this.#isCopied(path) ? !BINARY.test(path) : fileKindOf(path) !== null;
      // On Windows another program may hold a file locked.
      const bytes = isWanted && orNull(() => fs.readFileSync(path));
      if (bytes) this.#write(path, bytes);
    }
  }

  /** @param bytes Undefined puts the real file back. */
  #put(path: string, bytes: Buffer | null | undefined): void {
    this.#open(dirname(path));
    this.#remove(path);
    if (bytes === undefined) this.#add(path);
    else if (bytes !== null) this.#write(path, bytes);
  }

  #write(path: string, bytes: Buffer): void {
    fs.writeFileSync(this.pathOf(path), bytes, { flag: "wx" });
    // For `#pragma once`, GCC takes two files with the same bytes and the same time for one.
    const { atime, mtime } = fs.statSync(path);
    fs.utimesSync(this.pathOf(path), atime, mtime);
  }

  #remove(path: string): void {
    if (entryAt(this.pathOf(path))?.isDirectory() === false) fs.unlinkSync(this.pathOf(path));
  }

  #isCopied(path: string): boolean {
    return [...this.#copiedFolders].some((folder) => isWithin(folder, path));
  }
}

/** Windows has names that are no links and yet not the real one: a mapped drive, a short name, another case. */
function usualName(path: string): string {
  return IS_WINDOWS ? realPath(path) : path;
}

/** A folder above the project, such as /home, may let us through and yet not be listed. */
function namesIn(folder: string): string[] {
  // Names that are not UTF-8 cannot be spelled as strings.
  return entriesIn(folder).filter((name) => !name.includes("\ufffd"));
}

function entryAt(path: string): fs.Stats | null {
  return orNull(() => fs.lstatSync(path, { throwIfNoEntry: false })) ?? null;
}
