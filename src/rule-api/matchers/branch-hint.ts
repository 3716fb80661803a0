import type { Reason } from "../../model/finding.js";
import { isKept } from "../../model/kept.js";
import { because } from "../../model/reasons.js";
import { unbracketed } from "../../lexer/calls.js";
import { spanOf } from "../../lexer/token.js";
import { variantsOf } from "../../semantics/variants.js";
import { hasOperator, isUnary } from "../../semantics/expressions/operators.js";
import { closerOfCondition } from "../../semantics/flow/branch-condition.js";
import { reachesOperator } from "../../semantics/types/overloaded-operators.js";
import type { HintSite } from "../../sites/site.js";
import { type Answer, proved, suspected } from "../answer.js";
import type { FileContext } from "../file-context.js";
import { type StandardForm, textOf, whyNotWritable } from "../fixes/standard-form.js";
import { type Matcher, matcherOf } from "../matcher.js";
import type { Outcome } from "../outcome.js";
import { Expression } from "../queries/expression.js";

/** Compilers warn about an assignment as a condition unless it has brackets of its own. */
const NEED_BRACKETS = ["=", "|=", "&=", "^=", "+=", "-=", ","];

/** `UNLIKELY(c)` or `__builtin_expect(c, 0)`. */
export interface HintedCondition {
  readonly isLikely: boolean;
  readonly condition: Expression;
  /** Whether the hint turns its operand into `bool` before it passes it on. */
  readonly convertsToBool: boolean;
  /** Whether the hint applies an operator that the operand's type may overload, if that is a class or an enum. */
  readonly usesOverload: Answer;
  /** Whether it is the whole condition of an `if` or a `while` whose body can take an attribute. */
  readonly isWholeCondition: Answer;
}

export interface HintFixer {
  /** Leaves only the condition, and puts an attribute on the branch. */
  markBranch(form: StandardForm): Outcome;
}

export function matchBranchHint(): Matcher<HintedCondition, HintFixer> {
  return matcherOf({
    subjects: ["branch-hint"],
    select: (site) => (site.kind === "hint" ? site : null),
    describe(site, { file }): HintedCondition | Reason {
      const variants = variantsOf(site.first, file);
      if (isKept(variants)) return variants;
      if (site.hint.lacksBrackets && (!isUnary(site.condition) || site.condition.some((word) => file.macroAt(word)))) {
        const fact = `\`${site.spelling}\` puts no brackets around its operand, and so may test something else`;
        return because("may-have-effect", fact, "Mend the macro and run again.");
      }
      return {
        isLikely: site.hint.isLikely,
        condition: new Expression(site.condition, site, file),
        convertsToBool: site.hint.isBoolean,
        usesOverload: suspected(site.hint.operators.some((one) => one === "!=" || reachesOperator(file, one))),
        isWholeCondition: proved(closerOfCondition(site.last, variants, file) !== null),
      };
    },
    fixer: (site, context): HintFixer => ({ markBranch: (form) => markBranch(site, form, context) }),
  });
}

function markBranch(site: HintSite, form: StandardForm, context: FileContext): Outcome {
  const { path, lexed } = context.file;
  const variants = variantsOf(site.first, context.file);
  const closer = isKept(variants) ? null : closerOfCondition(site.last, variants, context.file);
  if (!closer) return because("not-the-whole-condition", "the hint is not the condition of a branch");
  const condition = unbracketed(site.condition);
  const span = spanOf(condition[0] ?? site.first, condition.at(-1) ?? site.last);
  if (lexed.commentsIn(site).length > lexed.commentsIn(span).length)
    return because("unparsed", "a comment stands inside the hint's brackets", "Move the comment and run again.");
  // In `if UNLIKELY(c)`, the macro supplies the brackets.
  const depth = Number(hasOperator(condition, NEED_BRACKETS)) + Number(closer === site.last);
  const attribute = textOf(form);
  return (
    whyNotWritable(form, site.first, context) ?? {
      title: `Use ${attribute}`,
      why: "The hint is the whole condition, so it can mark the branch.",
      changes: [
        { kind: "replace", path, start: site.start, end: span.start, text: "(".repeat(depth) },
        { kind: "replace", path, start: span.end, end: site.end, text: ")".repeat(depth) },
        { kind: "attach", path, place: { offset: closer.end, side: "after" }, attribute, from: site.start },
      ],
    }
  );
}
