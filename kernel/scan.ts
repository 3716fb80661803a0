// The one pass that touches every byte of a project. It only finds candidates, which are checked with the lexer.
import {
  afterSplice,
  commentEnd,
  endsLine,
  isDigit,
  isWordCharacter,
  lineEnd,
  NOWHERE,
  numberEnd,
  quotedEnd,
  rawStringEnd,
} from "./characters";
import { APOSTROPHE, BACKSLASH, CLOSE_BRACKET, COMMA, HASH, LOWER_A, OPEN_BRACKET, QUOTE, SLASH } from "./codes";
import { byteAt, end, first } from "./input";
import { AFTER_VOID, IN_DEFINITION, MACRO_REST, UNARY_MACRO, VOID_CAST } from "./layout";
import { noteIfMarkerName } from "./marker-names";
import { scanInclude } from "./scan-includes";
import { note, noteDirective, noteHash, startFile } from "./scan-results";
import { mayBeCast } from "./void-casts";
import {
  equalTo,
  goesOnAfterSplice,
  hashOf,
  hashOfSpelled,
  hashOfText,
  spellJoined,
  wordEnd,
  wordLanes,
} from "./words";

enum Expected {
  Code,
  Directive,
  MacroName,
  MacroBody,
}

const VOID = hashOfText("void");
const DEFINE = hashOfText("define");
const UNDEF = hashOfText("undef");
const INCLUDE = hashOfText("include");
const INCLUDE_NEXT = hashOfText("include_next");
const IMPORT = hashOfText("import");
const LONGEST_PARAMETER: usize = 200;

/** Scans the input from an offset on, as the file of this number. */
export function scan(from: usize, file: i32): void {
  startFile(file);
  let expected = Expected.Code;
  let previous = 0;
  for (let at = first + from; at < end;) {
    if (expected == Expected.Code) at = afterPunctuation(at);
    const code = byteAt(at);
    if (!isWordCharacter(code) || isDigit(code)) {
      if (endsLine(code)) expected = Expected.Code;
      if (code == HASH && expected == Expected.Code) expected = Expected.Directive;
      at = afterOther(at, code);
      continue;
    }
    const start = at;
    at = wordEnd(start);
    const isSpliced = byteAt(at) == BACKSLASH && goesOnAfterSplice(at);
    if (isSpliced) at = spellJoined(start);
    const hash = isSpliced ? hashOfSpelled() : hashOf(start, at);
    if (noteHash(hash) && byteAt(at - 1) < LOWER_A) noteIfMarkerName(start, at);
    if (hash == VOID && mayBeCast(start, at)) noteHash(VOID_CAST);
    if (previous == VOID && noteHash(hash ^ AFTER_VOID)) noteIfMarkerName(start, at);
    previous = hash;
    if (byteAt(at) == QUOTE) at = max(at, rawStringEnd(start, at));
    if (expected == Expected.MacroBody) {
      noteHash(hash ^ IN_DEFINITION);
    } else if (expected == Expected.MacroName) {
      noteMacro(hash, start, at);
      expected = Expected.MacroBody;
    } else if (expected == Expected.Directive) {
      expected = hash == DEFINE || hash == UNDEF ? Expected.MacroName : Expected.Code;
      if (hash == INCLUDE || hash == INCLUDE_NEXT || hash == IMPORT) at = scanInclude(at);
    }
  }
}

/** Where the next word, number, literal, comment, splice or directive may start. */
function afterPunctuation(from: usize): usize {
  for (let at = from; at < end; at += 16) {
    const bytes = v128.load(at);
    const quotes = v128.or(equalTo(bytes, QUOTE), equalTo(bytes, APOSTROPHE));
    const others = v128.or(equalTo(bytes, SLASH), equalTo(bytes, HASH));
    const found = i8x16.bitmask(v128.or(wordLanes(bytes), v128.or(quotes, others)));
    if (found != 0) return at + ctz(found);
  }
  return end;
}

/** Past a number, a comment, a literal or a splice; else past one character. */
function afterOther(at: usize, code: i32): usize {
  if (code == SLASH) return max(commentEnd(at), at + 1);
  if (code == BACKSLASH) return max(afterSplice(at), at + 1);
  if (isDigit(code)) return numberEnd(at);
  if (code != QUOTE && code != APOSTROPHE) return at + 1;
  const closed = quotedEnd(at);
  return closed == NOWHERE ? lineEnd(at) : closed;
}

function noteMacro(hash: i32, start: usize, stop: usize): void {
  noteDirective(hash);
  noteIfMarkerName(start, stop);
  if (byteAt(stop) != OPEN_BRACKET) return;
  for (let at = stop; at < min(end, stop + LONGEST_PARAMETER) && byteAt(at) != CLOSE_BRACKET; at++) {
    if (byteAt(at) == COMMA) return;
  }
  note(UNARY_MACRO, start, stop);
  note(MACRO_REST, stop, lineEnd(stop));
}
