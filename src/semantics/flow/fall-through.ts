import { conditionOf } from "../../lexer/conditions.js";
import type { Branch } from "../../lexer/token.js";
import { type Located, parentOf } from "../../parser/outline.js";
import type { Statement } from "../../parser/statements.js";
import { neighboursOf } from "./next-statements.js";
import type { ParsedFile } from "../parsed-file.js";

/** Whether, in every configuration, the next thing to run from a sibling of a block on is a `case` or `default` label. */
export function reachesCase(start: Located, startIndex: number, branch: Branch | null, file: ParsedFile): boolean {
  const when = conditionOf(branch);
  let from = startIndex;
  for (let located: Located | null = start; located; located = parentOf(located), from = (located?.index ?? 0) + 1) {
    const here = located;
    const { view } = here.outline;
    const isEmpty = ({ first, last }: Statement): boolean => first === last && view.text(first) === ";";
    const { statements, orNone } = neighboursOf(file, here, { from, step: 1, when, skip: isEmpty });
    if (!statements.every((statement) => isCaseLabel(statement, here, file))) return false;
    if (!orNone) return true;
    // Leaving an `if` or a plain block runs nothing. Leaving a loop, a `switch` or a function does.
    if (here.control ? !["if", "else"].includes(here.control.clause.keyword) : here.scope.kind !== "block")
      return false;
    if (!here.control && here.scope.owner?.previous?.kind === "macro" && !followsCaseMacro(here.scope.owner, file))
      return false;
  }
  return false;
}

function followsCaseMacro(block: Located, file: ParsedFile): boolean {
  const head = block.previous;
  return head !== undefined && isCaseLabel(head, block, file);
}

function isCaseLabel(statement: Statement, located: Located, file: ParsedFile): boolean {
  const { outline } = located;
  const word = outline.view.at(statement.first);
  if (statement.kind === "label" && (word.text === "case" || word.text === "default")) return true;
  if (statement.kind === "block") {
    const inner = outline.locate(statement.body + 1);
    return (
      statement.last > statement.body + 1 &&
      inner.statement.kind === "label" &&
      isCaseLabel(inner.statement, inner, file)
    );
  }
  const macro = word.kind === "word" ? file.macroAt(word) : null;
  return macro?.definitions.every(({ body }) => body[0]?.text === "case" || body[0]?.text === "default") ?? false;
}
