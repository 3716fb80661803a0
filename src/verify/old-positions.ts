import type { Rewrite } from "../edit/render.js";
import { SourceFile } from "../files/source-file.js";
import { LexedFile, lexFile } from "../lexer/lexed-file.js";
import type { Directive } from "../lexer/token.js";
import type { TextEdit } from "../edit/edit-builder.js";
import { editedSpans } from "../edit/edited-spans.js";
import { lineBreaksIn } from "../edit/white-space.js";

/** What the unedited text keeps. Columns cost a `#line`, after which GCC gives no warning on misleading indentation. */
export type KeptPositions = "lines" | "lines-and-columns";

const ENDS_BRANCH = /^(?:else|elif|elifdef|elifndef|endif)$/;

/**
 * A rewritten file, padded so that the text between its edits keeps its old line numbers.
 * `__LINE__`, `std::source_location` and the places of warnings then stay as they were.
 */
export function withOldPositions(rewrite: Rewrite, keep: KeptPositions): Buffer {
  const old = lexFile(rewrite.file);
  const now = new LexedFile(new SourceFile(rewrite.file.path, rewrite.bytes));
  let text = "";
  let copied = 0;
  let renumbered = false;

  const copyUpTo = (end: number): void => {
    for (const directive of renumbered ? old.directivesIn({ start: copied, end }) : []) {
      if (!ENDS_BRANCH.test(directive.name) || directive.end > end) continue;
      // Our last `#line` may lie in a branch that is skipped.
      text += old.slice({ start: copied, end: directive.end }) + `\n#line ${lineNumberAt(old, directive.end)}\n`;
      copied = directive.end;
    }
    text += old.slice({ start: copied, end });
  };

  for (const { edit, end: at } of editedSpans(rewrite.edits)) {
    copyUpTo(edit.start);
    text += edit.text;
    copied = edit.end;
    if (edit.end === old.source.text.length) continue;
    const lost = lineBreaksIn(old.slice(edit)) - lineBreaksIn(edit.text);
    if (isInDirective(now, at)) {
      text += "\\\n".repeat(Math.max(0, lost));
    } else if (
      !isInCommentOrToken(now, at) &&
      (lost < 0 || (keep === "lines-and-columns" && hasCodeAfter(old, edit)))
    ) {
      const column = edit.end - old.source.lineAt(edit.end).start;
      text += `\n#line ${lineNumberAt(old, edit.end)}\n${" ".repeat(column)}`;
      renumbered = true;
    } else {
      // After a lone CR, an LF would not end another line.
      text += old.source.endingAt(edit.start).repeat(Math.max(0, lost));
    }
  }
  copyUpTo(old.source.text.length);
  return rewrite.file.encode(text);
}

function isInDirective(file: LexedFile, offset: number): boolean {
  return file.directiveAt(offset - 1) !== undefined;
}

function isInCommentOrToken(file: LexedFile, offset: number): boolean {
  return [file.commentBefore(offset), file.tokenBefore(offset)].some((span) => span !== undefined && offset < span.end);
}

function hasCodeAfter(file: LexedFile, edit: TextEdit): boolean {
  const line = file.source.lineAt(edit.end);
  return (file.tokenFrom(edit.end)?.start ?? Infinity) < line.end && (edit.end > line.start || edit.text !== "");
}

/** What `__LINE__` is at an offset. The file may have `#line` directives of its own. */
function lineNumberAt(file: LexedFile, offset: number): number {
  const lineOf = (at: number): number => file.source.lineAt(at).number;
  const last = file.directives.findLast((directive) => directive.end < offset && numberSetBy(directive) > 0);
  return last ? numberSetBy(last) + lineOf(offset) - lineOf(last.end) - 1 : lineOf(offset);
}

function numberSetBy(directive: Directive): number {
  return Number(directive.name === "line" ? directive.operand || undefined : directive.name);
}
