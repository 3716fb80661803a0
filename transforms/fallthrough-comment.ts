import { endsItsLine, indentAt, startsItsLine } from "../src/edit/white-space.js";
import type { Context } from "../src/site/context.js";
import { whyNoCaseFollows } from "../src/site/fall-through.js";
import { readingsOf } from "../src/site/marker-statement.js";
import { nameIsMacro } from "../src/site/placement.js";
import type { CommentSite } from "../src/site/site.js";
import { defineTransform, isKept, keep } from "../src/site/transform.js";
import type { Located } from "../src/syntax/outline.js";
import { parentOf } from "../src/syntax/outline.js";
import type { Reading } from "../src/syntax/readings.js";
import type { Statement } from "../src/syntax/statements.js";

const JUMPS = ["break", "continue", "return", "goto", "throw"];

export const fallthroughComment = defineTransform({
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
    const gap = next && gapBefore(file.readings.first(next));
    if (!gap || !isInSwitch(gap.located)) return false;
    const { view } = gap.located.outline;
    const neighbours = [gap.previous, gap.located.siblings[gap.index]].flatMap((one) =>
      one ? view.slice({ first: one.first, last: Math.min(one.last, one.first + 4) }) : [],
    );
    const isSaidAlready = neighbours.some(
      (token) => /^_*fallthrough_*$/.test(token.text) || file.useAt(token)?.meaning.attribute?.kind === "fallthrough",
    );
    const earlier = context.sites.some(
      (other) =>
        other.kind === "comment" &&
        other.first === site.first &&
        other.start < site.start &&
        file.lexed.branchAt(other.start) === file.lexed.branchAt(site.start),
    );
    // Prose that only starts with these words is a site where a label follows, and nowhere else.
    return !isSaidAlready && !earlier && (site.isBare || ["case", "default"].includes(next.text));
  },

  judge(site, context) {
    const { file } = context;
    const next = file.lexed.tokenFrom(site.end) ?? site.first;
    const branch = file.lexed.branchAt(site.start);
    const readings = readingsOf(next, context);
    if (isKept(readings)) return readings;
    for (const reading of readings) {
      const gap = gapBefore(reading);
      if (!gap?.previous || gap.previous.kind === "macro")
        return keep("not-a-statement", "the comment does not follow a whole statement");
      if (JUMPS.includes(gap.located.outline.view.text(gap.previous.first))) {
        return keep(
          "no-case-follows",
          "the statement above jumps away, so nothing falls through here",
          "Delete the comment if it is out of date.",
        );
      }
      const obstacle = whyNoCaseFollows(gap.located, gap.index, branch, context);
      if (obstacle) return obstacle;
    }
    const at = { ...next, branch };
    return (
      nameIsMacro(["fallthrough"], false, at, context) ??
      context.lacks(at, "fallthrough") ?? {
        title: "Use [[fallthrough]]",
        why: "A case label comes next in every configuration.",
        changes: [
          {
            kind: "replace",
            path: file.path,
            start: site.start,
            end: site.isBare ? site.end : site.start,
            text: statementFor(site, context),
          },
        ],
      }
    );
  },
});

/** The place between two statements of a block that lies right before a token. Null when the token is in mid-statement. */
function gapBefore({
  outline,
  position,
}: Reading): { located: Located; index: number; previous: Statement | undefined } | null {
  const closesBlock = outline.view.text(position) === "}";
  let located = outline.locate(closesBlock ? position - 1 : position);
  while (closesBlock && located.control) located = located.control.located;
  if (
    located.control ||
    (closesBlock ? located.scope.content.last !== position - 1 : located.statement.first !== position)
  )
    return null;
  const index = located.index + Number(closesBlock);
  return { located, index, previous: located.siblings[index - 1] };
}

function isInSwitch(from: Located): boolean {
  for (let located: Located | null = from; located; located = parentOf(located))
    if (located.control?.clause.keyword === "switch") return true;
  return false;
}

function statementFor(site: CommentSite, { file: { lexed } }: Context): string {
  const { source } = lexed;
  const space = /\s/.test(source.text.charAt(site.start - 1)) ? "" : " ";
  if (site.isBare) return `${space}[[fallthrough]];`;
  const hasOwnLines = startsItsLine(source, site.start) && endsItsLine(source, site.end);
  return `${space}[[fallthrough]];${hasOwnLines ? source.endingAt(site.start) + indentAt(source, site.start) : " "}`;
}
