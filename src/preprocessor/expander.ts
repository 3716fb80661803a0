import { LIMITS } from "../files/limits.js";
import type { Token, TokenKind } from "../lexer/token.js";
import { wordSet } from "../lexer/words.js";
import type { Definition } from "./definition.js";
import { advance, blocked, type TakenArguments, type Input, peekAtUse, takeArguments } from "./expander-input.js";
import { fresh, type Invocation, type Pending, spaced, substitute, templateOf } from "./substitution.js";

/** The definition to expand a word with; null leaves it as it is. `use` is the outermost macro around it in the file. */
export type DefinitionOf = (word: Token, use: Token) => Definition | null;

/** Some tokens after expansion. Those that no macro made are the file's own objects. */
export interface Expanded {
  readonly tokens: readonly Token[];
  /** The file's tokens in an argument that is stringized, pasted, repeated or dropped, each with that macro. */
  readonly fixedArguments: ReadonlyMap<Token, Token>;
  /** The macros that came to nothing, by the last token of their use. */
  readonly emptyUses: ReadonlyMap<Token, Token>;
  /** The macros whose expansion is past the limits. They are left as they are written. */
  readonly tooLarge: ReadonlySet<Token>;
  /** For each of the file's uses, how many tokens were made on the way. */
  readonly costs: ReadonlyMap<Token, number>;
  /** The uses that a shortcut left as they are, by the macro's name. */
  readonly unexpanded: ReadonlyMap<Token, UseInCode>;
}

/** A macro in a function's body or an initialiser's braces. */
export interface UseInCode {
  readonly previous: Token;
  readonly name: Token;
  /** Its name, and the round brackets after it with their content. */
  readonly tokens: readonly Token[];
  readonly next: Token | undefined;
}

/** Tells which uses in code need not be expanded. */
export interface Shortcut {
  /** Whether a macro may have a brace without its partner, so that the code cannot be read without its expansion. */
  hidesBrace(name: Token): boolean;
  /** Whether a word is a macro that may be more than a number. Any other stays as it is. */
  isMacro(word: Token): boolean;
  leaves(use: UseInCode): boolean;
}

/**
 * Expands the macros in some tokens by the rules of the language.
 * @param tooLarge The uses to leave as they are. Those that turn out to be past the limits are added.
 */
export function expand(
  tokens: readonly Token[],
  definitionOf: DefinitionOf,
  tooLarge = new Set<Token>(),
  shortcut?: Shortcut,
): Expanded {
  return new Expander(definitionOf, tooLarge, shortcut).run(tokens);
}

class PastLimit extends Error {}

const BEFORE_CODE = wordSet(") = const noexcept override try");

const NO_TOKENS: readonly Token[] = [];

class MacroUse implements Invocation {
  readonly values: Pending[][];
  /** The outermost macro around it that the file names. */
  readonly use: Token;
  readonly #end: number;
  #expanded: (readonly Pending[] | undefined)[] | undefined;

  constructor(
    private readonly expander: Expander,
    private readonly name: Token,
    { values, close }: TakenArguments,
  ) {
    this.values = values;
    this.use = name.origin?.use ?? name;
    this.#end = Math.max(name.end, close.end);
  }

  make(kind: TokenKind, text: string, copyOf: Token | null): Token {
    this.expander.spend(1);
    const { start, branch } = this.name;
    return {
      kind,
      text,
      start,
      end: this.#end,
      index: -1,
      branch,
      startsLine: false,
      origin: { use: this.use, copyOf },
    };
  }

