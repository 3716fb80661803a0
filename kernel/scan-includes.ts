import { afterSplice, commentEnd, endsLine } from "./characters";
import { BACKSLASH, CASE_BIT, DOT, GREATER, LESS, QUOTE, SLASH, SPACE, STAR, TAB, UPPER_A } from "./codes";
import { byteAt, end } from "./input";
import { ANY_HEADER, AS_HEADER } from "./layout";
import { noteDirective, noteInclude } from "./scan-results";
import { hashOfSpelled, spelled, wordEnd } from "./words";

/** Reads what follows `#include`, and returns where the scan goes on. */
export function scanInclude(from: usize): usize {
  const start = afterGap(from);
  const opener = byteAt(start);
  if (opener != QUOTE && opener != LESS) {
    if (wordEnd(start) == start) return from;
    noteInclude(start, wordEnd(start));
    noteDirective(ANY_HEADER);
    return from;
  }
  const closer = opener == LESS ? GREATER : QUOTE;
  let name = start + 1;
  let stop = name;
  for (; stop < end && byteAt(stop) != closer && !endsLine(byteAt(stop)); stop++) {
    if (byteAt(stop) == SLASH || byteAt(stop) == BACKSLASH) name = stop + 1;
  }
  noteInclude(start, stop);
  noteDirective(hashOfHeader(name, stop));
  return byteAt(stop) == closer ? stop + 1 : stop;
}

/** Past the blanks, splices and block comments inside a directive. */
export function afterGap(at: usize): usize {
  let gap: usize;
  do {
    gap = at;
    const code = byteAt(gap);
    if (code == SLASH && byteAt(gap + 1) == STAR) at = commentEnd(gap);
    else at = code == SPACE || code == TAB ? gap + 1 : afterSplice(gap);
  } while (at > gap);
  return at;
}

/** Of a header's name without its folders, in small letters. */
function hashOfHeader(start: usize, stop: usize): i32 {
  if (start == stop || byteAt(stop - 1) == DOT) return ANY_HEADER;
  spelled.size = 0;
  for (let at = start; at < stop; at++) {
    const code = byteAt(at);
    if (code >= 128) return ANY_HEADER;
    store<u8>(spelled.extend(1), u32(code - UPPER_A) < 26 ? code | CASE_BIT : code);
  }
  return hashOfSpelled() ^ AS_HEADER;
}
