import { Cache, type CachedValues } from "../model/cache.js";
import { ATTRIBUTE_INTRODUCERS } from "../lexer/attributes.js";
import { callAt } from "../lexer/calls.js";
import type { LexedFile } from "../lexer/lexed-file.js";
import type { TokenList } from "../lexer/token-list.js";
import type { Token } from "../lexer/token.js";
import { CXX_ONLY_KEYWORDS, isKeyword, looksLikeMacro, STATEMENT_WORDS } from "../lexer/words.js";
import type { Definition } from "../preprocessor/definition.js";
import { expandEveryWay } from "../preprocessor/expansion.js";
import { definitionsLeftBy } from "../preprocessor/live-definitions.js";
import { type FileMacros, type Lookup, type Macro, MacrosInFile, orPlainName } from "../preprocessor/macro-scope.js";
import type { MacroRole } from "../parser/input.js";
import { Variants } from "../parser/variants.js";
import { isParsedAsC } from "./language.js";
import { isFilledIn } from "./macros/filled-in.js";
import { mayFollowType } from "./macros/made-names.js";
import { isOnlyAName } from "./macros/name-position.js";
import { mayBeNamesake } from "./macros/namesakes.js";
import { readUse, type Use } from "./macros/uses.js";
import type { Project } from "./project.js";

/** How a file in which the uses of one macro are written out stands to the real one. */
export interface Inlining {
  readonly macro: string;
  readonly macros: FileMacros;
  /** Whether a token is from that macro's body, and not from an argument or from around the use. */
  isOfBody(token: Token): boolean;
}
const leftDefinitions = new Cache<Definition, boolean>();

