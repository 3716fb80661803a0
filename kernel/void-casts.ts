import { isWordCharacter, spells } from "./characters";
import {
  AMPERSAND,
  BACKSLASH,
  BANG,
  CLOSE_BRACKET,
  COLON,
  GREATER,
  LESS,
  OPEN_BRACKET,
  SLASH,
  SPACE,
  STAR,
} from "./codes";
import { byteAt, end, first } from "./input";
import { wordEnd } from "./words";

const AFTER_PARAMETERS = ["const", "override", "noexcept", "throw", "final"];
const BEFORE_OPERAND = [OPEN_BRACKET, BANG, COLON, AMPERSAND];
const STATIC_CAST = "static_cast";

/** Whether a `void` may stand in `(void)x` or `static_cast<void>(x)`. A comment or a splice may hide either. */
export function mayBeCast(start: usize, stop: usize): bool {
  const at = afterWhiteSpace(stop);
  const code = byteAt(at);
  if (code != CLOSE_BRACKET && code != GREATER) return mayHide(code);
  const operand = afterWhiteSpace(at + 1);
  const next = byteAt(operand);
  if (code == GREATER) return (next == OPEN_BRACKET || mayHide(next)) && (at > stop || followsStaticCast(start));
  if (!isWordCharacter(next)) return BEFORE_OPERAND.includes(next) || mayHide(next);
  for (let i = 0; i < AFTER_PARAMETERS.length; i++) {
    const word = AFTER_PARAMETERS[i];
    if (spells(operand, word) && wordEnd(operand) == operand + word.length) return false;
  }
  return true;
}

/** Whether a `void` may be what a function returns. In `void*` and `f(void)` it is not. */
export function mayBeResult(stop: usize): bool {
  const code = byteAt(afterWhiteSpace(stop));
  return code != STAR && code != CLOSE_BRACKET;
}

export function precedesWord(stop: usize): bool {
  return isWordCharacter(byteAt(afterWhiteSpace(stop)));
}

function mayHide(code: i32): bool {
  return code == BACKSLASH || code == SLASH;
}

function followsStaticCast(start: usize): bool {
  const angle = beforeWhiteSpace(start);
  if (angle == first || byteAt(angle - 1) != LESS) return angle > first && mayHide(byteAt(angle - 1));
  const keyword = beforeWhiteSpace(angle - 1);
  if (keyword > first && mayHide(byteAt(keyword - 1))) return true;
  return keyword >= first + STATIC_CAST.length && spells(keyword - STATIC_CAST.length, STATIC_CAST);
}

function afterWhiteSpace(from: usize): usize {
  let at = from;
  while (at < end && byteAt(at) <= SPACE) at++;
  return at;
}

function beforeWhiteSpace(from: usize): usize {
  let at = from;
  while (at > first && byteAt(at - 1) <= SPACE) at--;
  return at;
}
