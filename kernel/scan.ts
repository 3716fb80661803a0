// The one pass that touches every byte of a project. It only finds candidates, which are checked with the lexer.
import { Block } from "./block";
import {
  afterSplice,
  commentEnd,
  endsLine,
  isDigit,
  isUniversalName,
  isWordCharacter,
  lineEnd,
  NOWHERE,
  numberEnd,
  quotedEnd,
  rawStringEnd,
} from "./characters";
import {
  APOSTROPHE,
  BACKSLASH,
  CLOSE_BRACKET,
  COLON,
  CLOSE_BRACE,
  COMMA,
  OPEN_BRACE,
  PERCENT,
  HASH,
  LOWER_A,
  OPEN_BRACKET,
  QUOTE,
  SEMICOLON,
  SLASH,
  SPACE,
} from "./codes";
import { byteAt, end, first } from "./input";
import {
  AFTER_VOID,
  BESIDE_HASH,
  IN_DEFINITION,
  LATE_INCLUDE,
  MACRO_REST,
  MARKER_NAME,
  MARKER_WORD,
  NO_OP_STATEMENT,
  NOT_A_NUMBER,
  UNARY_MACRO,
  UNQUALIFYING_STD,
  VOID_CAST,
} from "./layout";
import { forgetBefore, noteSkipped } from "./look-back";
import { countBrace, endBraces, startBraces } from "./macro-braces";
import { noteIfMarkerName } from "./marker-names";
import { noteIfNoOp } from "./no-op-statements";
import { afterGap, scanInclude } from "./scan-includes";
import { note, noteDirective, noteDirectiveOnce, noteHash, notes, startFile } from "./scan-results";
import { mayBeCast, mayBeResult, precedesWord } from "./void-casts";
import {
  afterSpaces,
  equalTo,
  wordGoesOn,
  hashOf,
  hashOfSpelled,
  hashOfText,
  signLanes,
  spellJoined,
  wordEnd,
  wordLanes,
} from "./words";

enum Expected {
  Code,
  Directive,
  Pragma,
  MacroName,
  Parameter,
  MacroBody,
  EndOfDirective,
}

const VOID = hashOfText("void");
const STD = hashOfText("std");
const DEFINE = hashOfText("define");
const UNDEF = hashOfText("undef");
const PRAGMA = hashOfText("pragma");
const UNUSED = hashOfText("unused");
const PUSH_MACRO = hashOfText("push_macro");
const POP_MACRO = hashOfText("pop_macro");
const INCLUDE = hashOfText("include");
const INCLUDE_NEXT = hashOfText("include_next");
const IMPORT = hashOfText("import");
const ENDS_NUMBER = [SEMICOLON, OPEN_BRACE, CLOSE_BRACE, COMMA, COLON];
const LONGEST_PARAMETER: usize = 200;

/** Whether only words lie between the last `void` that may be a function's result, and the next word. */
let followsVoid: bool = false;
/** Whether the file has had a word outside its directives. */
let followsCode: bool = false;
/** The hash of the macro being defined, while its body has been only numbers and operators; else 0. */
let numericMacro: i32 = 0;

/** The start and the length of each of its parameters. */
const parameters = new Block();

