import { INCLUDE_TARGET, MACRO_REST, MARKER_NAME, UNARY_MACRO } from "../../kernel/layout.js";
import { markLength, unitsOf, wideEncodingOf } from "../source/encoding.js";
import { Kernel } from "./kernel.js";

/** What the cheap scan tells of a file beside its words. It only finds candidates, which are checked with the lexer. */
export interface ScanListener {
  /** A macro, a void function or a word in capitals that may have one of the stems. It may hold splices. */
  markerName(word: string): void;
  /** @param rest What follows the name on its line. */
  unaryMacro(name: string, rest: string): void;
  /** `"a.h`, `<a.h`, or the name of a macro. */
  include(target: string): void;
}

let hasher: Kernel | undefined;

/** The hash by which the scan knows a word. */
export function hashOf(word: string): number {
  (hasher ??= new Kernel()).put(word);
  return hasher.call.hashOfInput();
}

/** Runs kernel/scan.ts over one batch of files after another. */
export class Scanner {
  readonly #kernel = new Kernel();

  /** @param stems Parts of words, one of which every marker's name has. */
  constructor(stems: readonly string[]) {
    for (const stem of stems) {
      this.#kernel.put(stem);
      this.#kernel.call.addStem();
    }
  }

  startBatch(): void {
    this.#kernel.call.startBatch();
  }

  scan(bytes: Buffer, file: number, listener: ScanListener): void {
    const kernel = this.#kernel;
    const wide = wideEncodingOf(bytes) && unitsOf(bytes);
    kernel.put(wide ?? bytes);
    kernel.call.scan(markLength(wide ?? bytes.toString("latin1", 0, 3)), file);
    const notes = kernel.integers(kernel.call.notes());
    let name = "";
    for (let at = 0; at < notes.length; at += 3) {
      const kind = notes[at];
      const encoding = kind === INCLUDE_TARGET ? "utf8" : "latin1";
      const text = wide?.slice(notes[at + 1], notes[at + 2]) ?? bytes.toString(encoding, notes[at + 1], notes[at + 2]);
      if (kind === INCLUDE_TARGET) listener.include(text);
      else if (kind === MARKER_NAME) listener.markerName(text);
      else if (kind === UNARY_MACRO) name = text;
      else if (kind === MACRO_REST) listener.unaryMacro(name, text);
    }
  }

  /** The batch's tables, as kernel/scan-results.ts describes them. The larger lies in memory that threads share. */
  finishBatch(): { words: Int32Array; directives: Int32Array } {
    const kernel = this.#kernel;
    kernel.call.finishBatch();
    const masks = kernel.integers(kernel.call.wordMasks());
    const words = new Int32Array(new SharedArrayBuffer(masks.byteLength));
    words.set(masks);
    return { words, directives: kernel.integers(kernel.call.directivePairs()).slice() };
  }
}
