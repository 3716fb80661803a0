import type { CachedValues } from "../model/cache.js";
import { type Call, callAt } from "../lexer/calls.js";
import type { LexedFile } from "../lexer/lexed-file.js";
import type { TokenList } from "../lexer/token-list.js";
import type { Token } from "../lexer/token.js";
import { isKeyword, looksLikeMacro, PRAGMA_OPERATORS, STATEMENT_WORDS } from "../lexer/words.js";
import { isPlainMarkerName, saysUnused } from "../project/marker-names.js";
import type { Lookup, Macro } from "../preprocessor/macro-scope.js";
import type { MacroRole } from "../parser/macro-role.js";
import { BranchVariants } from "../parser/variants.js";
import type { BodyWords } from "./macros/body-words.js";
import { type Meaning, meaningOfGiven } from "./macros/meaning.js";
import type { Traits } from "./macros/traits.js";
import type { Project } from "./project.js";

/** A word of the vocabulary where it stands, with its arguments and what it means there. */
export interface Use {
  readonly name: Token;
  readonly call: Call | null;
  readonly meaning: Meaning;
  /** Null for a function, and for a marker's name with no definition in sight. */
  readonly macro: Macro | null;
  readonly isFunction: boolean;
}

/** With no definition in sight, it may evaluate its argument or leave it out. */
const UNSEEN_MARKER: Meaning = {
  marker: { handlings: new Set(["casts", "omits"]), endsItself: false, takesElse: false, isExpression: false },
  wrapper: { keepsWhen: { op: "or", of: [] }, aliases: [], saysUnused: true },
};

/** One file with the project's macros applied to it. */
export class ParsedFile {
  readonly macrosAt: (offset: number) => Lookup;
  readonly cached: CachedValues = new Map();
  readonly #uses = new Map<Token, Use | null>();
  readonly #roles = new Map<Token, MacroRole | null>();
  #variants: BranchVariants | undefined;

  constructor(
    readonly project: Project,
    readonly id: number,
    readonly lexed: LexedFile,
  ) {
    this.macrosAt = project.scopes.inFile(id, lexed);
  }

  get path(): string {
    return this.lexed.source.path;
  }

  get variants(): BranchVariants {
    return (this.#variants ??= new BranchVariants(this.lexed, (word) => this.#roleOf(word), this.#wrapperTokens()));
  }

  /** The macro that a word is expanded as. `tokens` are those that it stands among: the file's, or a directive's. */
  macroAt(word: Token, tokens: TokenList = this.lexed.tokens): Macro | null {
    const macro = isKeyword(word.text) ? null : this.macrosAt(word.start)(word.text);
    if (!macro) return null;
    const isCalled = tokens.text(word.index + 1) === "(";
    const fitting = macro.definitions.filter(({ parameters }) => isCalled || !parameters);
    if (fitting.length === 0) return null;
    // A header that this file does not include may define `ignorable`, and this file may have a variable of that name.
    const isOrdinaryName =
      /^[a-z][a-z\d_]*$/.test(word.text) && !(word.text.includes("_") && this.project.vocabulary.has(word.text));
    const takesThisCall = isCalled && fitting.some(({ parameters }) => parameters);
    return macro.source === "project" && isOrdinaryName && !takesThisCall ? null : macro;
  }

  traitsOf(macro: Macro, word: Token): Traits {
    return this.project.macros.traits(macro, this.macrosAt(word.start));
  }

  bodyWordsOf(macro: Macro, word: Token): BodyWords {
    return this.project.macros.bodyWords(macro, this.macrosAt(word.start));
  }

  /** The code's uses of the vocabulary, in order. */
  uses(): Use[] {
    return this.lexed.tokens.among(this.project.vocabulary).flatMap((word) => this.useAt(word) ?? []);
  }

  useAt(word: Token, tokens: TokenList = this.lexed.tokens): Use | null {
    if (!this.project.vocabulary.has(word.text)) return null;
    let use = this.#uses.get(word);
    if (use === undefined) this.#uses.set(word, (use = this.#readUse(word, tokens)));
    return use;
  }

  /** Whether a wrapper stands where a declarator has its name. */
  wrapsName({ name, call, meaning }: Use): boolean {
    const { tokens } = this.lexed;
    const [previous, next] = [tokens.get(name.index - 1), tokens.get((call?.close.index ?? 0) + 1)];
    const [word, ...more] = call?.values[0] ?? [];
    if (!meaning.wrapper || word?.kind !== "word" || isKeyword(word.text) || more.length > 0 || !previous || !next)
      return false;
    if (
      next.text === ";"
        ? name.startsLine
        : ![",", ")", "=", "[", "(", "{", ":"].includes(next.text) && next.kind !== "word"
    )
      return false;
    if (previous.kind !== "word")
      return ["*", "&", "&&", ">", "..."].includes(previous.text) || this.#endsTypeOperator(previous);
    const macro = this.macroAt(previous);
    if (next.kind === "word" && name.startsLine) return false;
    // `WHEN_READY UNUSED(x);` is a marker after a macro.
    if (meaning.marker && (next.text === ";" || next.kind === "word") && (macro || looksLikeMacro(previous.text)))
      return false;
    return !STATEMENT_WORDS.has(previous.text) && !(macro && this.traitsOf(macro, previous).role === "statement");
  }

  #endsTypeOperator(close: Token): boolean {
    const { tokens } = this.lexed;
    if (close.text !== ")") return false;
    const head = tokens
      .slice(Math.max(0, close.index - 100), close.index)
      .findLast((token) => callAt(tokens, token.index + 1)?.close === close);
    return head !== undefined && /^(?:decltype|_*typeof_*)$/.test(head.text);
  }

