import { createHash } from "node:crypto";
import { isWide } from "../../files/encoding.js";
import { firstIndexWhere } from "../../files/search.js";
import { SourceFile } from "../../files/source-file.js";
import { UserError } from "../../files/user-error.js";
import { lineStartsIn } from "../../files/line-starts.js";
import type { Edit, Formatter } from "../../model/change.js";
import { composeEdits } from "../compose.js";
import { editedSlice, type LineRange, type TextEdit } from "../edit-builder.js";
import { withPath } from "../tidy.js";
import { layoutChange } from "./layout-edits.js";
import type { ClangFormatProgram } from "./program.js";

/** A command line in Windows' shell holds 8,191 characters. */
const RANGES_IN_A_RUN = 300;
/** It silences the sites on its own line only, so that line must not be broken. */
const KEEP_COMMENT = /stdattr:\s*keep/;

/** Has clang-format lay out the lines that edits change. */
export class ClangFormatter implements Formatter {
  readonly #results = new Map<string, readonly Edit[]>();

  constructor(
    private readonly program: Pick<ClangFormatProgram, "command" | "format">,
    private readonly root: string,
  ) {}

  layOut(file: SourceFile, edits: readonly Edit[]): readonly Edit[] {
    const key = createHash("sha256").update(file.bytes).update(JSON.stringify(edits)).digest("base64");
    let result = this.#results.get(key);
    if (!result) this.#results.set(key, (result = this.#layOut(file, edits)));
    return result;
  }

  #layOut(file: SourceFile, edits: readonly Edit[]): readonly Edit[] {
    const text = editedSlice(file.text, 0, file.text.length, edits);
    const ranges = changedLines(file, text, edits);
    if (ranges.length === 0) return edits;

    // clang-format cannot read UTF-16. Any other file goes through as the bytes that it is.
    const encoding = isWide(file.encoding) ? "utf8" : "latin1";
    let bytes: Buffer = Buffer.from(text, encoding);
    // From the bottom up, so that the line numbers of the next run still hold.
    while (ranges.length > 0) bytes = this.program.format(this.root, file.path, bytes, ranges.splice(-RANGES_IN_A_RUN));
    const formatted = bytes.toString(encoding);
    if (formatted === text) return edits;

    const asFile = (units: string): SourceFile => new SourceFile(file.path, file.encode(units));
    const change = layoutChange(asFile(text), asFile(formatted));
    if ("differsAtLine" in change) {
      const place = `${file.path}, near line ${change.differsAtLine}`;
      throw new UserError(`${this.program.command} changed tokens, not only layout, in ${place}. Nothing was written.`);
    }
    const composed = composeEdits(edits, text, change.edits);
    return withPath(
      file,
      composed.filter((edit) => edit.text !== file.text.slice(edit.start, edit.end)),
    );
  }
}

/** The lines of the edited text that are new or changed, as clang-format counts them: only LF ends one. */
function changedLines(file: SourceFile, edited: string, edits: readonly TextEdit[]): LineRange[] {
  const starts = lineStartsIn(edited, 0);
  const lineAt = (offset: number): number => firstIndexWhere(starts, (start) => start > offset);
  const ranges: [number, number][] = [];
  let shift = 0;
  for (const { start, end, text } of edits) {
    const [from, to] = [start + shift, start + shift + text.length];
    shift += text.length - (end - start);
    const endsAtLineStart = starts[lineAt(to) - 1] === to && file.lineAt(end).start === end;
    const last = endsAtLineStart ? lineAt(to) - 1 : lineAt(to);
    for (let line = lineAt(from); line <= Math.min(last, lineAt(edited.length - 1)); line++) {
      const range = ranges.at(-1);
      if ((range && range[1] >= line) || KEEP_COMMENT.test(edited.slice(starts[line - 1], starts[line]))) continue;
      if (range?.[1] === line - 1) range[1] = line;
      else ranges.push([line, line]);
    }
  }
  return ranges;
}
