import { createHash } from "node:crypto";
import { isWide } from "../../files/encoding.js";
import { remembered } from "../../files/remembered.js";
import { SourceFile } from "../../files/source-file.js";
import { UserError } from "../../files/user-error.js";
import type { Edit, Formatter } from "../../model/change.js";
import { composeEdits } from "../compose.js";
import { editedSlice, rangesOf, type TextEdit } from "../edit-builder.js";
import { withPath } from "../tidy.js";
import { layoutChange } from "./layout-edits.js";
import type { ClangFormatProgram } from "./program.js";
import { linesTouched, type MovedLine } from "./touched-lines.js";

/** A command line in Windows' shell holds 8,191 characters. */
const RANGES_IN_A_RUN = 300;

/** Has clang-format lay out the lines that edits change. */
export class ClangFormatter implements Formatter {
  readonly #results = new Map<string, readonly Edit[]>();

  constructor(
    private readonly program: Pick<ClangFormatProgram, "command" | "format">,
    private readonly root: string,
  ) {}

  layOut(file: SourceFile, edits: readonly Edit[]): readonly Edit[] {
    const key = createHash("sha256").update(file.bytes).update(JSON.stringify(edits)).digest("base64");
    return remembered(this.#results, key, () => this.#layOut(file, edits));
  }

  #layOut(file: SourceFile, edits: readonly Edit[]): readonly Edit[] {
    const text = editedSlice(file.text, 0, file.text.length, edits);
    const { changed, besideDeletions } = linesTouched(file, text, edits);
    const lines = [...changed, ...this.#inStyle(file, besideDeletions).map(({ now }) => now)];
    const layout = this.#layoutEdits(file, text, lines);
    if (layout.length === 0) return edits;
    return withPath(
      file,
      composeEdits(edits, text, layout).filter((edit) => edit.text !== file.text.slice(edit.start, edit.end)),
    );
  }

  /**
   * A deletion can change the layout of the lines around it: a body now fits on one line, comments line up anew.
   * They count only if all of them followed the style before, so that no other change comes in with them.
   */
  #inStyle(file: SourceFile, lines: readonly MovedLine[]): readonly MovedLine[] {
    const numbers = lines.map(({ before }) => before);
    return this.#layoutEdits(file, file.text, numbers).length === 0 ? lines : [];
  }

  /** What clang-format does to some lines of `text`, which is in the code units of `file`. */
  #layoutEdits(file: SourceFile, text: string, lines: readonly number[]): readonly TextEdit[] {
    const ranges = rangesOf(lines);
    if (ranges.length === 0) return [];
    // clang-format cannot read UTF-16. Any other file goes through as the bytes that it is.
    const encoding = isWide(file.encoding) ? "utf8" : "latin1";
    let bytes: Buffer = Buffer.from(text, encoding);
    // From the bottom up, so that the line numbers of the next run still hold.
    while (ranges.length > 0) bytes = this.program.format(this.root, file.path, bytes, ranges.splice(-RANGES_IN_A_RUN));
    const formatted = bytes.toString(encoding);
    if (formatted === text) return [];

    const asFile = (units: string): SourceFile => new SourceFile(file.path, file.encode(units));
    const change = layoutChange(asFile(text), asFile(formatted));
    if ("edits" in change) return change.edits;
    const place = `${file.path}, near line ${change.differsAtLine}`;
    throw new UserError(`${this.program.command} changed tokens, not only layout, in ${place}. Nothing was written.`);
  }
}