  expandedValue(index: number): readonly Pending[] {
    return ((this.#expanded ??= [])[index] ??= this.expander.expandArgument(this.values[index] ?? []));
  }
}

class Expander {
  readonly fixedArguments = new Map<Token, Token>();
  readonly emptyUses = new Map<Token, Token>();
  readonly unexpanded = new Map<Token, UseInCode>();
  readonly #tokens: Token[] = [];
  /** How many braces are open at the end of `#tokens`, from the one that opened code on. */
  #codeDepth = 0;
  readonly #active = new Set<string>();
  #outermost: Token | undefined;
  /** How many more tokens may be made for the use at hand, and for all uses. */
  #budget = 0;
  #budgetOfAll: number = LIMITS.variantTokens;
  readonly #costs = new Map<Token, number>();
  #depth = 0;

  constructor(
    readonly definitionOf: DefinitionOf,
    readonly tooLarge: Set<Token>,
    readonly shortcut: Shortcut | undefined,
  ) {}

  run(written: readonly Token[]): Expanded {
    const input: Input = { stack: [], written, next: 0 };
    for (let token = written[0]; token; token = written[input.next]) {
      input.next++;
      if (token.kind === "word" && !token.origin && !this.tooLarge.has(token)) this.#word(token, input);
      else this.#emit(token);
    }
    const { fixedArguments, emptyUses, tooLarge, unexpanded } = this;
    return { tokens: this.#tokens, fixedArguments, emptyUses, tooLarge, unexpanded, costs: this.#costs };
  }

  #emit(token: Token): void {
    if (token.text === "}" && this.#codeDepth > 0) this.#codeDepth--;
    if (token.text === "{" && (this.#codeDepth > 0 || BEFORE_CODE.has(this.#tokens.at(-1)?.text ?? "")))
      this.#codeDepth++;
    this.#tokens.push(token);
  }

  /** Emits what a word of the file comes to, or the word itself when that is past the limits. */
  #word(name: Token, input: Input): void {
    const { next } = input;
    const { length } = this.#tokens;
    const codeDepth = this.#codeDepth;
    this.#outermost = name;
    const budget = (this.#budget = Math.min(LIMITS.expansionTokens, this.#budgetOfAll));
    input.stack.push(fresh(name));
    try {
      this.#scan(input, null);
      if (this.#tokens.length === length) this.emptyUses.set(input.written[input.next - 1] ?? name, name);
    } catch (error) {
      if (!(error instanceof PastLimit)) throw error;
      this.#giveUp([name, ...input.written.slice(next, input.next)]);
      this.#active.clear();
      input.stack.length = this.#depth = 0;
      for (const token of this.#tokens.splice(length)) this.unexpanded.delete(token);
      [input.next, this.#codeDepth] = [next, codeDepth];
      this.#emit(name);
    }
    const cost = budget - this.#budget;
    if (cost > 0) this.#costs.set(name, cost);
    this.#budgetOfAll -= cost;
  }

  /** Each macro in the arguments of a use that is past the limits would run into them in its turn. */
  #giveUp(use: readonly Token[]): void {
    for (const word of use)
      if (word === use[0] || (word.kind === "word" && this.definitionOf(word, word))) this.tooLarge.add(word);
  }

  spend(tokens: number): void {
    if ((this.#budget -= tokens) < 0) throw new PastLimit();
  }

  /**
   * Scans until the stack is empty. Only the arguments of a macro are taken from beyond it.
   * @param output Takes the tokens when they are an argument. Else they are emitted.
   */
  #scan(input: Input, output: Pending[] | null): void {
    if (++this.#depth > LIMITS.nesting) throw new PastLimit();
    for (let item = input.stack.pop(); item; item = input.stack.pop()) {
      if (typeof item === "string") {
        this.#active.delete(item);
        continue;
      }
      const { token } = item;
      const isWord = mayExpand(item);
      const isActive = isWord && this.#active.size > 0 && this.#active.has(token.text);
      if (isWord && !isActive && ((!output && this.#leave(token, input)) || this.#replace(item, input))) continue;
      if (output) output.push(isActive ? blocked(item) : item);
      else this.#emit(token);
    }
    this.#depth--;
  }

  /** Whether the shortcut applies. If so, the use has been emitted as it is. */
  #leave(name: Token, input: Input): boolean {
    const previous = this.#tokens.at(-1);
    if (this.#codeDepth === 0 || !previous || !this.shortcut) return false;
    if (!this.shortcut.isMacro(name)) {
      this.#emit(name);
      return true;
    }
    const ahead = peekAtUse(name, input);
    const use = ahead && { previous, name, tokens: ahead.tokens, next: ahead.following };
    if (!use || !this.shortcut.leaves(use)) return false;
    this.unexpanded.set(name, use);
    advance(input, ahead.place, this.#active);
    for (const token of use.tokens) this.#emit(token);
    return true;
  }

  expandArgument(value: readonly Pending[]): readonly Pending[] {
    if (!value.some(mayExpand)) return value;
    const output: Pending[] = [];
    this.#scan({ stack: value.toReversed(), written: NO_TOKENS, next: 0 }, output);
    return output;
  }

  /** Whether the word is a macro here. If so, its replacement is now on the stack. */
  #replace({ token: name, hasSpaceBefore }: Pending, input: Input): boolean {
    const definition = this.definitionOf(name, this.#outermost ?? name);
    // `#define stdin stdin` leaves the file's own token, so that it can still be edited.
    if (!definition || (!definition.parameters && isOnly(name.text, definition.body))) return false;
    const call = definition.parameters ? takeArguments(input, definition, this.#active) : { values: [], close: name };
    if (!call) return false;
    const invocation = new MacroUse(this, name, call);
    const { parts, notPassedOnce } = templateOf(definition);
    for (const index of notPassedOnce) this.#noteFixed(call.values[index] ?? [], invocation.use);
    const replacement = substitute(parts, invocation);
    // The file's own tokens are free the first time, however long an argument is.
    const given = name.origin ? 0 : call.values.reduce((sum, { length }) => sum + length, 0);
    this.spend(Math.max(0, replacement.length - given) >> 2);
    this.#active.add(name.text);
    input.stack.push(name.text);
    for (let at = replacement.length - 1, item; at >= 0 && (item = replacement[at]); at--)
      input.stack.push(at > 0 ? item : spaced(item, hasSpaceBefore));
    if (input.stack.length > LIMITS.tokens) throw new PastLimit();
    return true;
  }

  #noteFixed(value: readonly Pending[], use: Token): void {
    for (const { token } of value) {
      const written = token.origin?.use ?? token;
      if (written !== use) this.fixedArguments.set(written, use);
    }
  }
}

function mayExpand({ token, isBlocked }: Pending): boolean {
  return token.kind === "word" && !isBlocked;
}

function isOnly(word: string, body: readonly Token[]): boolean {
  return body.length === 1 && body[0]?.text === word;
}
