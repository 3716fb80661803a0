import { endsItsLine, indentAt, startsItsLine } from "../src/edit/white-space.js";
import type { Reason } from "../src/model/finding.js";
import type { Context } from "../src/sites/context.js";
import { whyNoCaseFollows } from "../src/sites/fall-through.js";
import { variantsOf } from "../src/sites/marker-statement.js";
import { nameIsMacro } from "../src/sites/placement.js";
import type { CommentSite } from "../src/sites/site.js";
import { defineRule, isKept, keep } from "../src/rule-api/rule.js";
import { startingIn } from "../src/lexer/lexed-file.js";
import { type Located, type Outline, parentOf } from "../src/parser/outline.js";
import type { BranchVariant } from "../src/parser/variants.js";
import type { Statement } from "../src/parser/statements.js";
import type { Branch, Token } from "../src/lexer/token.js";

const JUMPS = ["break", "continue", "return", "goto", "throw"];
/** As in `[[clang::fallthrough]]`. */
const TOKENS_BEFORE_THE_NAME = 4;

export const fallthroughComment = defineRule({
  name: "fallthrough-comment",
  summary: "Replace a /* FALLTHRU */ comment with [[fallthrough]];.",
  explanation: `It is off by default because a comment is prose: only you know whether it is still true, and it turns \
a remark into a statement. A comment that says more than "fall through" stays, with the attribute before it.`,
  example: {
    before:
      "void step(int k, int &n) {\n  switch (k) {\n  case 0:\n    n++;\n    /* FALLTHRU */\n  case 1:\n    n++;\n  }\n}",
    after:
      "void step(int k, int &n) {\n  switch (k) {\n  case 0:\n    n++;\n    [[fallthrough]];\n  case 1:\n    n++;\n  }\n}",
  },
  onByDefault: false,
  subjects: ["comment"],
  sites: ["comment"],

  claims(site, context) {
    const { file } = context;
    if (site.directive) return site.directive.name === "define" && site.isBare;
    const next = file.lexed.tokenFrom(site.end);
    const gap = next && gapBefore(file.variants.first(next));
    if (!gap || !isInSwitch(gap.located) || hasAttributeBeside(gap, context) || repeatsComment(site, context))
      return false;
    // Prose that only starts with these words is a site where a label follows, and nowhere else.
    return site.isBare || next.text === "case" || next.text === "default";
  },

  judge(site, context) {
    const { path, lexed } = context.file;
    const next = lexed.tokenFrom(site.end) ?? site.first;
    const branch = lexed.branchAt(site.start);
    const readings = variantsOf(next, context);
    if (isKept(readings)) return readings;
    for (const reading of readings) {
      const obstacle = whyNotIn(gapBefore(reading), branch, context);
      if (obstacle) return obstacle;
    }
    const at = { ...next, branch };
    const obstacle = nameIsMacro(["fallthrough"], false, at, context) ?? context.lacks(at, "fallthrough");
    if (obstacle) return obstacle;
    const end = site.isBare ? site.end : site.start;
    return {
      title: "Use [[fallthrough]]",
      why: "A case label comes next in every configuration.",
      changes: [{ kind: "replace", path, start: site.start, end, text: statementFor(site, context) }],
    };
  },
});

/** The place in a block before the sibling numbered `index`, or after the last one. */
interface Gap {
  readonly located: Located;
  readonly index: number;
}

/** The gap that lies right before a token. Null when the token is in mid-statement. */
function gapBefore({ outline, position }: BranchVariant): Gap | null {
  if (outline.view.text(position) !== "}") {
    const located = outline.locate(position);
    return !located.control && located.statement.first === position ? { located, index: located.index } : null;
  }
  let located = outline.locate(position - 1);
  while (located.control) located = located.control.located;
  return located.scope.content.last === position - 1 ? { located, index: located.index + 1 } : null;
}

function isInSwitch(from: Located): boolean {
  for (let located: Located | null = from; located; located = parentOf(located)) {
    if (located.control?.clause.keyword === "switch") return true;
  }
  return false;
}

function hasAttributeBeside({ located, index }: Gap, { file }: Context): boolean {
  const saysSo = (token: Token): boolean =>
    /^_*fallthrough_*$/.test(token.text) || file.useAt(token)?.meaning.attribute?.kind === "fallthrough";
  const headOf = ({ first, last }: Statement): Token[] =>
    located.outline.view.slice({ first, last: Math.min(last, first + TOKENS_BEFORE_THE_NAME) });
  return [located.siblings[index - 1], located.siblings[index]].some((one) => one && headOf(one).some(saysSo));
}

function repeatsComment(site: CommentSite, { file: { lexed }, sites }: Context): boolean {
  const branch = lexed.branchAt(site.start);
  const earlier = startingIn(sites, { start: site.first.end, end: site.start });
  return earlier.some(({ kind, start }) => kind === "comment" && lexed.branchAt(start) === branch);
}

function whyNotIn(gap: Gap | null, branch: Branch | null, context: Context): Reason | null {
  const previous = gap?.located.siblings[gap.index - 1];
  if (!gap || !previous || previous.kind === "macro")
    return keep("not-a-statement", "the comment does not follow a whole statement");
  // Clang can warn of an attribute that is never reached.
  if (jumpsAway(previous, gap.located.outline)) {
    const fact = "the statement above jumps away, so nothing falls through here";
    return keep("no-case-follows", fact, "Delete the comment if it is out of date.");
  }
  return whyNoCaseFollows(gap.located, gap.index, branch, context);
}

function jumpsAway(statement: Statement | undefined, outline: Outline): boolean {
  if (!statement) return false;
  if (statement.kind === "block") {
    const isEmpty = statement.last === statement.body + 1;
    return !isEmpty && jumpsAway(outline.locate(statement.body + 1).siblings.at(-1), outline);
  }
  if (statement.kind === "control") {
    const { clauses } = statement;
    return clauses.at(-1)?.keyword === "else" && clauses.every(({ body }) => jumpsAway(body.at(-1), outline));
  }
  return JUMPS.includes(outline.view.text(statement.first));
}

function statementFor(site: CommentSite, { file: { lexed } }: Context): string {
  const { source } = lexed;
  const space = /\s/.test(source.text.charAt(site.start - 1)) ? "" : " ";
  if (site.isBare) return `${space}[[fallthrough]];`;
  const hasOwnLines = startsItsLine(source, site.start) && endsItsLine(source, site.end);
  return `${space}[[fallthrough]];${hasOwnLines ? source.endingAt(site.start) + indentAt(source, site.start) : " "}`;
}
