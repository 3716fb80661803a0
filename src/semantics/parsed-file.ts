import type { LexedFile } from "../lexer/lexed-file.js";
import type { TokenList } from "../lexer/token-list.js";
import type { Token } from "../lexer/token.js";
import { CXX_ONLY_KEYWORDS, isKeyword } from "../lexer/words.js";
import type { CachedValues } from "../model/cache.js";
import type { MacroRole } from "../parser/input.js";
import { Variants } from "../parser/variants.js";
import { type FileMacros, type Lookup, type Macro, MacrosInFile, orPlainName } from "../preprocessor/macro-scope.js";
import { isParsedAsC } from "./language.js";
import { isOnlyAName } from "./macros/name-position.js";
import { mayBeNamesake } from "./macros/namesakes.js";
import { mayApply } from "./macros/out-of-reach.js";
import { roleOfUse } from "./macros/roles.js";
import { readUse, type Use } from "./macros/uses.js";
import { wrapperTokensIn } from "./macros/wrapper-uses.js";
import type { Project } from "./project.js";

/** How a file in which the uses of one macro are written out stands to the real one. */
export interface Inlining {
  readonly macro: string;
  readonly macros: FileMacros;
  /** Whether a token is from that macro's body, and not from an argument or from around the use. */
  isOfBody(token: Token): boolean;
}

/** One file with the project's macros applied to it. */
export class ParsedFile {
  readonly macros: FileMacros;
  readonly cached: CachedValues = new Map();
  readonly #uses = new Map<Token, Use | null>();
  #variants: Variants | undefined;
  #isC: boolean | undefined;
  #sought: { readonly name: string; readonly isPlainAt: (word: Token) => boolean } | null = null;

  constructor(
    readonly project: Project,
    readonly id: number,
    readonly lexed: LexedFile,
    readonly inlining: Inlining | null = null,
  ) {
    this.macros = inlining?.macros ?? new MacrosInFile(project.scopes, id, lexed);
  }

  /**
   * A copy in which to look for the declarations of a name. Which words are sites depends on those, so here none is: every
   * macro is expanded, but for one of that name that is not in reach.
   * @param isPlainAt Where that one is not expanded even if it is in reach.
   */
  seeking(name: string, isPlainAt: (word: Token) => boolean = () => false): ParsedFile {
    const copy = new ParsedFile(this.project, this.id, this.lexed);
    copy.#sought = { name, isPlainAt };
    return copy;
  }

  macrosAt(offset: number): Lookup {
    return (name) => this.macros.at(offset, name);
  }

  get path(): string {
    return this.lexed.source.path;
  }

  /** Whether it is parsed as C. */
  get isC(): boolean {
    return (this.#isC ??= isParsedAsC(this));
  }

  /** Whether a token is a name. `this` and `class` are names in C. */
  isName({ kind, text }: Token): boolean {
    return kind === "word" && (!isKeyword(text) || (CXX_ONLY_KEYWORDS.has(text) && this.isC));
  }

  get variants(): Variants {
    const { macroOf, roleOf: roles } = this;
    return (this.#variants ??= new Variants(
      this.lexed,
      {
        macroOf,
        roles,
        isNumeric: this.project.table.isNumeric,
        hidingBraces: this.project.hidingBraces,
        isC: this.isC,
        isUnfiltered: this.project.files.isUnfiltered,
      },
      wrapperTokensIn(this),
    ));
  }

  /** The macro to expand a word with, be it the file's or one that a macro made. The macro of a site stays as it is. */
  readonly macroOf = (word: Token): Macro | null => {
    const macro = this.macros.at(word.start, word.text);
    if (!macro || this.roleOf(word) || (!word.origin && this.useAt(word)?.isFunction)) return null;
    if (!word.origin && isOnlyAName(word, macro, this.lexed.tokens)) return null;
    if (word.text === this.#sought?.name && (macro.source !== "reach" || this.#sought.isPlainAt(word))) return null;
    if (!mayApply(macro, this)) return null;
    return !this.#sought && mayBeNamesake(word, macro, this) ? orPlainName(macro) : macro;
  };

  /** Null for any word but the macro of a site whose definitions are all alike. */
  readonly roleOf = (word: Token): MacroRole | null => {
    const use = word.origin ? null : this.useAt(word);
    return use && roleOfUse(use, this);
  };

  /** The macro that a written word uses. `tokens` are those that it stands among: the file's, or a directive's. */
  macroAt(word: Token, tokens: TokenList = this.lexed.tokens): Macro | null {
    const macro = isKeyword(word.text) ? null : this.macros.at(word.start, word.text);
    if (!macro) return null;
    if (isOnlyAName(word, macro, tokens)) return null;
    const isCalled = tokens.text(word.index + 1) === "(";
    const fitting = macro.definitions.filter(({ parameters }) => isCalled || !parameters);
    const isArgument =
      ["(", ","].includes(tokens.text(word.index - 1)) && [")", ","].includes(tokens.text(word.index + 1));
    // Another macro may call a marker that it is given. An enumerator may have the name of one that is out of reach.
    if (fitting.length === 0) return isArgument && macro.source !== "project" && /[A-Z]/.test(word.text) ? macro : null;
    // A header that this file does not include may define `ignorable`, and this file may have a variable of that name.
    const isOrdinaryName =
      /^[a-z][a-z\d_]*$/.test(word.text) && !(word.text.includes("_") && this.project.vocabulary.has(word.text));
    const takesThisCall = isCalled && fitting.some(({ parameters }) => parameters);
    return macro.source === "project" && isOrdinaryName && !takesThisCall ? null : macro;
  }

  /** The code's uses of the vocabulary, in order. */
  uses(): Use[] {
    return this.lexed.tokens.among(this.project.vocabulary).flatMap((word) => this.useAt(word) ?? []);
  }

  useAt(word: Token, tokens: TokenList = this.lexed.tokens): Use | null {
    if (!this.project.vocabulary.has(word.text) || this.#sought) return null;
    let use = this.#uses.get(word);
    if (use === undefined) this.#uses.set(word, (use = readUse(word, tokens, this)));
    return use;
  }
}
