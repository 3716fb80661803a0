import { markLength } from "../source/encoding.js";
import { LIMITS } from "../source/limits.js";
import type { Span } from "../source/source-file.js";
import { UserError } from "../source/user-error.js";
import * as characters from "./characters.js";
import type { Branch, Conditional, Directive, Lexed, Token, TokenKind } from "./token.js";

// The lexer's loop runs for every character, so it keeps these in local constants.
const { APOSTROPHE, BACKSLASH, CR, DOT, LF, QUOTE, SLASH, SPACE } = characters;
const { afterSplice, afterSplices, commentEnd, isDigit, isWordCharacter, lineEnd, numberEnd } = characters;
const { quotedEnd, rawStringEnd, withoutSplices } = characters;

const LONG_PUNCTUATOR =
  /::|\.\.\.|->\*?|\.\*|##|&&|\|\||\+\+|--|<=>|<<=?|[-+*/%&|^!=<>]=|%:%:|%:|<%|%>|<:(?!:[^:>])|:>/y;
const DIGRAPHS = new Map(Object.entries({ "<%": "{", "%>": "}", "<:": "[", ":>": "]", "%:": "#", "%:%:": "##" }));
const LITERAL_PREFIX = /^(?:u8|[uUL])$/;
/** The punctuators that never start a longer one, by their character code. */
const SINGLE = Array.from(
  { length: 128 },
  (_, code) => [..."(),;{}[]~?"].find((one) => one.charCodeAt(0) === code) ?? "",
);
const INCLUDES = new Set(["include", "include_next", "import"]);

export function isInclude(directive: Directive): boolean {
  return INCLUDES.has(directive.name);
}

/** Splits a file into tokens, comments and directives. No macro is expanded and no branch is left out. */
export function lex(text: string): Lexed {
  return new Lexer(text).run();
}

const knownWords = new Array<string>(1 << 15).fill("");

/** The same string as before for a word that was met lately, which saves most of the lexer's allocations. */
function wordAt(text: string, start: number, end: number, hash: number): string {
  const slot = (hash ^ (hash >>> 15)) & (knownWords.length - 1);
  const known = knownWords[slot] ?? "";
  if (known.length === end - start && text.startsWith(known, start)) return known;
  // A long slice would keep the whole file in memory, and a concatenation that is read becomes a copy.
  return (knownWords[slot] = end - start < 13 ? text.slice(start, end) : ` ${text.slice(start, end)}`.trimStart());
}

class Lexer {
  readonly tokens: Token[] = [];
  readonly directives: Directive[] = [];
  readonly conditionals: Conditional[] = [];
  readonly comments: Span[] = [];
  unclosedLiterals = 0;
  branch: Branch | null = null;
  depth = 0;
  count = 0;
  startsLine = true;
  /** The directive being read. */
  open: { start: number; name: string | null; tokens: Token[] } | null = null;

  constructor(readonly text: string) {}

