// What src/lexer/kernel.ts may call. A list is handed out as its block, which `startOf` and `sizeOf` describe.
import { Block } from "./block";
import { end, first } from "./input";
import * as lexer from "./lexer";
import * as results from "./scan-results";
import { hashOf } from "./words";

export { addClue, headHasClue, headHasNul } from "./heads";
export { roomForInput } from "./input";
export { lex } from "./lexer";
export { addStem } from "./marker-names";
export { startBatch } from "./scan-results";
export { scan } from "./scan";

export function notes(): Block {
  return results.notes;
}

export function includeSpans(): Block {
  return results.includeSpans;
}

export function includeText(): Block {
  return results.includeText;
}

export function directivePairs(): Block {
  return results.directivePairs;
}

export function wordPairs(): Block {
  return results.wordPairs;
}

export function codeCells(): Block {
  return lexer.codeCells;
}

export function directiveCells(): Block {
  return lexer.directiveCells;
}

export function directiveRecords(): Block {
  return lexer.directiveRecords;
}

export function comments(): Block {
  return lexer.comments;
}

export function startOf(block: Block): usize {
  return block.start;
}

export function sizeOf(block: Block): usize {
  return block.size;
}

export function hashOfInput(): i32 {
  return hashOf(first, end);
}
