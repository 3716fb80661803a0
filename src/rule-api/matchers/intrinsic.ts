import type { Reason } from "../../model/finding.js";
import { isKept } from "../../model/kept.js";
import { because } from "../../model/reasons.js";
import { unbracketed } from "../../lexer/calls.js";
import { spanOf, spell, type Token } from "../../lexer/token.js";
import { variantsOf } from "../../semantics/variants.js";
import { isConditionalExpression } from "../../semantics/expressions/operators.js";
import { hasSemicolonAfter, isInFunction, isOwnStatement } from "../../semantics/flow/own-statement.js";
import type { Fallback, Intrinsic } from "../../semantics/macros/intrinsics.js";
import type { ParsedFile } from "../../semantics/parsed-file.js";
import type { IntrinsicSite } from "../../sites/site.js";
import { type Answer, proved } from "../answer.js";
import type { FileContext } from "../file-context.js";
import { type StandardForm, textOf, whyNotWritable } from "../fixes/standard-form.js";
import { type Matcher, matcherOf } from "../matcher.js";
import type { Outcome } from "../outcome.js";
import { Expression } from "../queries/expression.js";

/** A built-in function or an attribute that takes one expression, or a project's macro for one. */
export interface IntrinsicUse {
  readonly spelling: string;
  /** All that stands in its brackets, commas included. */
  readonly operand: Expression;
  /** Whether it is an attribute in every definition, and never a function or a fallback. */
  readonly isAttribute: boolean;
  /** Whether it is a whole statement of a function. */
  readonly isOwnStatement: Answer;
  /** What the macro's other definitions do with the operand. Empty when it is no macro. */
  readonly fallbacks: ReadonlySet<Fallback>;
  /** The project's own switch that picks one of those. */
  readonly projectSwitch: string | null;
}

export interface IntrinsicFixer {
  /** Writes `[[name(operand)]];`. */
  writeAttributeStatement(form: Omit<StandardForm, "args">, why: string): Outcome;
}

export function matchIntrinsic({
  functions = [],
  attributes = [],
}: {
  functions?: readonly string[];
  attributes?: readonly string[];
}): Matcher<IntrinsicUse, IntrinsicFixer> {
  const subjects: Intrinsic[] = [
    ...functions.map((name) => `function:${name}` as const),
    ...attributes.map((name) => `attribute:${name}` as const),
  ];
  const isWanted = (intrinsic: Intrinsic): boolean => subjects.includes(intrinsic);
  return matcherOf({
    subjects,
    select: (site) => (site.kind === "intrinsic" && site.intrinsics.some(isWanted) ? site : null),
    describe(site, { file }): IntrinsicUse | Reason {
      const { spelling, first, last, macro, intrinsics } = site;
      const variants = variantsOf(first, file);
      if (isKept(variants)) return variants;
      const operand = operandTokensOf(site, file);
      const fallbacks = new Set([
        ...(macro?.fallbacks ?? []),
        ...(intrinsics.every(isWanted) ? [] : ["other" as const]),
      ]);
      const isWhole = operand.length > 0 && (hasSemicolonAfter(last, file) || macro?.endsItself === true);
      return {
        spelling,
        operand: new Expression(operand, site, file),
        isAttribute: fallbacks.size === 0 && intrinsics.every((one) => one.startsWith("attribute:")),
        isOwnStatement: proved(
          isWhole && variants.every((one) => isInFunction(one) && isOwnStatement(one, last, file)),
        ),
        fallbacks,
        projectSwitch: macro?.projectSwitch ?? null,
      };
    },
    fixer: (site, context): IntrinsicFixer => ({
      writeAttributeStatement: (form, why) => writeAttributeStatement(site, form, why, context),
    }),
  });
}

function operandTokensOf({ operands }: IntrinsicSite, { lexed }: ParsedFile): Token[] {
  const [first, last] = [operands[0]?.[0], operands.at(-1)?.at(-1)];
  return first && last ? lexed.tokensIn(spanOf(first, last)) : [];
}

function writeAttributeStatement(site: IntrinsicSite, form: StandardForm, why: string, context: FileContext): Outcome {
  const { file } = context;
  const { path, lexed } = file;
  const written = operandTokensOf(site, file);
  const tokens = unbracketed(written);
  const operand = spanOf(tokens[0] ?? site.first, tokens.at(-1) ?? site.last);
  if (lexed.commentsIn(site).length > lexed.commentsIn(operand).length)
    return because("unparsed", "a comment stands beside the operand", "Move the comment and run again.");
  // An attribute takes a conditional expression, so a comma or an assignment needs brackets of its own.
  const [open, close] = isConditionalExpression(tokens) ? ["(", ")"] : ["((", "))"];
  const ending = hasSemicolonAfter(site.last, file) ? "" : ";";
  const attribute = textOf(form);
  return (
    whyNotWritable({ ...form, args: [spell(written)] }, site.first, context) ?? {
      title: `Use ${attribute}`,
      why,
      changes: [
        { kind: "replace", path, start: site.start, end: operand.start, text: `[[${form.name}${open}` },
        { kind: "replace", path, start: operand.end, end: site.end, text: `${close}]]${ending}` },
      ],
      ...(site.macro?.fallbacks.has("ignores") && {
        caution: `${attribute} now acts on compilers for which \`${site.spelling}\` was empty.`,
      }),
    }
  );
}
