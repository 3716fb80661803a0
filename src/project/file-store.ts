import { unitsOf } from "../files/encoding.js";
import type { ReadFile } from "../files/read.js";
import { firstIndexWhere } from "../files/search.js";
import { SourceFile } from "../files/source-file.js";
import type { Tree, TreeFile } from "../files/tree.js";
import type { Pattern } from "../files/word-pattern.js";
import { LexedFile } from "../lexer/lexed-file.js";
import type { ScanResult } from "./scan-files.js";
import { RecentlyUsed } from "./recently-used.js";

/** How much of the consulted files to hold at a time. */
const TOKEN_BUDGET = 500_000;
const TEXT_BUDGET = 8 * 1024 * 1024;
/** To read a shorter one again costs less than the garbage collector's copying it. */
const SHORTEST_HELD_TEXT = 256 * 1024;

/** Reads and lexes the files of a tree as they are needed. */
export class FileStore {
  readonly #generated: ReadonlySet<number>;
  readonly #unreadable: ReadonlySet<number>;
  readonly #held = new RecentlyUsed<number, LexedFile>(TOKEN_BUDGET, ({ tokens }) => tokens.length);
  readonly #texts = new RecentlyUsed<number, string>(TEXT_BUDGET, ({ length }) => length);
  #pinned: { readonly file: number; readonly lexed: LexedFile } | undefined;

  constructor(
    readonly tree: Tree,
    readonly read: ReadFile,
    scans: readonly ScanResult[],
  ) {
    this.#generated = new Set(scans.flatMap((scan) => scan.generated));
    this.#unreadable = new Set(scans.flatMap((scan) => scan.unreadable.map(([file]) => file)));
  }

  entry(file: number): TreeFile {
    const entry = this.tree.files[file];
    if (!entry) throw new Error(`the tree has no file ${file}`);
    const isGenerated = entry.exemption === null && !entry.named && this.#generated.has(file);
    return isGenerated ? { ...entry, exemption: "generated" } : entry;
  }

  numberOf(path: string): number {
    const file = firstIndexWhere(this.tree.files, (entry) => entry.path >= path);
    return this.tree.files[file]?.path === path ? file : -1;
  }

  isRewritable(file: number): boolean {
    return this.entry(file).exemption === null && !this.#unreadable.has(file);
  }

  /** Lexes the file that is being searched, and holds it until the next one is, so that its tokens stay the same objects. */
  pin(file: number): LexedFile {
    if (this.#pinned?.file !== file) this.#pinned = { file, lexed: this.#held.peek(file) ?? this.#lexAnew(file) };
    return this.#pinned.lexed;
  }

  /** Throws when the file cannot be read or is past a limit. */
  lex(file: number): LexedFile {
    if (this.#pinned?.file === file) return this.#pinned.lexed;
    return this.#held.get(file, () => this.#lexAnew(file));
  }

  #lexAnew(file: number): LexedFile {
    const { path } = this.entry(file);
    return new LexedFile(new SourceFile(path, this.read(path)));
  }

  /** The text of a file that is only consulted, for a pattern to rule it out before it is lexed. */
  text(file: number): string {
    try {
      const text = this.#texts.peek(file) ?? unitsOf(this.read(this.entry(file).path, "glance"));
      return text.length < SHORTEST_HELD_TEXT ? text : this.#texts.get(file, () => text);
    } catch {
      return "";
    }
  }

  mayMatch(file: number, pattern: Pattern): boolean {
    return pattern.test(this.text(file));
  }

  /** For a file that is only consulted. Its own faults are reported when it is searched, and cost no other file. */
  consult(file: number): LexedFile {
    return this.#orEmpty(file, () => this.lex(file));
  }

  /** The same, for a file that is not needed again. */
  lexOnce(file: number): LexedFile {
    return this.#orEmpty(file, () => this.#atHand(file) ?? this.#lexAnew(file));
  }

  #atHand(file: number): LexedFile | undefined {
    return this.#pinned?.file === file ? this.#pinned.lexed : this.#held.peek(file);
  }

  #orEmpty(file: number, lex: () => LexedFile): LexedFile {
    try {
      if (!this.#unreadable.has(file)) return lex();
    } catch {
      // It counts as empty.
    }
    return new LexedFile(new SourceFile(this.entry(file).path, Buffer.alloc(0)));
  }
}
