import { LIMITS } from "../source/limits.js";
import type { Span } from "../source/source-file.js";
import { firstUnit, unitAt, type Units, unitsOfText } from "../source/units.js";
import { UserError } from "../source/user-error.js";
import { Branching } from "./branching.js";
import { Cells } from "./cells.js";
import {
  afterSplice,
  afterSplices,
  characterTable,
  commentEnd,
  isDigit,
  isWordCharacter,
  lineEnd,
  numberEnd,
  quotedEnd,
  rawStringEnd,
  withoutSplices,
  WORD_CHARACTERS,
} from "./characters.js";
import {
  APOSTROPHE,
  BACKSLASH,
  COLON,
  CR,
  DOT,
  GREATER,
  HASH,
  LESS,
  LF,
  NINE,
  QUOTE,
  SLASH,
  SPACE,
  ZERO,
} from "./codes.js";
import { DirectiveLine, type DirectiveTokens } from "./directive-line.js";
import { currentSpellings, LITERAL, NUMBER, punctuatorId } from "./spellings.js";
import { CELLS, TokenTable } from "./token-table.js";
import type { Conditional, Directive } from "./token.js";
import { PRIME, SEED } from "./word-hash.js";

export interface Lexed {
  /** The tokens outside directives, of every branch. */
  readonly tokens: TokenTable;
  readonly directives: readonly Directive[];
  /** In the order of their `#if`s. */
  readonly conditionals: readonly Conditional[];
  readonly comments: readonly Span[];
  /** How many quoted literals ran into the end of their line. */
  readonly unclosedLiterals: number;
}

const LONG_PUNCTUATOR =
  /::|\.\.\.|->\*?|\.\*|##|&&|\|\||\+\+|--|<=>|<<=?|[-+*/%&|^!=<>]=|%:%:|%:|<%|%>|<:(?!:[^:>])|:>/y;
