import { unitsOf } from "../source/encoding.js";
import { type ReadFile, scratch } from "../source/read.js";
import { firstIndexWhere } from "../source/search.js";
import { SourceFile } from "../source/source-file.js";
import type { Tree, TreeFile } from "../source/tree.js";
import { LexedFile } from "../syntax/lexed-file.js";
import type { Digest } from "./digest.js";

/** Tokens to hold at a time. Past that, the files that were used longest ago are dropped. */
const TOKEN_BUDGET = 100_000;

/** Reads and lexes the files of a tree as they are needed. */
export class FileStore {
  readonly #generated: ReadonlySet<number>;
  readonly #unreadable: ReadonlySet<number>;
  readonly #held = new Map<number, LexedFile>();
  #tokens = 0;
  #pinned = -1;

  constructor(
    readonly tree: Tree,
    readonly read: ReadFile,
    digests: readonly Digest[],
  ) {
    this.#generated = new Set(digests.flatMap((digest) => digest.generated));
    this.#unreadable = new Set(digests.flatMap((digest) => digest.unreadable.map(([file]) => file)));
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
    this.#pinned = file;
    return this.lex(file);
  }

  /** Throws when the file cannot be read or is past a limit. */
  lex(file: number): LexedFile {
    let lexed = this.#held.get(file);
    if (!lexed) {
      const { path } = this.entry(file);
      lexed = new LexedFile(new SourceFile(path, this.read(path)));
      for (const [oldest, { tokens }] of this.#held) {
        if (this.#tokens < TOKEN_BUDGET) break;
        if (oldest === this.#pinned) continue;
        this.#tokens -= tokens.length;
        this.#held.delete(oldest);
      }
      this.#tokens += lexed.tokens.length;
    }
    this.#held.delete(file);
    this.#held.set(file, lexed);
    return lexed;
  }

  /** The text of a file that is only consulted, for a pattern to rule it out before it is lexed. */
  text(file: number): string {
    try {
      return this.#held.get(file)?.source.text ?? unitsOf(this.read(this.entry(file).path, scratch));
    } catch {
      return "";
    }
  }

  mayMatch(file: number, pattern: RegExp): boolean {
    return pattern.test(this.text(file));
  }

  /** For a file that is only consulted. Its own faults are reported when it is searched, and cost no other file. */
  consult(file: number): LexedFile {
    try {
      if (!this.#unreadable.has(file)) return this.lex(file);
    } catch {
      // It counts as empty.
    }
    return new LexedFile(new SourceFile(this.entry(file).path, Buffer.alloc(0)));
  }
}