/** One file with the project's macros applied to it. */
export class ParsedFile {
  readonly macros: FileMacros;
  readonly cached: CachedValues = new Map();
  readonly #uses = new Map<Token, Use | null>();
  readonly #applies = new Map<Macro, boolean>();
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
      this.#wrapperTokens(),
    ));
  }

  /** The macro to expand a word with, be it the file's or one that a macro made. The macro of a site stays as it is. */
  readonly macroOf = (word: Token): Macro | null => {
    const macro = this.macros.at(word.start, word.text);
    if (!macro || this.roleOf(word) || (!word.origin && this.useAt(word)?.isFunction)) return null;
    if (!word.origin && isOnlyAName(word, macro, this.lexed.tokens)) return null;
    if (word.text === this.#sought?.name && (macro.source !== "reach" || this.#sought.isPlainAt(word))) return null;
    let applies = this.#applies.get(macro);
    if (applies === undefined) this.#applies.set(macro, (applies = this.#mayApply(macro)));
    if (!applies) return null;
    return !this.#sought && mayBeNamesake(word, macro, this) ? orPlainName(macro) : macro;
  };

  /** Null for any word but the macro of a site whose definitions are all alike. */
  readonly roleOf = (word: Token): MacroRole | null => {
    const use = word.origin ? null : this.useAt(word);
    if (!use || use.isFunction) return null;
    const { marker, attribute, hint, intrinsic } = use.meaning;
    const takesArguments = use.call !== null;
    if (hint) return { kind: "expression", takesArguments };
    if (attribute)
      return attribute.problem
        ? null
        : { kind: attribute.kind === "fallthrough" ? "statement" : "attribute", takesArguments };
    if (!marker || "id" in marker) return intrinsic ? { kind: "statement", takesArguments } : null;
    // In `USE(HOOK)()` or `USE(>) x`, what follows goes with the marker's operand.
    const goesOn = marker.givesValue && ![";", ","].includes(this.lexed.tokens.text((use.call?.close.index ?? -2) + 1));
    return goesOn || (marker.givesValue && this.#isPartOfDeclaration(use))
      ? null
      : { kind: "statement", takesArguments };
  };

  /** A macro that only hands its argument on reads like a marker, also in `KEEP_UNUSED(struct Box {});`. */
  #isPartOfDeclaration({ name, call }: Use): boolean {
    const argument = call?.values[0] ?? [];
    const definitions = argument[0] ? (this.macros.at(name.start, argument[0].text)?.definitions ?? []) : [];
    const opensDeclaration = [argument, ...definitions.map(({ body }) => body)].some(
      ([first, second]) => second?.kind === "word" && first?.kind === "word" && !STATEMENT_WORDS.has(first.text),
    );
    return opensDeclaration || ATTRIBUTE_INTRODUCERS.has(this.lexed.tokens.text(name.index - 1));
  }

  #mayApply(macro: Macro): boolean {
    const { name, source, definitions } = macro;
    if (definitions.some(isFilledIn)) return false;
    if (source !== "project" || this.project.vocabulary.has(name)) return true;
    if (!definitions.some((one) => this.#mayComeFirst(one))) return false;
    if (looksLikeMacro(name)) return true;
    // A header that this file does not include may define `count`, and this file may have a variable of that name.
    const { tokens } = this.lexed;
    const followsType = ({ index, startsLine }: Token): boolean => {
      const before = tokens.slice(Math.max(0, index - 16), index + 1);
      const endsType = tokens.kind(index - 1) === "word" || tokens.text(index - 1) === ")";
      return endsType && !startsLine && mayFollowType(before, before.length - 1);
    };
    // Where the file declares a function of that name, the macro is that of another platform.
    return (
      !this.#seesEveryHeader &&
      definitions.some(({ parameters }) => parameters) &&
      !this.lexed.occurrences(name).some(followsType)
    );
  }

  get #seesEveryHeader(): boolean {
    const { includes } = this.project;
    return includes.isUnit(this.id) && !includes.lacksOwnHeader(this.id);
  }

  /** A header that defines `N` and undefines it again leaves it only to the files that it includes. */
  #mayComeFirst(definition: Definition): boolean {
    const { name, origin } = definition;
    const { includes, table } = this.project;
    if (origin.kind !== "file") return false;
    const isLeft = leftDefinitions.get(
      table,
      definition,
      () => !includes.isUnit(origin.file) && definitionsLeftBy(table, name, origin.file).includes(definition),
    );
    return isLeft || includes.reaches(origin.file, this.id);
  }

  /** The definitions of a word that are not expanded, although the compiler may have them. */
  passedOverDefinitions(word: string, offset: number): Definition[] {
    const { includes, table } = this.project;
    const macro = table.isNumeric(word) ? null : this.macros.at(offset, word);
    const isPassedOver = macro ? macro.source === "project" && !this.#mayApply(macro) : isKeyword(word);
    return (isPassedOver ? table.inProject(word) : []).filter((one) => {
      const isReached = one.origin.kind === "file" && includes.reaches(this.id, one.origin.file);
      return isReached || (!this.#seesEveryHeader && this.#mayComeFirst(one));
    });
  }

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

  /** Whether a wrapper stands where a declarator has its name. */
  wrapsName({ name, call, meaning }: Use, tokens: TokenList = this.lexed.tokens): boolean {
    const [previous, next] = [tokens.get(name.index - 1), tokens.get((call?.close.index ?? 0) + 1)];
    const [word, ...more] = call?.values[0] ?? [];
    if (!meaning.wrapper || !word || !this.isName(word) || more.length > 0 || !previous || !next) return false;
    if (
      next.text === ";"
        ? name.startsLine
        : ![",", ")", "=", "[", "(", "{", ":"].includes(next.text) && next.kind !== "word"
    )
      return false;
    if (previous.kind !== "word")
      return ["*", "&", "&&", ">", "..."].includes(previous.text) || this.#endsTypeOperator(previous, tokens);
    const macro = this.macroAt(previous, tokens);
    if (next.kind === "word" && name.startsLine) return false;
    // `WHEN_READY UNUSED(x);` is a marker after a macro.
    if (meaning.marker && (next.text === ";" || next.kind === "word") && (macro || looksLikeMacro(previous.text)))
      return false;
    return !STATEMENT_WORDS.has(previous.text) && !(macro && this.#mayEndStatement(previous));
  }

  #mayEndStatement({ text, start }: Token): boolean {
    const endings = expandEveryWay(text, null, this.macrosAt(start))?.map(({ tokens }) => tokens.at(-1)?.text ?? "");
    return endings?.some((last) => [";", "{", "}", ":"].includes(last) || STATEMENT_WORDS.has(last)) ?? true;
  }

  #endsTypeOperator(close: Token, tokens: TokenList): boolean {
    if (close.text !== ")") return false;
    const head = tokens
      .slice(Math.max(0, close.index - 100), close.index)
      .findLast((token) => callAt(tokens, token.index + 1)?.close === close);
    return head !== undefined && /^(?:decltype|_*typeof_*)$/.test(head.text);
  }

  /** The tokens that a wrapper puts around a name or a declaration. Without them, the code reads as plain C++. */
  #wrapperTokens(): Set<Token> {
    const hidden = new Set<Token>();
    for (const use of this.uses()) {
      const { name, call, meaning } = use;
      const wrapped = call?.values[this.wrapsName(use) ? 0 : (meaning.attribute?.wraps ?? -1)];
      const [first, last] = [wrapped?.[0], wrapped?.at(-1)];
      if (!call || !first || !last) continue;
      const around = [
        ...this.lexed.tokens.slice(name.index, first.index),
        ...this.lexed.tokens.slice(last.index + 1, call.close.index + 1),
      ];
      for (const token of around) hidden.add(token);
    }
    return hidden;
  }
}
