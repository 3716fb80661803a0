import type { ReadFile } from "../files/read.js";
import type { Tree } from "../files/tree.js";
import { Cache, type CachedValues } from "../model/cache.js";
import type { LexedFile } from "../lexer/lexed-file.js";
import { FileStore } from "../project/file-store.js";
import { IncludeGraph } from "../project/includes.js";
import { Surroundings } from "../project/surroundings.js";
import type { TreeScan } from "../project/tree-scan.js";
import { WordIndex } from "../project/word-index.js";
import { macrosHidingBraces } from "../preprocessor/hidden-braces.js";
import { MacroScopes } from "../preprocessor/macro-scope.js";
import { MacroTable } from "../preprocessor/macro-table.js";
import type { Vocabulary } from "./macros/subject.js";
import { ParsedFile } from "./parsed-file.js";

const parsedFiles = new Cache<Project, ParsedFile>();
const namedHeaders = new Cache<string, string[]>();

/** The facts that span files. All of them are worked out when first asked for; a file is known by its number in the tree. */
export class Project {
  readonly index: WordIndex;
  readonly files: FileStore;
  readonly table: MacroTable;
  readonly includes: IncludeGraph;
  readonly surroundings: Surroundings;
  readonly scopes: MacroScopes;

  vocabulary: Vocabulary = new Map();
  #hidingBraces: ReadonlySet<string> | undefined;
  readonly cached: CachedValues = new Map();

  constructor(
    readonly tree: Tree,
    read: ReadFile,
    scan: TreeScan,
    defines: readonly string[],
  ) {
    this.index = new WordIndex(scan);
    this.files = new FileStore(tree, read, scan);
    this.table = new MacroTable(this.files, this.index, defines);
    this.includes = new IncludeGraph(tree, this.index, (name) => this.headersNamedBy(name));
    this.surroundings = new Surroundings(this.includes);
    this.scopes = new MacroScopes(this.table, this.includes);
  }

  get hidingBraces(): ReadonlySet<string> {
    return (this.#hidingBraces ??= macrosHidingBraces(this.table, this.scopes.anywhere));
  }

  /** Throws when the file cannot be read. */
  parse(file: number): ParsedFile {
    return this.#parse(file, this.files.pin(file));
  }

  /** A file that cannot be read counts as empty. */
  consult(file: number): ParsedFile {
    return this.#parse(file, this.files.consult(file));
  }

  /** The files that a file sees and that may hold a word, the file itself first. */
  mentioningInReach(from: number, word: string): number[] {
    const others = this.index.mentioning(word).filter((file) => file !== from && this.surroundings.sees(from, file));
    return [from, ...others];
  }

  /** What `#include MACRO` may stand for, in the form of the scan. */
  headersNamedBy(macro: string): readonly string[] {
    return namedHeaders.get(this, macro, () =>
      this.table.inProject(macro).flatMap(({ body, parameters }) => {
        const text = parameters ? "" : body.map((token) => token.text).join("");
        return /^(?:".+"|<.+>)$/.test(text) ? [text.slice(0, -1)] : [];
      }),
    );
  }

  #parse(file: number, lexed: LexedFile): ParsedFile {
    return parsedFiles.get(lexed, this, () => new ParsedFile(this, file, lexed));
  }
}
