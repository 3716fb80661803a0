import { LIMITS } from "../source/limits.js";
import type { Span } from "../source/source-file.js";
import { firstUnit, unitAt, type Units, unitsOfText } from "../source/units.js";
import { UserError } from "../source/user-error.js";
import { Branching } from "./branching.js";
import * as characters from "./characters.js";
import { DirectiveLine, type DirectiveTokens } from "./directive-line.js";
import { currentSpellings, LITERAL, NUMBER, punctuatorId } from "./spellings.js";
import { CELLS, TokenTable } from "./token-table.js";
import type { Conditional, Directive } from "./token.js";
import * as wordHash from "./word-hash.js";

// The lexer's loop runs for every character, so it keeps these in local constants.
const { APOSTROPHE, BACKSLASH, COLON, CR, DOT, HASH, LESS, LF, QUOTE, SLASH, SPACE } = characters;
const { afterSplice, afterSplices, commentEnd, isDigit, isWordCharacter, lineEnd, numberEnd } = characters;
const { characterTable, quotedEnd, rawStringEnd, withoutSplices } = characters;
const { PRIME, SEED } = wordHash;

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
const WORD_CHARACTERS = characterTable(/[\w$]/);
/** The punctuators that never start a longer one, and the characters that can be second in one. */
const SINGLE = characterTable(/[(),;{}[\]~?]/);
const SECOND = characterTable(/[-+*:.<=>#&|%]/);
const SCOPE = punctuatorId("::");
const INCLUDES = new Set(["include", "include_next", "import"]);

export function isInclude(directive: Directive): boolean {
  return INCLUDES.has(directive.name);
}

/** Splits a file into tokens, comments and directives. No macro is expanded and no branch is left out. */
export function lex(text: string, units: Units = unitsOfText(text)): Lexed {
  return new Lexer(text, units).run();
}

/** Room for the cells of one file after another. */
class Cells {
  cells = new Int32Array(CELLS << 12);
  length = 0;

  add(id: number, start: number, signedEnd: number): void {
    if (this.length === this.cells.length) this.#grow();
    const { cells, length } = this;
    cells[length] = id;
    cells[length + 1] = start;
    cells[length + 2] = signedEnd;
    this.length = length + CELLS;
  }

  #grow(): void {
    const full = this.cells;
    (this.cells = new Int32Array(full.length * 2)).set(full);
  }

  copy(): Int32Array {
    return this.cells.slice(0, this.length);
  }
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
  count = 0;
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
    inCode.length = inDirectives.length = 0;
  }

  run(): Lexed {
    this.readAll();
    this.endLine(this.units.length);
    const { directives, branching, comments, unclosedLiterals } = this;
    this.directiveTokens.cells = inDirectives.copy();
    const tokens = new TokenTable(inCode.copy(), branching.stretches, this.text, this.spellings);
    return { tokens, directives, conditionals: branching.conditionals, comments, unclosedLiterals };
  }

  readAll(): void {
    const { units } = this;
    const { length } = units;
    for (let at = firstUnit(units); at < length;) {
      const code = units[at] ?? 0;
      if (code <= SPACE) {
        if (code === LF || code === CR) this.endLine(at);
        at++;
      } else if (code >= 128 || WORD_CHARACTERS[code] === 1) {
        at = isDigit(code) ? this.add(NUMBER, at, numberEnd(units, at)) : this.word(at, code);
      } else {
        at = SINGLE[code] === 1 ? this.add(code, at, at + 1) : this.other(at, code);
      }
    }
  }

  /** This and the like read whatever starts at a place, and return its end. */
  word(start: number, first: number): number {
    const { units } = this;
    let end = start;
    let hash = SEED;
    let next = first;
    do {
      hash = Math.imul(hash ^ next, PRIME);
      next = ++end < units.length ? (units[end] ?? 0) : 0;
    } while (next >= 128 || WORD_CHARACTERS[next] === 1);
    const unusual = next === BACKSLASH || next === QUOTE || next === APOSTROPHE ? this.unusualWord(start, end) : -1;
    return unusual >= 0 ? unusual : this.add(this.spellings.idAt(units, this.text, start, end, hash), start, end);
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
    if (code === COLON && next === COLON) return this.add(SCOPE, at, at + 2);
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
    const name = /^(?:<[^>]*>|"[^"]*")/.exec(this.text.slice(at, lineEnd(this.units, at)));
    return name ? this.add(LITERAL, at, at + name[0].length) : -1;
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
    if (++this.count > LIMITS.tokens) throw new UserError(`it has more than ${LIMITS.tokens} tokens`);
    this.target.add(id, start, this.startsLine ? -end : end);
    this.startsLine = false;
    return end;
  }

  endLine(end: number): void {
    this.startsLine = true;
    if (this.target === inDirectives) this.endDirective(end);
  }

  endDirective(end: number): void {
    const { branching, nameCell } = this;
    const name = this.directiveName();
    const place = { start: this.directiveStart, end, before: inCode.length / CELLS, branch: branching.around(name) };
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
