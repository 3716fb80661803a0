import { Block } from "./block";
import {
  afterSplice,
  commentEnd,
  endsLine,
  isDigit,
  isEncodingPrefix,
  isUniversalName,
  isWordCharacter,
  lineEnd,
  NOWHERE,
  numberEnd,
  quotedEnd,
  rawStringEnd,
} from "./characters";
import { APOSTROPHE, BACKSLASH, DOT, GREATER, HASH, LESS, QUOTE, SLASH, SPACE } from "./codes";
import { byteAt, end, first, offsetOf } from "./input";
import { CELLS, LITERAL, NUMBER, WORD_BIT } from "./layout";
import { punctuatorId, punctuatorLength } from "./punctuators";
import { afterSpaces, signLanes, wordGoesOn, hashOf, hashOfSpelled, hashOfText, spellJoined, wordEnd } from "./words";

const TOKEN_BYTES: usize = CELLS * 4;

export const codeCells = new Block();
/** Those of all directives in a row, each from its name on. */
export const directiveCells = new Block();
export const directiveRecords = new Block();
/** Pairs of a start and an end. */
export const comments = new Block();

let unclosedLiterals = 0;
let startsLine = true;
/** Where the next token goes. */
let target = codeCells;
/** Of the directive being read: its `#`, and the place of its name in `directiveCells`. */
let directiveStart: usize = 0;
let nameCell: usize = 0;

/**
 * Lexes the input from an offset on. Returns how many quoted literals ran into the end of their line, or -1 when there
 * are too many tokens.
 * @param skipsCode Only the directives are wanted. Plain lines of code then count as one token.
 */
export function lex(from: usize, mostTokens: usize, skipsCode: bool): i32 {
  codeCells.size = directiveCells.size = directiveRecords.size = comments.size = 0;
  unclosedLiterals = 0;
  startsLine = true;
  target = codeCells;
  for (let at = first + from; at < end;) {
    const code = byteAt(at);
    if (code == SPACE) at = afterSpaces(at);
    else if (endsLine(code)) endLine(at++);
    else if (code < SPACE) at++;
    else at = skipsCode && startsLine ? skipPlainLines(at, code) : read(at, code);
    if (codeCells.size + directiveCells.size > mostTokens * TOKEN_BYTES) return -1;
  }
  endLine(end);
  return unclosedLiterals;
}

/** This and the like read whatever starts at an address, and return its end. */
function read(at: usize, code: i32): usize {
  if (isWordCharacter(code)) return isDigit(code) ? add(NUMBER, at, numberEnd(at)) : word(at);
  if (code == DOT && isDigit(byteAt(at + 1))) return add(NUMBER, at, numberEnd(at));
  if (code == QUOTE || code == APOSTROPHE) return quoted(at, at);
  if (code == BACKSLASH && afterSplice(at) > at) return afterSplice(at);
  if (code == BACKSLASH && isUniversalName(at)) return word(at);
  const stop = code == SLASH ? commentEnd(at) : at;
  if (stop > at) {
    comments.push(offsetOf(at));
    comments.push(offsetOf(stop));
    return stop;
  }
  const header = code == LESS ? headerName(at) : NOWHERE;
  return header != NOWHERE ? header : punctuator(at);
}

/** A line with no literal, comment, splice or directive cannot change how the next is read. */
function skipPlainLines(at: usize, code: i32): usize {
  let stop = at;
  for (let found = 0; found == 0 && stop < end; stop += found == 0 ? 16 : ctz(found)) {
    const bytes = v128.load(stop);
    found = i8x16.bitmask(signLanes(bytes));
  }
  while (stop > at && !endsLine(byteAt(stop))) stop--;
  return stop > at ? add(NUMBER, at, stop) : read(at, code);
}

function word(start: usize): usize {
  const stop = wordEnd(start);
  const next = byteAt(stop);
  if (next == BACKSLASH && wordGoesOn(stop)) {
    const joinedEnd = spellJoined(start);
    return add(hashOfSpelled() | WORD_BIT, start, joinedEnd);
  }
  if (next == QUOTE || next == APOSTROPHE) {
    if (isEncodingPrefix(start, stop)) return quoted(start, stop);
    const rawEnd = rawStringEnd(start, stop);
    if (rawEnd != NOWHERE) return add(LITERAL, start, rawEnd);
  }
  return add(hashOf(start, stop) | WORD_BIT, start, stop);
}

function quoted(start: usize, quote: usize): usize {
  const header = byteAt(quote) == QUOTE ? headerName(quote) : NOWHERE;
  if (header != NOWHERE) return header;
  const closed = quotedEnd(quote);
  if (closed != NOWHERE) return add(LITERAL, start, closed);
  // Prose in `#error` or under `#if 0` has lone apostrophes. Compilers take the rest of the line with them.
  unclosedLiterals++;
  return add(LITERAL, start, lineEnd(quote));
}

const INCLUDE = hashOfText("include") | WORD_BIT;
const INCLUDE_NEXT = hashOfText("include_next") | WORD_BIT;
const IMPORT = hashOfText("import") | WORD_BIT;

/** In a header's name a backslash escapes nothing, and `//` opens no comment. Nowhere when none starts here. */
function headerName(open: usize): usize {
  if (target != directiveCells || directiveCells.size != nameCell + TOKEN_BYTES) return NOWHERE;
  const name = load<i32>(directiveCells.start + nameCell);
  if (name != INCLUDE && name != INCLUDE_NEXT && name != IMPORT) return NOWHERE;
  const closer = byteAt(open) == LESS ? GREATER : QUOTE;
  for (let at = open + 1, stop = lineEnd(open); at < stop; at++) {
    if (byteAt(at) == closer) return add(LITERAL, open, at + 1);
  }
  return NOWHERE;
}

function punctuator(at: usize): usize {
  const length = punctuatorLength(at);
  const id = punctuatorId(at, length);
  if (id != HASH || !startsLine) return add(id, at, at + length);
  target = directiveCells;
  directiveStart = at;
  nameCell = directiveCells.size;
  startsLine = false;
  return at + length;
}

function add(id: i32, start: usize, stop: usize): usize {
  target.pushThree(id, offsetOf(start), startsLine ? -offsetOf(stop) : offsetOf(stop));
  startsLine = false;
  return stop;
}

function endLine(at: usize): void {
  startsLine = true;
  if (target == codeCells) return;
  directiveRecords.pushThree(offsetOf(directiveStart), offsetOf(at), i32(codeCells.size / TOKEN_BYTES));
  directiveRecords.push(i32(directiveCells.size / 4));
  target = codeCells;
}
