import { all, any, type Condition, implies, not } from "../../lexer/conditions.js";
import type { Token } from "../../lexer/token.js";
import type { TokenRange } from "../../lexer/view.js";
import type { Located } from "../../parser/outline.js";
import type { Statement } from "../../parser/syntax.js";
import type { ParsedFile } from "../parsed-file.js";

/** The statements of which one comes next, or last, in each configuration. `orNone`: in some, the block has no more. */
export interface Neighbours {
  readonly statements: readonly Statement[];
  readonly orNone: boolean;
}

const MOST_BRANCHES = 64;

/** @param from The position from which, or before which, to look among the siblings. */
export function neighboursOf(
  file: ParsedFile,
  located: Located,
  { from, step, when, skip }: { from: number; step: 1 | -1; when: Condition; skip?: (statement: Statement) => boolean },
): Neighbours {
  const statements: Statement[] = [];
  const covered: Condition[] = [];
  let last: Token["branch"] | undefined;
  const beside = ({ first, last }: TokenRange): Statement | undefined =>
    step === 1 ? located.siblingFrom(last + 1) : located.siblingBefore(first);
  for (let statement = beside({ first: from, last: from - 1 }); statement; statement = beside(statement)) {
    const token = located.outline.view.at(statement.first);
    if (token.branch === last || skip?.(statement)) continue;
    last = token.branch;
    const condition = file.variants.branches.conditionOnceShown(token);
    if (implies(all(when, not(any(...covered))), not(condition))) continue;
    statements.push(statement);
    covered.push(condition);
    if (implies(when, any(...covered))) return { statements, orNone: false };
    if (covered.length > MOST_BRANCHES) break;
  }
  return { statements, orNone: true };
}
