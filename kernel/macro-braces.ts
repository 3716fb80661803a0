// Notes the macros whose bodies may have a brace without its partner.
import { CLOSE_BRACE, GREATER, LESS, OPEN_BRACE, PERCENT } from "./codes";
import { byteAt } from "./input";
import { UNBALANCED_MACRO } from "./layout";
import { note } from "./scan-results";

let nameStart: usize = 0;
let nameEnd: usize = 0;
/** It stays below zero once it has been. */
let depth = 0;

export function startBraces(start: usize, stop: usize): void {
  nameStart = start;
  nameEnd = stop;
}

/** For each character of a macro's body that is outside its words, comments and literals. */
export function countBrace(at: usize, code: i32): void {
  if (depth >= 0) depth += i32(code == OPEN_BRACE) - i32(code == CLOSE_BRACE);
  // A digraph is not worth counting.
  if (code == PERCENT && (byteAt(at - 1) == LESS || byteAt(at + 1) == GREATER)) depth = -1;
}

export function endBraces(): void {
  if (depth != 0) note(UNBALANCED_MACRO, nameStart, nameEnd);
  depth = 0;
}
