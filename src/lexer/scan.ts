import { MACRO_REST, MARKER_NAME, MARKER_WORD, UNARY_MACRO, UNBALANCED_MACRO } from "../../kernel/layout.js";
import { markLength, unitsOf, wideEncodingOf } from "../files/encoding.js";
import { Kernel } from "./kernel.js";

export {
  AFTER_VOID,
  ANY_HEADER,
  AS_HEADER,
  BESIDE_HASH,
  IN_DEFINITION,
  LATE_INCLUDE,
  NO_OP_NAME,
  NO_OP_STATEMENT,
  NOT_A_NUMBER,
  UNQUALIFYING_STD,
  VOID_CAST,
} from "../../kernel/layout.js";

/** What the cheap scan tells of a file beside its words. It only finds candidates, which are checked with the lexer. */
export interface ScanListener {
  /**
   * A word that may have one of the stems. It may hold splices.
   * @param isDeclared It is a macro's or a void function's name where it stands. Else it is in capitals.
   */
  markerName(word: string, isDeclared: boolean): void;
  /** @param rest What follows the name on its line. */
  unaryMacro(name: string, rest: string): void;
  /** Its body may have a brace without its partner. The name may hold splices. */
  unbalancedMacro(name: string): void;
}

/** A batch's lists, as kernel/scan-results.ts describes them. `words` lasts until the next batch starts. */
export interface Lists {
  readonly words: Int32Array;
  readonly directives: Int32Array;
  readonly includes: string;
}

/** Runs kernel/scan.ts over one batch of files after another. */
export class Scanner {
  readonly #kernel = new Kernel();
  /** The file in hand: its bytes, or the units of UTF-16. */
  #input: Buffer | string = "";
  /** By their file's place in the batch, the targets of which the kernel may not have seen every character. */
  readonly #wideIncludes = new Map<number, string>();

  /**
   * @param stems Parts of words, one of which every marker's name has.
   * @param clues For `headHasClue`, of four small letters each.
   */
  constructor(stems: readonly string[], clues: readonly string[]) {
    const kernel = this.#kernel;
    for (const stem of stems) {
      kernel.put(stem);
      kernel.call.addStem();
    }
    for (const clue of clues) {
      kernel.put(clue);
      kernel.call.addClue();
    }
  }

  /** @param first The number of its first file. */
  startBatch(first: number): void {
    this.#kernel.call.startBatch(first);
    this.#wideIncludes.clear();
  }

  /** Takes a file in hand. */
  load(bytes: Buffer): void {
    this.#kernel.put((this.#input = wideEncodingOf(bytes) ? unitsOf(bytes) : bytes));
  }

  slice(start: number | undefined, end: number | undefined): string {
    const input = this.#input;
    return typeof input === "string" ? input.slice(start, end) : input.toString("latin1", start, end);
  }

  /** It may look a little further than it is asked to. */
  headHasClue(lines: number, length: number): boolean {
    return this.#kernel.call.headHasClue(lines, length) === 1;
  }

  headHasNul(length: number): boolean {
    return this.#kernel.call.headHasNul(length) === 1;
  }

  /** Scans the file in hand, at a place of the batch. */
  scan(place: number, listener: ScanListener): void {
    const { call } = this.#kernel;
    const input = this.#input;
    const isWide = typeof input === "string";
    const mark = isWide || input[0] === 0xef ? markLength(this.slice(0, 3)) : 0;
    if (call.scan(mark, place) === 1) this.#tell(listener);
    if (!isWide) return;
    const spans = this.#kernel.integers(call.includeSpans());
    const targets = Array.from({ length: spans.length / 2 }, (_, i) => this.slice(spans[i * 2], spans[i * 2 + 1]));
    this.#wideIncludes.set(place, targets.join("\n"));
  }

  #tell(listener: ScanListener): void {
    const notes = this.#kernel.integers(this.#kernel.call.notes());
    let name = "";
    for (let at = 0; at < notes.length; at += 3) {
      const kind = notes[at];
      const text = this.slice(notes[at + 1], notes[at + 2]);
      if (kind === MARKER_NAME || kind === MARKER_WORD) listener.markerName(text, kind === MARKER_NAME);
      else if (kind === UNBALANCED_MACRO) listener.unbalancedMacro(text);
      else if (kind === UNARY_MACRO) name = text;
      else if (kind === MACRO_REST) listener.unaryMacro(name, text);
    }
  }

  finishBatch(): Lists {
    const kernel = this.#kernel;
    const words = kernel.integers(kernel.call.wordPairs());
    const directives = kernel.integers(kernel.call.directivePairs()).slice();
    const text = kernel.utf8(kernel.call.includeText());
    const mended = (): string[] => text.split("\r").map((targets, place) => this.#wideIncludes.get(place) ?? targets);
    return { words, directives, includes: this.#wideIncludes.size > 0 ? mended().join("\r") : text };
  }
}
