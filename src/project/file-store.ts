import { LRUCache } from "lru-cache";
import { unitsOf } from "../files/encoding.js";
import type { ReadFile } from "../files/read.js";
import { firstIndexWhere } from "../files/search.js";
import { SourceFile } from "../files/source-file.js";
import type { Tree, TreeFile } from "../files/tree.js";
import { UserError } from "../files/user-error.js";
import type { Pattern } from "../files/word-pattern.js";
import { LexedFile } from "../lexer/lexed-file.js";
import { MacroLines } from "../lexer/macro-lines.js";
import { inMemory, Rereader } from "./rereader.js";
import type { TreeScan } from "./tree-scan.js";

/** How much of the consulted files to hold at a time. */
const TOKEN_BUDGET = 250_000;

/** Reads and lexes the files of a tree as they are needed. */
export class FileStore {
  /** Tests set STDATTR_NO_INDEX to show that nothing which narrows a search decides its result. */
  readonly isUnfiltered = Boolean(process.env.STDATTR_NO_INDEX);
  readonly #generated: ReadonlySet<number>;
  readonly #unreadable: ReadonlySet<number>;
  readonly #lexed = new LRUCache<number, LexedFile>({
    maxSize: TOKEN_BUDGET,
    // Even the largest file is held, since it is the dearest to lex again.
    sizeCalculation: ({ tokens, source }) =>
      Math.min(tokens.length + Math.ceil(source.length / 16) + 1, TOKEN_BUDGET / 2),
  });
  readonly #rereader: Rereader;
  #pinned: { readonly file: number; readonly lexed: LexedFile } | undefined;

  constructor(
    readonly tree: Tree,
    readonly read: ReadFile,
    scan: TreeScan,
  ) {
    this.#rereader = new Rereader(read);
    this.#generated = new Set(scan.generated);
    this.#unreadable = new Set(scan.unreadable.map(([file]) => file));
  }

  entry(file: number): TreeFile {
    const entry = this.tree.files[file];
    if (!entry) throw new Error(`the tree has no file ${file}`);
    const isGenerated = entry.exemption === null && !entry.named && this.#generated.has(file);
    return isGenerated ? { ...entry, exemption: "generated" } : entry;
  }

  numberOf(path: string): number {
    const { files } = this.tree;
    const file = firstIndexWhere(files, (entry) => entry.isAppended ?? entry.path >= path);
    if (files[file]?.path === path) return file;
    const sorted = firstIndexWhere(files, ({ isAppended }) => isAppended ?? false);
    const appended = files.slice(sorted).findIndex((entry) => entry.path === path);
    return appended < 0 ? -1 : sorted + appended;
  }

  isRewritable(file: number): boolean {
    return this.entry(file).exemption === null && !this.#unreadable.has(file);
  }

  /** Lexes the file that is being searched, and holds it until the next one is, so that its tokens stay the same objects. */
  pin(file: number): LexedFile {
    if (this.#pinned?.file !== file) this.#pinned = { file, lexed: this.#lexed.peek(file) ?? this.#lexAnew(file) };
    return this.#pinned.lexed;
  }

  /** Throws when the file cannot be read or is past a limit. */
  lex(file: number): LexedFile {
    if (this.#pinned?.file === file) return this.#pinned.lexed;
    let lexed = this.#lexed.get(file);
    if (!lexed) this.#lexed.set(file, (lexed = this.#lexAnew(file)));
    return lexed;
  }

  #lexAnew(file: number): LexedFile {
    const { path } = this.entry(file);
    return new LexedFile(new SourceFile(path, this.read(path)));
  }

  /** Rules a file out before it is lexed. */
  mayMatch(file: number, pattern: Pattern): boolean {
    const read = (): boolean => pattern.test(unitsOf(this.read(this.entry(file).path, "glance")));
    return this.isUnfiltered || (this.#tryReading(file, read) ?? false);
  }

  /** For a file that is only consulted. Its own faults are reported when it is searched, and cost no other file. */
  consult(file: number): LexedFile {
    return (
      this.#tryReading(file, () => this.lex(file)) ??
      new LexedFile(new SourceFile(this.entry(file).path, Buffer.alloc(0)))
    );
  }

  /** A file that cannot be read counts as empty here too. */
  macroLines(file: number): MacroLines {
    return (
      this.#tryReading(file, () => new MacroLines(this.#rereader.open(this.entry(file).path))) ??
      new MacroLines(inMemory(""))
    );
  }

  #tryReading<T>(file: number, read: () => T): T | null {
    try {
      return this.#unreadable.has(file) ? null : read();
    } catch (error) {
      if (error instanceof UserError || (error instanceof Error && "errno" in error)) return null;
      throw error;
    }
  }
}
