import {
  AMPERSAND,
  BANG,
  BAR,
  CARET,
  CLOSE_BRACE,
  CLOSE_SQUARE,
  COLON,
  DOT,
  EQUALS,
  GREATER,
  HASH,
  LESS,
  MINUS,
  OPEN_BRACE,
  OPEN_SQUARE,
  PERCENT,
  PLUS,
  SLASH,
  STAR,
} from "./codes";
import { byteAt, end } from "./input";

/** The length of the punctuator at an address. `>>` is two, since it may close two lists of template arguments. */
export function punctuatorLength(at: usize): usize {
  const second = byteAt(at + 1);
  const third = byteAt(at + 2);
  switch (byteAt(at)) {
    case COLON:
      return second == COLON || second == GREATER ? 2 : 1;
    case DOT:
      return second == DOT && third == DOT ? 3 : second == STAR ? 2 : 1;
    case HASH:
      return second == HASH ? 2 : 1;
    case MINUS:
      if (second == GREATER) return third == STAR ? 3 : 2;
      return second == MINUS || second == EQUALS ? 2 : 1;
    case PLUS:
    case AMPERSAND:
    case BAR:
      return second == byteAt(at) || second == EQUALS ? 2 : 1;
    case STAR:
    case SLASH:
    case CARET:
    case BANG:
    case EQUALS:
    case GREATER:
      return second == EQUALS ? 2 : 1;
    case PERCENT:
      if (second == COLON) return third == PERCENT && byteAt(at + 3) == COLON ? 4 : 2;
      return second == EQUALS || second == GREATER ? 2 : 1;
    case LESS:
      if (second == EQUALS) return third == GREATER ? 3 : 2;
      if (second == LESS) return third == EQUALS ? 3 : 2;
      return second == PERCENT || (second == COLON && !opensGlobalName(at + 1)) ? 2 : 1;
    default:
      return 1;
  }
}

/** `list<::name>` holds no digraph. */
function opensGlobalName(at: usize): bool {
  return byteAt(at + 1) == COLON && at + 2 < end && byteAt(at + 2) != COLON && byteAt(at + 2) != GREATER;
}

/** A digraph has the id of its usual token. */
export function punctuatorId(at: usize, length: usize): i32 {
  const first = byteAt(at);
  if (length == 1) return first;
  const second = byteAt(at + 1);
  if (length == 4) return HASH | (HASH << 8);
  if (first == LESS && second == PERCENT) return OPEN_BRACE;
  if (first == PERCENT && second == GREATER) return CLOSE_BRACE;
  if (first == LESS && second == COLON) return OPEN_SQUARE;
  if (first == COLON && second == GREATER) return CLOSE_SQUARE;
  if (first == PERCENT && second == COLON) return HASH;
  return first | (second << 8) | (length == 3 ? byteAt(at + 2) << 16 : 0);
}
