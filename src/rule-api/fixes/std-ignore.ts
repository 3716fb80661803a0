import type { Span } from "../../files/source-file.js";
import type { Change } from "../../model/change.js";
import { isKept } from "../../model/kept.js";
import { because } from "../../model/reasons.js";
import { unbracketed } from "../../lexer/calls.js";
import type { LexedFile } from "../../lexer/lexed-file.js";
import { spanOf } from "../../lexer/token.js";
import { hasCommaOperator, locateOperand } from "../../semantics/expressions/operand.js";
import { isStdHidden } from "../../semantics/names/nested-std.js";
import { markerStatementOf } from "../../sites/marker-statement.js";
import type { MarkerSite } from "../../sites/site.js";
import { indentAt } from "../../edit/white-space.js";
import type { FileContext } from "../file-context.js";
import { includeFor } from "./add-include.js";
import type { Outcome } from "../outcome.js";

export function assignToStdIgnore(site: MarkerSite, why: string, context: FileContext): Outcome {
  const { file } = context;
  const statement = markerStatementOf(site, context);
  if (isKept(statement)) return statement;
  if (site.discard.spansStatements && statement.isNeeded)
    return because(
      "not-a-statement",
      `\`${site.spelling}\` is several statements, and the code above may guard only the first`,
    );
  const include = includeFor("tuple", site.first, file);
  if (isKept(include)) return include;
  const written = site.operands[0] ?? [];
  const needsBrackets = hasCommaOperator(locateOperand(written, site.first, file));
  const tokens = unbracketed(written);
  if (needsBrackets && tokens.length === written.length)
    return because("not-a-name", "a macro parts the marker's operand with a comma", "Rewrite it yourself.");

  const { path, lexed } = file;
  const operand = spanOf(tokens[0] ?? site.first, tokens.at(-1) ?? site.last);
  const before = { start: site.start, end: operand.start };
  const after = { start: operand.end, end: site.end };
  const [open, close] = needsBrackets ? ["(", ")"] : ["", ""];
  const target = `${isStdHidden(file) ? "::" : ""}std::ignore`;
  const leading = commentsOf(before, lexed).map((comment) => (comment.endsWith("/") ? `${comment} ` : comment));
  const trailing = commentsOf(after, lexed).map((comment) => ` ${comment}`);
  const changes: Change[] = [
    ...include,
    { kind: "replace", path, ...before, text: `${target} = ${leading.join("")}${open}` },
    { kind: "replace", path, ...after, text: `${close}${trailing.join("")}${statement.hasSemicolon ? "" : ";"}` },
  ];
  return { title: "Assign to std::ignore", why, changes };
}

/** The comments in a span. A `//` comment comes with the line break and the indent that follow it. */
function commentsOf(span: Span, lexed: LexedFile): string[] {
  const { source } = lexed;
  return lexed.commentsIn(span).map((comment) => {
    const text = lexed.slice(comment);
    if (!text.startsWith("//")) return text;
    return text + source.endingAt(comment.end) + indentAt(source, source.lineAt(comment.end).next);
  });
}