  run(): Lexed {
    const { text } = this;
    let at = markLength(text);
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code > SPACE) at = this.read(at, code);
      else if (code === LF || code === CR) this.endLine(at++);
      else at++;
    }
    this.endLine(text.length);
    const { tokens, directives, conditionals, comments, unclosedLiterals } = this;
    return { tokens, directives, conditionals, comments, unclosedLiterals };
  }

  /** Reads whatever starts at `at`, and returns its end. */
  read(at: number, code: number): number {
    const { text } = this;
    if (isWordCharacter(code)) return isDigit(code) ? this.add("number", at, numberEnd(text, at)) : this.word(at);
    const single = SINGLE[code];
    if (single) return this.add("punctuator", at, at + 1, single);
    if (code === DOT && isDigit(text.charCodeAt(at + 1))) return this.add("number", at, numberEnd(text, at));
    if (code === QUOTE || code === APOSTROPHE) return this.quoted(at, at);
    if (code === BACKSLASH && afterSplice(text, at) > at) return afterSplice(text, at);
    if (code === SLASH) {
      const end = commentEnd(text, at);
      if (end > at) {
        this.comments.push({ start: at, end });
        return end;
      }
    }
    return this.headerName(at) ?? this.punctuator(at);
  }

  word(start: number): number {
    const { text } = this;
    let end = start;
    let hash = 0;
    let next: number;
    while (isWordCharacter((next = end < text.length ? text.charCodeAt(end) : 0))) {
      hash = (Math.imul(hash, 31) + next) | 0;
      end++;
    }
    if (next === BACKSLASH && isWordCharacter(text.charCodeAt(afterSplices(text, end))))
      return this.splicedWord(start, end);
    const word = wordAt(text, start, end, hash);
    if (next === QUOTE || next === APOSTROPHE) {
      if (LITERAL_PREFIX.test(word)) return this.quoted(start, end);
      const rawEnd = rawStringEnd(text, start, end);
      if (rawEnd >= 0) return this.add("literal", start, rawEnd);
    }
    return this.add("word", start, end, word);
  }

  splicedWord(start: number, splice: number): number {
    let end = splice;
    while (isWordCharacter(this.text.charCodeAt(afterSplices(this.text, end)))) end = afterSplices(this.text, end) + 1;
    return this.add("word", start, end, withoutSplices(this.text.slice(start, end)));
  }

  quoted(start: number, quote: number): number {
    const end = this.headerName(quote);
    if (end !== null) return end;
    const closed = quotedEnd(this.text, quote);
    if (closed >= 0) return this.add("literal", start, closed);
    // Prose in `#error` or under `#if 0` has lone apostrophes. Compilers take the rest of the line with them.
    this.unclosedLiterals++;
    return this.add("literal", start, lineEnd(this.text, quote));
  }

  /** In a header's name a backslash escapes nothing, and `//` opens no comment. */
  headerName(at: number): number | null {
    if (!this.open || this.open.tokens.length > 0 || !INCLUDES.has(this.open.name ?? "")) return null;
    const name = /^(?:<[^>]*>|"[^"]*")/.exec(this.text.slice(at, lineEnd(this.text, at)));
    return name && this.add("literal", at, at + name[0].length);
  }

  punctuator(at: number): number {
    let text = this.text.charAt(at);
    let end = at + 1;
    if (!isWordCharacter(this.text.charCodeAt(end)) && this.text.charCodeAt(end) !== SPACE) {
      LONG_PUNCTUATOR.lastIndex = at;
      if (LONG_PUNCTUATOR.test(this.text)) {
        end = LONG_PUNCTUATOR.lastIndex;
        text = this.text.slice(at, end);
        text = DIGRAPHS.get(text) ?? text;
      }
    }
    if (text !== "#" || !this.startsLine) return this.add("punctuator", at, end, text);
    this.open = { start: at, name: null, tokens: [] };
    this.startsLine = false;
    return end;
  }

  add(kind: TokenKind, start: number, end: number, text = this.text.slice(start, end)): number {
    if (++this.count > LIMITS.tokens) throw new UserError(`it has more than ${LIMITS.tokens} tokens`);
    if (this.open?.name === null) {
      this.open.name = text;
    } else {
      const tokens = this.open?.tokens ?? this.tokens;
      tokens.push({ kind, text, start, end, index: tokens.length, branch: this.branch, startsLine: this.startsLine });
    }
    this.startsLine = false;
    return end;
  }

  endLine(end: number): void {
    this.startsLine = true;
    if (!this.open) return;
    const { start, tokens } = this.open;
    const name = this.open.name ?? "";
    this.open = null;
    const opens = name === "if" || name === "ifdef" || name === "ifndef";
    const continues = name === "else" || name === "elif" || name === "elifdef" || name === "elifndef";
    const ended = continues || name === "endif" ? this.branch : null;
    const branch = ended ? ended.conditional.parent : this.branch;
    const directive: Directive = { start, end, name, tokens, before: this.tokens.length, branch };
    this.directives.push(directive);
    if (opens) this.openConditional(directive);
    if (!ended) return;
    ended.close = directive;
    if (continues) return this.openBranch(ended.conditional, directive);
    ended.conditional.close = directive;
    this.branch = branch;
    this.depth--;
  }

  openConditional(directive: Directive): void {
    if (++this.depth > LIMITS.nesting) throw new UserError(`its #if lines nest more than ${LIMITS.nesting} deep`);
    const conditional: Conditional = { branches: [], parent: this.branch, close: null };
    this.conditionals.push(conditional);
    this.openBranch(conditional, directive);
  }

  openBranch(conditional: Conditional, open: Directive): void {
    this.branch = { conditional, index: conditional.branches.length, open, close: null };
    conditional.branches.push(this.branch);
  }
}
