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
const INCLUDES = new Set(["include", "include_next", "import"]);

export function isInclude(directive: Directive): boolean {
  return INCLUDES.has(directive.name);
}

/** Splits a file into tokens, comments and directives. No macro is expanded and no branch is left out. */
export function lex(text: string): Lexed {
  return new Lexer(text).run();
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
      if (code === LF || code === CR) this.endLine(at++);
      else if (code <= SPACE) at++;
      else at = this.read(at, code);
    }
    this.endLine(text.length);
    const { tokens, directives, conditionals, comments, unclosedLiterals } = this;
    return { tokens, directives, conditionals, comments, unclosedLiterals };
  }

  /** Reads whatever starts at `at`, and returns its end. */
  read(at: number, code: number): number {
    const { text } = this;
    if (isDigit(code) || (code === DOT && isDigit(text.charCodeAt(at + 1)))) {
      return this.add("number", at, numberEnd(text, at));
    }
    if (isWordCharacter(code)) return this.word(at);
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
    let spliced = false;
    for (;;) {
      while (isWordCharacter(text.charCodeAt(end))) end++;
      const joined = afterSplices(text, end);
      if (joined === end || !isWordCharacter(text.charCodeAt(joined))) break;
      spliced = true;
      end = joined;
    }
    const word = spliced ? withoutSplices(text.slice(start, end)) : text.slice(start, end);
    const next = text.charCodeAt(end);
    if (next === QUOTE || next === APOSTROPHE) {
      if (LITERAL_PREFIX.test(word)) return this.quoted(start, end);
      const rawEnd = rawStringEnd(text, start, end);
      if (rawEnd >= 0) return this.add("literal", start, rawEnd);
    }
    return this.add("word", start, end, word);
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
    if (!"(),;{}[]".includes(text)) {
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