/** Scans the input from an offset on, as the file at a place of the batch. Returns whether it has made notes. */
export function scan(from: usize, place: i32): bool {
  startFile(place);
  let expected = Expected.Code;
  let followsHash: bool = false;
  followsVoid = followsCode = false;
  forgetBefore(first + from);
  for (let at = first + from; at < end;) {
    if (expected == Expected.Code) at = afterPlainCode(at);
    const code = byteAt(at);
    const startsWord = code == BACKSLASH ? isUniversalName(at) : isWordCharacter(code) && !isDigit(code);
    if (!startsWord) {
      if (endsLine(code) && expected != Expected.Code) {
        expected = Expected.Code;
        forgetBefore(at);
        endBraces();
      }
      if (code == HASH || code == COLON) followsHash = true;
      if (expected == Expected.MacroBody) countBrace(at, code);
      if (expected == Expected.MacroBody && ENDS_NUMBER.includes(code)) noteNotNumeric();
      if (expected == Expected.Parameter && code == CLOSE_BRACKET) expected = Expected.MacroBody;
      if (code == SEMICOLON) noteIfNoOp(at);
      const isHash = code == HASH || (code == PERCENT && byteAt(at + 1) == COLON);
      if (isHash && expected == Expected.Code) expected = Expected.Directive;
      at = afterOther(at, code);
      continue;
    }
    const start = at;
    at = wordEnd(start);
    const isSpliced = byteAt(at) == BACKSLASH && wordGoesOn(at);
    if (isSpliced) at = spellJoined(start);
    const hash = isSpliced ? hashOfSpelled() : hashOf(start, at);
    // Most words of a large tree are the names of registers, which are defined and never used. One entry is enough.
    if (expected != Expected.MacroName) noteWord(hash, start, at);
    if (expected == Expected.Code) followsCode = true;
    if (isSpliced || expected == Expected.MacroName) forgetBefore(at);
    const rawEnd = rawStringEnd(start, at);
    if (rawEnd != NOWHERE) at = noteSkipped(at, rawEnd);
    if (expected == Expected.MacroBody) {
      noteNotNumeric();
      if (!isParameter(start, at)) noteBodyWord(hash, followsHash || precedesHash(at));
    } else if (expected == Expected.Parameter) {
      parameters.push(i32(start));
      parameters.push(i32(at - start));
    } else if (expected == Expected.MacroName) {
      noteMacro(hash, start, at);
      parameters.size = 0;
      expected = byteAt(at) == OPEN_BRACKET ? Expected.Parameter : Expected.MacroBody;
    } else if (expected == Expected.Directive) {
      expected =
        hash == DEFINE || hash == UNDEF
          ? Expected.MacroName
          : hash == PRAGMA
            ? Expected.Pragma
            : Expected.EndOfDirective;
      if (hash == INCLUDE || hash == INCLUDE_NEXT || hash == IMPORT) {
        if (followsCode) noteHash(LATE_INCLUDE);
        at = scanInclude(at);
      }
    } else if (expected == Expected.Pragma) {
      if (hash == PUSH_MACRO || hash == POP_MACRO) noteQuotedMacro(at);
      if (hash == UNUSED) noteHash(NO_OP_STATEMENT);
      expected = Expected.EndOfDirective;
    }
    followsHash = false;
  }
  endBraces();
  return notes.size > 0;
}

function isParameter(start: usize, stop: usize): bool {
  for (let at = parameters.start; at < parameters.start + parameters.size; at += 8) {
    const length = usize(load<u32>(at, 4));
    if (length == stop - start && memory.compare(usize(load<u32>(at)), start, length) == 0) return true;
  }
  return false;
}

function noteBodyWord(hash: i32, isBesideHash: bool): void {
  noteDirectiveOnce(hash ^ IN_DEFINITION);
  if (isBesideHash) noteDirectiveOnce(hash ^ BESIDE_HASH);
}

/** `%:` is a digraph for `#`. */
function precedesHash(from: usize): bool {
  const code = byteAt(afterGap(from));
  return code == HASH || code == PERCENT;
}

function noteWord(hash: i32, start: usize, stop: usize): void {
  if (noteHash(hash) && byteAt(stop - 1) < LOWER_A) noteIfMarkerName(MARKER_WORD, start, stop);
  if (hash == VOID && mayBeCast(start, stop)) noteHash(VOID_CAST);
  if (hash == STD && (byteAt(stop) != COLON || byteAt(stop + 1) != COLON)) noteHash(UNQUALIFYING_STD);
  if (followsVoid) {
    noteDirective(hash ^ AFTER_VOID);
    noteIfMarkerName(MARKER_NAME, start, stop);
  }
  // In `void WINAPI flush()` the name is the last of the words.
  followsVoid = hash == VOID ? mayBeResult(stop) : followsVoid && precedesWord(stop);
}

