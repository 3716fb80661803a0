import type { Reason } from "../model/finding.js";
import { type Condition, conditionOf } from "../lexer/conditions.js";
import { type Located, parentOf } from "../parser/outline.js";
import type { Statement } from "../parser/statements.js";
import type { Branch } from "../lexer/token.js";
import type { Context } from "./context.js";
import { neighboursOf } from "./next-statements.js";
import { keep } from "../rule-api/rule.js";

/**
 * Why `[[fallthrough]];` cannot stand before sibling `from` of a block: in every configuration, the next thing that
 * would run must be a `case` or `default` label. Null when it can.
 */
export function whyNoCaseFollows(start: Located, from: number, branch: Branch | null, context: Context): Reason | null {
  return reachesCase(start, from, conditionOf(branch), context)
    ? null
    : keep("no-case-follows", "in some configuration no case label comes next, and there [[fallthrough]] is an error");
}

function reachesCase(start: Located, startIndex: number, when: Condition, context: Context): boolean {
  let from = startIndex;
  for (let located: Located | null = start; located; located = parentOf(located), from = (located?.index ?? 0) + 1) {
    const here = located;
    const { view } = here.outline;
    const isEmpty = ({ first, last }: Statement): boolean => first === last && view.text(first) === ";";
    const { statements, orNone } = neighboursOf(context.file, here, { from, step: 1, when, skip: isEmpty });
    if (!statements.every((statement) => isCaseLabel(statement, here, context))) return false;
    if (!orNone) return true;
    // Leaving an `if` or a plain block runs nothing. Leaving a loop, a `switch` or a function does.
    if (here.control ? !["if", "else"].includes(here.control.clause.keyword) : here.scope.kind !== "block")
      return false;
    if (!here.control && here.scope.owner?.previous?.kind === "macro" && !followsCaseMacro(here.scope.owner, context))
      return false;
  }
  return false;
}

function followsCaseMacro(block: Located, context: Context): boolean {
  const head = block.previous;
  return head !== undefined && isCaseLabel(head, block, context);
}

function isCaseLabel(statement: Statement, located: Located, context: Context): boolean {
  const { outline } = located;
  const word = outline.view.at(statement.first);
  if (statement.kind === "label" && (word.text === "case" || word.text === "default")) return true;
  if (statement.kind === "block") {
    const inner = outline.locate(statement.body + 1);
    return (
      statement.last > statement.body + 1 &&
      inner.statement.kind === "label" &&
      isCaseLabel(inner.statement, inner, context)
    );
  }
  const macro = word.kind === "word" ? context.file.macroAt(word) : null;
  return macro?.definitions.every(({ body }) => body[0]?.text === "case" || body[0]?.text === "default") ?? false;
}
