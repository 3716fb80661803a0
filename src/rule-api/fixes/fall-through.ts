import type { Span } from "../../files/source-file.js";
import type { Change } from "../../model/change.js";
import { isKept } from "../../model/kept.js";
import { variantsOf } from "../../semantics/variants.js";
import { startingIn } from "../../lexer/lexed-file.js";
import { spanOf } from "../../lexer/token.js";
import { gapBefore, precedesCase } from "../../semantics/flow/gaps.js";
import { gapAfter, hasSemicolonAfter, isControlled } from "../../semantics/flow/own-statement.js";
import { choiceTested } from "../../semantics/macros/ladders.js";
import type { AttributeSite, CommentSite, Site } from "../../sites/site.js";
import { blanksBefore, endsItsLine, indentAt, startsItsLine } from "../../edit/white-space.js";
import type { FileContext } from "../file-context.js";
import { type StandardForm, whyNotWritable } from "./standard-form.js";
import { OTHER_BRANCH_STAYS, type Outcome } from "../outcome.js";

const FALLTHROUGH: StandardForm = { name: "fallthrough", needs: ["fallthrough"] };
const DESCRIPTION = { title: "Use [[fallthrough]]", why: "A case label comes next in every configuration." };

export function replaceFallThroughAttribute(site: AttributeSite, context: FileContext): Outcome {
  const { first, last, start, end } = site;
  const { path, lexed } = context.file;
  const { source, tokens } = lexed;
  const reason = whyNotWritable(FALLTHROUGH, first, context);
  if (reason) return reason;
  const hasSemicolon = hasSemicolonAfter(last, context.file);
  const guard = hasSemicolon ? compilerGuardOf(site, context) : null;
  if (!guard) {
    const text = hasSemicolon ? "[[fallthrough]]" : "[[fallthrough]];";
    return { ...DESCRIPTION, changes: [{ kind: "replace", path, start, end, text }] };
  }
  const above = source.lineAt(guard.start).start;
  const line = `${indentAt(source, guard.first)}[[fallthrough]];${source.endingAt(above)}`;
  return {
    ...DESCRIPTION,
    changes: [
      { kind: "replace", path, start: above, end: above, text: line },
      { kind: "remove-statement", path, start, end: tokens.get(last.index + 1)?.end ?? end },
    ],
    joint: { sites: guard.others, otherwise: OTHER_BRANCH_STAYS },
  };
}

/** The conditional around a site, when it tests only the compiler, holds only such sites, and is not needed any more. */
function compilerGuardOf(
  site: AttributeSite,
  context: FileContext,
): { start: number; first: number; others: Site[] } | null {
  const { lexed } = context.file;
  const conditional = site.first.branch?.conditional;
  const [open, close] = [conditional?.branches[0]?.open, conditional?.close];
  const variants = variantsOf(site.first, context.file);
  if (!conditional || !open || !close || isKept(variants)) return null;
  const inside = startingIn(context.sites, spanOf(open, close)).filter(
    (one) => one.kind === "attribute" && one.means === "fallthrough" && context.isChecked(one),
  );
  const isAlone =
    inside.reduce((count, { first, last }) => count + last.index - first.index + 2, 0) === close.before - open.before;
  if (!isAlone || lexed.directivesIn(spanOf(open, close)).length > conditional.branches.length + 1) return null;
  if (
    lexed.commentsIn({ start: open.end, end: close.start }).length > 0 ||
    choiceTested(conditional.branches, context.file.macrosAt(site.start))
  )
    return null;
  const isNeeded = variants.some(
    (variant) =>
      isControlled(variant) ||
      !precedesCase(gapAfter(variant, inside.length - inside.indexOf(site)), conditional.parent, context.file),
  );
  return isNeeded
    ? null
    : { start: open.start, first: inside[0]?.start ?? site.start, others: inside.filter((one) => one !== site) };
}

export function replaceFallThroughComment(site: CommentSite, context: FileContext): Outcome {
  const { path, lexed } = context.file;
  const at = { ...(lexed.tokenFrom(site.end) ?? site.first), branch: lexed.branchAt(site.start) };
  const end = site.isBare ? site.end : site.start;
  const { source } = lexed;
  const hasOwnLine = startsItsLine(source, site.start);
  // Beside the unbraced body of an `if` or a loop, the attribute would seem to be a part of it, and compilers warn of that.
  const needsOwnLine = !hasOwnLine && followsUnbracedBody(at, context);
  const indent = hasOwnLine || needsOwnLine ? statementIndent(at, context) : null;
  const start = indent === null ? site.start : blanksBefore(source.text, site.start);
  const statement = statementFor(site, context);
  const text = needsOwnLine ? source.endingAt(start) + indent + statement.trimStart() : (indent ?? "") + statement;
  const change: Change = { kind: "replace", path, start, end, text };
  return whyNotWritable(FALLTHROUGH, at, context) ?? { ...DESCRIPTION, changes: [change] };
}

function followsUnbracedBody({ start }: Span, { file }: FileContext): boolean {
  const next = file.lexed.tokenFrom(start);
  const gap = next && gapBefore(file.variants.first(next));
  const previous = gap?.located.siblingBefore(gap.position);
  return previous?.kind === "control" && gap?.located.outline.view.text(previous.last) === ";";
}

/** The indent of the statement before the gap that a token ends; null when the comment's own will do. */
function statementIndent(at: Span, context: FileContext): string | null {
  const { file } = context;
  const next = file.lexed.tokenFrom(at.start);
  const gap = next && gapBefore(file.variants.first(next));
  const previous = gap?.located.siblingBefore(gap.position);
  const first =
    previous && previous.kind !== "label" && previous.kind !== "block"
      ? gap?.located.outline.view.at(previous.first)
      : null;
  const { source } = file.lexed;
  if (first && startsItsLine(source, first.start)) return indentAt(source, first.start);
  // Under the unbraced body of `case 0: if (c)`, GCC would warn that the `if` seems to guard the attribute too.
  return next && followsUnbracedBody(at, context) ? indentAt(source, next.start) : null;
}

function statementFor(site: CommentSite, { file: { lexed } }: FileContext): string {
  const { source } = lexed;
  const space = /\s/.test(source.text.charAt(site.start - 1)) ? "" : " ";
  if (site.isBare) return `${space}[[fallthrough]];`;
  const hasOwnLines = startsItsLine(source, site.start) && endsItsLine(source, site.end);
  return `${space}[[fallthrough]];${hasOwnLines ? source.endingAt(site.start) + indentAt(source, site.start) : " "}`;
}
