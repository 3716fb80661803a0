import { conditionOf } from "../../lexer/conditions.js";
import type { Branch } from "../../lexer/token.js";
import type { View, ViewPosition } from "../../lexer/view.js";
import { type Located, type Outline, parentOf } from "../../parser/outline.js";
import type { Statement } from "../../parser/syntax.js";
import { neighboursOf } from "./next-statements.js";
import type { ParsedFile } from "../parsed-file.js";

/** Whether, in every configuration, the next thing to run from a position of a block on is a `case` or `default` label. */
export function reachesCase(start: Located, position: ViewPosition, branch: Branch | null, file: ParsedFile): boolean {
  const when = conditionOf(branch);
  let from = position;
  for (
    let located: Located | null = start;
    located;
    located = parentOf(located), from = (located?.statement.last ?? 0) + 1
  ) {
    const here = located;
    const { view } = here.outline;
    const isEmpty = ({ first, last }: Statement): boolean =>
      first === last && view.text(first) === ";" && !endsEmptyCall(first, view, file);
    const { statements, orNone } = neighboursOf(file, here, { from, step: 1, when, skip: isEmpty });
    if (!statements.every((statement) => isCaseLabel(statement, here.outline))) return false;
    const end = statements.at(-1)?.first ?? here.scope.content.last + 1;
    if (file.lexed.includesIn({ start: view.at(from - 1).end, end: view.at(end).start }).length > 0) return false;
    if (!orNone) return true;
    // Leaving an `if` or a plain block runs nothing. Leaving a loop, a `switch` or a function does.
    if (here.control ? !["if", "else"].includes(here.control.clause.keyword) : here.scope.kind !== "block")
      return false;
    if (!here.control && here.scope.owner?.previous?.kind === "macro") return false;
  }
  return false;
}

/** As in `trace(1);` where `trace` is an empty macro. In another build it may be a function. */
function endsEmptyCall(semicolon: ViewPosition, view: View, { lexed }: ParsedFile): boolean {
  const { origin, index } = view.at(semicolon);
  const previous = origin ? undefined : lexed.tokens.get(index - 1);
  return previous?.text === ")" && previous.start >= view.at(semicolon - 1).end;
}

function isCaseLabel(statement: Statement, outline: Outline): boolean {
  if (["case", "default"].includes(outline.view.text(statement.first))) return true;
  if (statement.kind !== "block" || statement.last === statement.body + 1) return false;
  const inner = outline.locate(statement.body + 1).statement;
  return inner.kind === "label" && isCaseLabel(inner, outline);
}
