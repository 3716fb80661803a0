import { remembered } from "../files/remembered.js";
import { renderFixes } from "../edit/render.js";
import type { Edit } from "../model/change.js";
import type { Finding, Fix } from "../model/finding.js";
import { type FileKind, fileKindOf } from "../files/file-kinds.js";
import type { SourceFile } from "../files/source-file.js";
import { lexFile } from "../lexer/lexed-file.js";
import type { Token } from "../lexer/token.js";
import type { Question } from "./question.js";

const BLOCK_COMMENT = "/* stdattr: keep */";
const LINE_COMMENT = "// stdattr: keep";
/** C89 has no `//`, and a `.h` file may be C. */
const TAKES_LINE_COMMENTS = new Set<FileKind | null>(["c++-source", "c++-header"]);
/** No token starts with one of these and goes on, so a comment between it and a backslash splits nothing. */
const CLOSERS = new Set([";", ",", ")", "{", "}"]);

/**
 * For each question, a fix that writes a `stdattr: keep` comment on the lines of its sites.
 * The comments stay clear of the edits of the `accepted` fixes, with which they will be applied.
 */
export function keepFixes(
  files: ReadonlyMap<string, SourceFile>,
  questions: readonly Question[],
  accepted: readonly Fix[],
): Fix[] {
  if (questions.length === 0) return [];
  const editsByPath = new Map(renderFixes(files, accepted).map(({ file, edits }) => [file.path, edits]));
  const commentsByLine = new Map<string, Edit>();

  function commentFor(site: Finding): Edit[] {
    const file = files.get(site.path);
    if (!file) return [];
    const place = (): Edit => afterCode(file, site, editsByPath.get(file.path) ?? []) ?? beforeSite(file, site);
    return [remembered(commentsByLine, `${site.line}:${site.path}`, place)];
  }

  return questions.map(({ fix, sites }) => ({
    id: `keep:${fix.id}`,
    title: "Write a `stdattr: keep` comment",
    why: "The fix was skipped for good.",
    changes: [...new Set(sites.flatMap(commentFor))].map((edit) => ({ kind: "replace", ...edit })),
  }));
}

function lastTokenOnLine(file: SourceFile, site: Finding): Token | undefined {
  const lexed = lexFile(file);
  const { end } = file.lineAt(site.start);
  const directive = lexed.directiveAt(site.start);
  return directive ? directive.tokens.findLast((token) => token.start < end) : lexed.tokenBefore(end);
}

/** The usual place: after the line's last token, and so before any comment or backslash. Null where that is unsafe. */
function afterCode(file: SourceFile, site: Finding, edits: readonly Edit[]): Edit | null {
  const line = file.lineAt(site.start);
  const last = lastTokenOnLine(file, site);
  // A literal may run on to the next line, or have no closing quote.
  if (!last || last.end <= site.start || last.end > line.end || last.kind === "literal") return null;
  const rest = file.text.slice(last.end, line.end);
  if (rest.startsWith("\\") && !CLOSERS.has(last.text)) return null;

  const parts = (edit: Edit): boolean =>
    edit.end >= last.end || /[\r\n]/.test(file.text.slice(edit.start, edit.end) + edit.text);
  if (edits.some((edit) => edit.end > site.start && edit.start <= line.end && parts(edit))) return null;

  const endsLine = rest.trim() === "" && TAKES_LINE_COMMENTS.has(fileKindOf(file.path));
  return insertion(file, last.end, ` ${endsLine ? LINE_COMMENT : BLOCK_COMMENT}`);
}

/** A site starts where a token may, so a block comment is safe there, and it goes wherever the site goes. */
function beforeSite(file: SourceFile, site: Finding): Edit {
  const gap = file.text[site.start - 1] === "/" ? " " : "";
  return insertion(file, site.start, `${gap}${BLOCK_COMMENT} `);
}

function insertion(file: SourceFile, offset: number, text: string): Edit {
  return { path: file.path, start: offset, end: offset, text };
}