/**
 * Notes the words up to the next number, literal, comment, splice or directive, and returns where that starts; or where
 * a word starts that touches it. It takes 64 bytes at a step, as masks with a bit for each.
 */
function afterPlainCode(from: usize): usize {
  for (let at = from; at < end;) {
    let inWords: u64 = 0;
    let signs: u64 = 0;
    let semicolons: u64 = 0;
    for (let lane: u64 = 0; lane < 64; lane += 16) {
      const bytes = v128.load(at + usize(lane));
      inWords |= u64(i8x16.bitmask(wordLanes(bytes))) << lane;
      signs |= u64(i8x16.bitmask(signLanes(bytes))) << lane;
      semicolons |= u64(i8x16.bitmask(equalTo(bytes, SEMICOLON))) << lane;
    }
    const beforeSign = (signs - 1) & ~signs;
    let starts = inWords & ~(inWords << 1) & beforeSign;
    for (let stops = ~inWords & (inWords << 1) & beforeSign; stops != 0; stops &= stops - 1) {
      const start = at + usize(ctz(starts));
      if (isDigit(byteAt(start))) break;
      const stop = at + usize(ctz(stops));
      noteWord(hashOf(start, stop), start, stop);
      followsCode = true;
      starts &= starts - 1;
    }
    const next = at + usize(ctz(starts | signs));
    for (; semicolons != 0 && at + usize(ctz(semicolons)) < next; semicolons &= semicolons - 1)
      noteIfNoOp(at + usize(ctz(semicolons)));
    if (signs != 0 || next == at || isDigit(byteAt(next))) return next;
    at = next;
  }
  return end;
}

/** Past some spaces, a number, a comment, a literal or a splice; else past one character. */
function afterOther(at: usize, code: i32): usize {
  if (code == SPACE) return afterSpaces(at);
  if (isDigit(code)) return numberEnd(at);
  let stop = at;
  if (code == SLASH) stop = commentEnd(at);
  else if (code == BACKSLASH) stop = afterSplice(at);
  else if (code == QUOTE || code == APOSTROPHE) stop = quotedEnd(at);
  if (stop == NOWHERE) stop = lineEnd(at);
  return stop > at ? noteSkipped(at, stop) : at + 1;
}

function noteMacro(hash: i32, start: usize, stop: usize): void {
  noteDirective(hash);
  startBraces(start, stop);
  numericMacro = hash;
  if (!startsWithNumber(stop)) {
    noteNotNumeric();
    noteIfMarkerName(MARKER_NAME, start, stop);
  }
  if (byteAt(stop) != OPEN_BRACKET) return;
  for (let at = stop; at < min(end, stop + LONGEST_PARAMETER) && byteAt(at) != CLOSE_BRACKET; at++) {
    if (byteAt(at) == COMMA) return;
  }
  note(UNARY_MACRO, start, stop);
  note(MACRO_REST, stop, lineEnd(stop));
}

function noteNotNumeric(): void {
  if (numericMacro != 0) noteDirective(numericMacro ^ NOT_A_NUMBER);
  numericMacro = 0;
}

/** Of the body after a macro's name. Such a macro is no marker, and so the header of `REG_UNUSED_MASK` is never lexed. */
function startsWithNumber(from: usize): bool {
  const at = afterGap(afterSpaces(from));
  return at > from && isDigit(byteAt(byteAt(at) == OPEN_BRACKET ? at + 1 : at));
}

/** Reads the `("NAME")` of `push_macro` or `pop_macro`. */
function noteQuotedMacro(from: usize): void {
  const bracket = afterGap(from);
  if (byteAt(bracket) != OPEN_BRACKET) return;
  const quote = afterGap(bracket + 1);
  if (byteAt(quote) != QUOTE) return;
  spellJoined(quote + 1);
  noteDirective(hashOfSpelled());
}