  #readUse(name: Token, tokens: TokenList): Use | null {
    const { emptyFunctions, macros } = this.project;
    const macro = this.macroAt(name, tokens);
    const call = callAt(tokens, name.index + 1);
    const isSeen = macro?.source === "reach" || macro?.source === "option";
    const mayBeFunction = !isSeen && saysUnused(name.text) && ["(", "<"].includes(tokens.text(name.index + 1));
    const passing = mayBeFunction
      ? (emptyFunctions.inReach(name.text, this.id) ?? (macro ? null : emptyFunctions.inProject(name.text)))
      : null;
    if (passing === "acts") return null;
    if (
      !passing &&
      !macro &&
      mayBeFunction &&
      tokens.text(name.index + 1) === "<" &&
      this.project.table.builtIn(name.text).length > 0
    ) {
      return { name, call, meaning: UNSEEN_MARKER, macro: null, isFunction: true };
    }
    if (passing) {
      const marker = { handlings: new Set([passing]), endsItself: false, takesElse: false, isExpression: true };
      return { name, call, meaning: { marker }, macro: null, isFunction: true };
    }
    if (!macro)
      return call && isPlainMarkerName(name.text)
        ? { name, call, meaning: UNSEEN_MARKER, macro, isFunction: false }
        : null;

    const lookup = this.macrosAt(name.start);
    if (call && this.project.vocabulary.get(name.text)?.includes("any-attribute")) {
      const meaning = meaningOfGiven(macro, tokens.slice(call.open.index, call.close.index + 1), lookup);
      return { name, call, meaning, macro, isFunction: false };
    }
    const meaningWith = (count: number | null): Meaning =>
      macros.meaning(macro, count, lookup, (one) => emptyFunctions.inProject(one));
    const plain = macro.definitions.some(({ parameters }) => parameters) && call ? null : meaningWith(null);
    // `#define UNUSED Q_UNUSED` takes no arguments itself.
    if (plain?.attribute || !call) return plain && { name, call: null, meaning: plain, macro, isFunction: false };
    const isFunction = macro.source === "built-in" && /^[a-z_]+$/.test(name.text);
    return { name, call, meaning: meaningWith(call.values.length), macro: isFunction ? null : macro, isFunction };
  }

  #roleOf(word: Token): MacroRole | null {
    if (
      !this.project.vocabulary.has(word.text) &&
      !PRAGMA_OPERATORS.has(word.text) &&
      !this.macrosAt(word.start)(word.text)
    )
      return null;
    let role = this.#roles.get(word);
    if (role === undefined) this.#roles.set(word, (role = this.#findRole(word)));
    return role;
  }

  #findRole(word: Token): MacroRole | null {
    if (PRAGMA_OPERATORS.has(word.text)) return { kind: "statement", takesArguments: true };
    const use = this.useAt(word);
    if (use?.isFunction) return null;
    const { marker, attribute } = use?.meaning ?? {};
    if (use && (marker || attribute?.kind === "fallthrough"))
      return { kind: "statement", takesArguments: use.call !== null };
    if (use && attribute && !attribute.problem) return { kind: "decoration", takesArguments: use.call !== null };
    const macro = this.macroAt(word);
    if (!macro) return null;
    const takesArguments = use ? use.call !== null : macro.definitions.some(({ parameters }) => parameters);
    return { kind: this.traitsOf(macro, word).role, takesArguments };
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