const DIGRAPHS = new Map(Object.entries({ "<%": "{", "%>": "}", "<:": "[", ":>": "]", "%:": "#", "%:%:": "##" }));
const LITERAL_PREFIX = /^(?:u8|[uUL])$/;
/** The punctuators that never start a longer one, and the characters that can be second in one. */
const SINGLE = characterTable(/[(),;{}[\]~?]/);
const SECOND = characterTable(/[-+*:.<=>#&|%]/);
/** These may open a literal, a number, a comment, a splice or a directive. */
const NEVER_PLAIN = characterTable(/["'./\\#]/);
const SCOPE = punctuatorId("::");
const INCLUDES = new Set(["include", "include_next", "import"]);

export function isInclude(directive: Directive): boolean {
  return INCLUDES.has(directive.name);
}

/** Splits a file into tokens, comments and directives. No macro is expanded and no branch is left out. */
export function lex(text: string, units: Units = unitsOfText(text)): Lexed {
  return new Lexer(text, units).run();
}

const inCode = new Cells();
const inDirectives = new Cells();

class Lexer {
  readonly spellings = currentSpellings();
  readonly branching = new Branching();
  readonly directives: Directive[] = [];
  readonly comments: Span[] = [];
  readonly directiveTokens: DirectiveTokens;
  unclosedLiterals = 0;
  startsLine = true;
  /** Where the next token goes. */
  target = inCode;
  /** The start of the directive being read, and its first cell, which is that of its name. */
  directiveStart = 0;
  nameCell = 0;

  constructor(
    readonly text: string,
    readonly units: Units,
  ) {
    this.directiveTokens = { cells: inDirectives.cells, source: text, spellings: this.spellings };
    inCode.clear();
    inDirectives.clear();
  }

  run(): Lexed {
    this.readAll();
    this.endLine(this.units.length);
    this.checkCount();
    const { directives, branching, comments, unclosedLiterals } = this;
    this.directiveTokens.cells = inDirectives.copy();
    const tokens = new TokenTable(inCode.copy(), branching.stretches, this.text, this.spellings);
    return { tokens, directives, conditionals: branching.conditionals, comments, unclosedLiterals };
  }

  readAll(): void {
    const { units } = this;
    for (let at = this.readPlain(firstUnit(units)); at < units.length; at = this.readPlain(at)) {
      const code = unitAt(units, at);
      if (code === LF || code === CR) this.endLine(at++);
      else if (code <= SPACE) at++;
      else if (isDigit(code)) at = this.add(NUMBER, at, numberEnd(units, at));
      else at = isWordCharacter(code) ? this.word(at) : this.other(at, code);
    }
  }

  /**
   * Reads white space, ordinary words and plain punctuators, which are nine tenths of a file, and stops at anything
   * else. It is kept small, so that V8 compiles it early and only once.
   */
  readPlain(from: number): number {
    const { units, target, spellings } = this;
    const { cells } = target;
    const isWord = WORD_CHARACTERS;
    const last = units.length - 1;
    const isInCode = target === inCode;
    let { length } = target;
    let sign = this.startsLine ? -1 : 1;
    let at = from;
    while (at < last && length < cells.length) {
      let code = units[at] ?? 0;
      if (code <= SPACE) {
        if (code === LF || code === CR) {
          if (!isInCode) break;
          sign = -1;
        }
        at++;
        continue;
      }
      if (code > 255 || (code >= ZERO && code <= NINE)) break;
      let end = at + 1;
      let id = code;
      if (isWord[code] === 1) {
        let hash = Math.imul(SEED ^ code, PRIME);
        for (; (code = units[end] ?? 0) <= 255 && isWord[code] === 1 && end < last; end++)
          hash = Math.imul(hash ^ code, PRIME);
        if (end === last || code > 255 || code === BACKSLASH || code === QUOTE || code === APOSTROPHE) break;
        if ((id = spellings.find(units, at, end, hash)) < 0) break;
      } else if (SINGLE[code] !== 1) {
        const next = units[end] ?? 0;
        if (code === COLON && next === COLON) {
          id = SCOPE;
          end++;
        } else if (next > 127 || SECOND[next] === 1 || NEVER_PLAIN[code] === 1 || (code === LESS && !isInCode)) break;
      }
      cells[length] = id;
      cells[length + 1] = at;
      cells[length + 2] = sign * end;
      length += CELLS;
      sign = 1;
      at = end;
    }
    target.length = length;
    this.startsLine = sign < 0;
    return at;
  }

  /** This and the like read whatever starts at a place, and return its end. */
  word(start: number): number {
    const { units } = this;
    let end = start;
    let hash = SEED;
    for (; isWordCharacter(unitAt(units, end)); end++) hash = Math.imul(hash ^ unitAt(units, end), PRIME);
    const next = unitAt(units, end);
    const unusual = next === BACKSLASH || next === QUOTE || next === APOSTROPHE ? this.unusualWord(start, end) : -1;
    if (unusual >= 0) return unusual;
    const known = this.spellings.find(units, start, end, hash);
    return this.add(known < 0 ? this.spellings.add(this.text.slice(start, end), hash) : known, start, end);
  }

  /** A word with a splice in it, or the prefix of a literal; -1 when it is neither. */
  unusualWord(start: number, stop: number): number {
    const { units, text } = this;
    if (units[stop] !== BACKSLASH) {
      if (LITERAL_PREFIX.test(text.slice(start, stop))) return this.quoted(start, stop);
      const rawEnd = rawStringEnd(units, start, stop);
      return rawEnd < 0 ? -1 : this.add(LITERAL, start, rawEnd);
    }
    let end = stop;
    while (isWordCharacter(unitAt(units, afterSplices(units, end)))) end = afterSplices(units, end) + 1;
    return end === stop ? -1 : this.add(this.spellings.idOf(withoutSplices(text.slice(start, end))), start, end);
  }

  other(at: number, code: number): number {
    const { units } = this;
    const next = unitAt(units, at + 1);
    if (code === DOT && isDigit(next)) return this.add(NUMBER, at, numberEnd(units, at));
    if (code === QUOTE || code === APOSTROPHE) return this.quoted(at, at);
    if (code === BACKSLASH && afterSplice(units, at) > at) return afterSplice(units, at);
    const end = code === SLASH ? commentEnd(units, at) : at;
    if (end > at) {
      this.comments.push({ start: at, end });
      return end;
    }
    const header = code === LESS ? this.headerName(at) : -1;
    if (header >= 0) return header;
    return next < 128 && SECOND[next] === 1 ? this.longPunctuator(at, code) : this.punctuator(code, at, at + 1);
  }

  quoted(start: number, quote: number): number {
    const end = this.headerName(quote);
    if (end >= 0) return end;
    const closed = quotedEnd(this.units, quote);
    if (closed >= 0) return this.add(LITERAL, start, closed);
    // Prose in `#error` or under `#if 0` has lone apostrophes. Compilers take the rest of the line with them.
    this.unclosedLiterals++;
    return this.add(LITERAL, start, lineEnd(this.units, quote));
  }

  /** In a header's name a backslash escapes nothing, and `//` opens no comment. -1 when none starts here. */
  headerName(at: number): number {
    const followsName = this.target === inDirectives && inDirectives.length === this.nameCell + CELLS;
    if (!followsName || !INCLUDES.has(this.directiveName())) return -1;
    const { units } = this;
    const closer = units[at] === LESS ? GREATER : units[at] === QUOTE ? QUOTE : -1;
    for (let close = at + 1, end = lineEnd(units, at); close < end; close++) {
      if (units[close] === closer) return this.add(LITERAL, at, close + 1);
    }
    return -1;
  }

  longPunctuator(at: number, code: number): number {
    LONG_PUNCTUATOR.lastIndex = at;
    if (!LONG_PUNCTUATOR.test(this.text)) return this.punctuator(code, at, at + 1);
    const text = this.text.slice(at, LONG_PUNCTUATOR.lastIndex);
    return this.punctuator(punctuatorId(DIGRAPHS.get(text) ?? text), at, at + text.length);
  }

  punctuator(id: number, start: number, end: number): number {
    if (id !== HASH || !this.startsLine) return this.add(id, start, end);
    this.target = inDirectives;
    this.directiveStart = start;
    this.nameCell = inDirectives.length;
    this.startsLine = false;
    return end;
  }

  add(id: number, start: number, end: number): number {
    if (this.target.length === this.target.cells.length) this.checkCount();
    this.target.add(id, start, this.startsLine ? -end : end);
    this.startsLine = false;
    return end;
  }

  checkCount(): void {
    if (inCode.tokenCount + inDirectives.tokenCount > LIMITS.tokens)
      throw new UserError(`it has more than ${LIMITS.tokens} tokens`);
  }

  endLine(end: number): void {
    this.startsLine = true;
    if (this.target === inDirectives) this.endDirective(end);
  }

  endDirective(end: number): void {
    const { branching, nameCell } = this;
    const name = this.directiveName();
    const place = { start: this.directiveStart, end, before: inCode.tokenCount, branch: branching.around(name) };
    const [from, to] = [Math.min(nameCell + CELLS, inDirectives.length), inDirectives.length];
    const directive = new DirectiveLine(name, place, this.directiveTokens, from, to, branching.branch);
    this.directives.push(directive);
    branching.follow(directive);
    this.target = inCode;
  }

  directiveName(): string {
    const { cells, length } = inDirectives;
    const { nameCell } = this;
    if (nameCell === length) return "";
    return this.spellings.texts[cells[nameCell] ?? 0] || this.text.slice(cells[nameCell + 1], cells[nameCell + 2]);
  }
}
